// Sets a(0) aside and forms z(0), the sum of a frame. Both wait in a queue until the combiner is
// done with their frame, which `pop_i` says. At most three frames are that far under way.
module fftsim_accumulator #(
  parameter Size  = 7,
  parameter Width = 16,
  localparam SumWidth = Width + $clog2(Size)
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  logic                    enable_i,
  input  logic                    valid_i,
  input  logic signed [Width-1:0] re_i,
  input  logic signed [Width-1:0] im_i,
  input  logic                    started_i,  // the last edge took a(0)
  input  logic                    pop_i,
  output logic [Width-1:0]        first_re_o,
  output logic [Width-1:0]        first_im_o,
  output logic [SumWidth-1:0]     sum_re_o,
  output logic [SumWidth-1:0]     sum_im_o
);

  logic [2*Width-1:0] firsts_q[4];
  logic [2*SumWidth-1:0] sums_q[4];
  logic [1:0] write_address, tail_q, head_q;
  logic [Width-1:0] first_re_q, first_im_q;
  logic [SumWidth-1:0] sum_re_d, sum_im_d, sum_re_q, sum_im_q;
  logic [$clog2(Size)-1:0] n;
  logic accept, last;

  fftsim_counter #(.Count(Size)) samples (
    .clk_i, .rst_ni, .advance_i(accept), .count_o(n), .last_o(last)
  );

  assign accept        = enable_i && valid_i;
  assign write_address = tail_q;
  assign sum_re_d      = (n == '0 ? '0 : sum_re_q) + SumWidth'(re_i);
  assign sum_im_d      = (n == '0 ? '0 : sum_im_q) + SumWidth'(im_i);

  always_ff @(posedge clk_i) begin
    if (accept) {sum_im_q, sum_re_q} <= {sum_im_d, sum_re_d};
    if (started_i) {first_im_q, first_re_q} <= {sum_im_q[Width-1:0], sum_re_q[Width-1:0]};
    if (accept && last) begin
      firsts_q[write_address] <= {first_im_q, first_re_q};
      sums_q[write_address]   <= {sum_im_d, sum_re_d};
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      tail_q <= '0;
      head_q <= '0;
    end else begin
      if (accept && last) tail_q <= tail_q + 1'b1;
      if (enable_i && pop_i) head_q <= head_q + 1'b1;
    end
  end

  assign {first_im_o, first_re_o} = firsts_q[head_q];
  assign {sum_im_o, sum_re_o}     = sums_q[head_q];

endmodule
