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

  logic [1:0] tail_q, head_q;
  logic [Width-1:0] first_re_q, first_im_q;
  logic [SumWidth-1:0] sum_re_d, sum_im_d, sum_re_q, sum_im_q;
  logic [$clog2(Size)-1:0] n;
  logic accept, last, push, pop;

  fftsim_counter #(.Count(Size)) samples (
    .clk_i, .rst_ni, .advance_i(accept), .count_o(n), .last_o(last)
  );

  assign accept   = enable_i && valid_i;
  assign push     = accept && last;
  assign pop      = enable_i && pop_i;
  assign sum_re_d = (n == '0 ? '0 : sum_re_q) + SumWidth'(re_i);
  assign sum_im_d = (n == '0 ? '0 : sum_im_q) + SumWidth'(im_i);

  always_ff @(posedge clk_i) begin
    if (accept) {sum_im_q, sum_re_q} <= {sum_im_d, sum_re_d};
    if (started_i) {first_im_q, first_re_q} <= {sum_im_q[Width-1:0], sum_re_q[Width-1:0]};
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      tail_q <= '0;
      head_q <= '0;
    end else begin
      if (push) tail_q <= tail_q + 1'b1;
      if (pop) head_q <= head_q + 1'b1;
    end
  end

  fftsim_ram #(.Depth(4), .Width(2 * Width), .Latency(0)) firsts_q (
    .clk_i, .write_i(push), .write_address_i(tail_q), .data_i({first_im_q, first_re_q}),
    .read_i(1'b1), .read_address_i(head_q), .preset_i(1'b0), .data_o({first_im_o, first_re_o})
  );

  fftsim_ram #(.Depth(4), .Width(2 * SumWidth), .Latency(0)) sums_q (
    .clk_i, .write_i(push), .write_address_i(tail_q), .data_i({sum_im_d, sum_re_d}),
    .read_i(1'b1), .read_address_i(head_q), .preset_i(1'b0), .data_o({sum_im_o, sum_re_o})
  );

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert_unread #(.Depth(4)) each_word_once (
    .clk_i, .rst_ni, .write_i(push), .write_address_i(tail_q), .read_i(pop), .read_address_i(head_q)
  );
`endif

endmodule
