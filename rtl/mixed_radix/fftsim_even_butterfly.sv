// The butterfly of radix 4, as two delay stages; or of radix 2, as one. A block of 4 D beats leaves
// as the results 0, 2, 1 and 3 of its D butterflies. Latency: 3 D + 3 clocks, or D + 2.
//
// A size with one factor 2 left passes the second stage by, and one with none passes both.
module fftsim_even_butterfly #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Radix     = 4,
  parameter Digit     = 0,
  parameter InWidth   = 16,
  parameter ShiftBits = 0,
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes),
  localparam Width   = InWidth + $clog2(Radix)
) (
  input  logic                         clk_i,
  input  logic                         rst_ni,
  output logic                         enable_o,
  input  logic                         valid_i,
  input  logic                         overflow_i,
  input  logic [TagBits-1:0]           tag_i,
  input  logic [InWidth-1:0]           re_i,
  input  logic [InWidth-1:0]           im_i,
  input  logic                         enable_i,
  output logic                         valid_o,
  output logic                         overflow_o,
  output logic [ShiftBits+TagBits-1:0] tag_o,
  output logic [Width-1:0]             re_o,
  output logic [Width-1:0]             im_o
);

  logic [InWidth-1:0] re, im;
  logic [TagBits-1:0] tag;
  logic valid, overflow, ready;

  fftsim_skid_buffer #(.Lanes(1), .Width(InWidth), .TagBits(TagBits + 1)) skid (
    .clk_i, .rst_ni, .enable_o, .valid_i, .tag_i({tag_i, overflow_i}), .re_i, .im_i,
    .ready_i(ready), .hold_i(1'b0), .valid_o(valid), .tag_o({tag, overflow}), .re_o(re), .im_o(im)
  );

  logic [InWidth:0] mid_re, mid_im;
  logic [TagBits-1:0] mid_tag, last_tag;
  logic mid_valid, mid_overflow, mid_ready;

  fftsim_sized_delay_stage #(.Sizes(Sizes), .Digit(Digit), .InWidth(InWidth)) first (
    .clk_i, .rst_ni, .ready_o(ready),
    .valid_i(valid), .overflow_i(overflow), .tag_i(tag), .re_i(re), .im_i(im), .enable_i(mid_ready),
    .valid_o(mid_valid), .overflow_o(mid_overflow), .tag_o(mid_tag), .re_o(mid_re), .im_o(mid_im)
  );

  if (Radix == 4) begin : whole
    fftsim_sized_delay_stage #(.Sizes(Sizes), .Digit(Digit + 1), .InWidth(InWidth + 1)) second (
      .clk_i, .rst_ni, .ready_o(mid_ready),
      .valid_i(mid_valid), .overflow_i(mid_overflow), .tag_i(mid_tag), .re_i(mid_re), .im_i(mid_im),
      .enable_i, .valid_o, .overflow_o, .tag_o(last_tag), .re_o, .im_o
    );
  end else begin : half
    assign mid_ready = enable_i;
    assign {valid_o, overflow_o, last_tag} = {mid_valid, mid_overflow, mid_tag};
    assign {re_o, im_o} = {mid_re, mid_im};
  end

  fftsim_shift_tagger #(.Sizes(Sizes), .Digit(Digit), .ShiftBits(ShiftBits))
      tagger (.tag_i(last_tag), .tag_o);

endmodule
