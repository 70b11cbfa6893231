// Finds the frames, takes their settings, and tags their beats. A size that is not in the list is
// taken as the largest. Latency: 1 clock.
module fftsim_mixed_radix_input_port #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Width   = 16,
  parameter Runtime = 0,
  parameter Inverse = 0,  // without Runtime
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes)
) (
  input  logic               clk_i,
  input  logic               rst_ni,
  input  logic               enable_i,  // which is `s_axis_tready` as well
  input  logic               valid_i,
  input  logic               last_i,
  input  logic [Width-1:0]   re_i,
  input  logic [Width-1:0]   im_i,
  input  logic [16:0]        settings_i,  // {inverse, points}
  output logic               valid_o,
  output logic [TagBits-1:0] tag_o,
  output logic [Width-1:0]   re_o,
  output logic [Width-1:0]   im_o,
  output logic               last_error_o,
  output logic               settings_error_o
);

  localparam Count = fftsim_sizes_pkg::size_count(Sizes);
  localparam SizeBits = $clog2(fftsim_sizes_pkg::largest(Sizes));

  logic [SizeBits-1:0] count_q, last_count;
  logic [Width-1:0] re_q, im_q;
  logic accept, first, last, valid_q, last_error_q;

  fftsim_size_table #(.Sizes(Sizes), .Field(fftsim_sizes_pkg::LastCount), .Bits(SizeBits))
      last_counts (.tag_i(tag_o), .value_o(last_count));

  // A frame's first beat is never its last, so the tag has a clock to follow.
  assign accept = valid_i && enable_i;
  assign first  = count_q == '0;
  assign last   = !first && count_q == last_count;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {count_q, valid_q, last_error_q} <= '0;
    end else begin
      if (accept) count_q <= last ? '0 : count_q + 1'b1;
      if (enable_i) valid_q <= valid_i;
      last_error_q <= accept && last_i != last;
    end
  end

  always_ff @(posedge clk_i) begin
    if (accept) {im_q, re_q} <= {im_i, re_i};
  end

  if (Runtime != 0) begin : runtime
    logic [Count-1:0] asks_for;
    logic [TagBits-1:0] tag_q;
    logic settings_error_q;

    function automatic [TagBits-1:0] tag_of(input [Count-1:0] asked, input inverse);
      integer i;
      tag_of = TagBits'(inverse) | (asked == '0 ? TagBits'(2 * (Count - 1)) : '0);
      for (i = 0; i < Count; i = i + 1) tag_of = tag_of | (asked[i] ? TagBits'(2 * i) : '0);
    endfunction

    for (genvar i = 0; i < Count; i++) begin : size
      assign asks_for[i] = settings_i[15:0] == Sizes[16*i+:16];
    end

    always_ff @(posedge clk_i) begin
      if (accept && first) tag_q <= tag_of(asks_for, settings_i[16]);
      settings_error_q <= rst_ni && accept && first && asks_for == '0;
    end

    assign {tag_o, settings_error_o} = {tag_q, settings_error_q};
  end else begin : fixed
    logic unused;

    assign unused = ^settings_i;
    assign {tag_o, settings_error_o} = {Inverse != 0, 1'b0};
  end

  assign {valid_o, re_o, im_o, last_error_o} = {valid_q, re_q, im_q, last_error_q};

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the count has left its frame") in_range (
    .clk_i, .rst_ni, .holds_i(first || count_q <= last_count)
  );
`endif

endmodule
