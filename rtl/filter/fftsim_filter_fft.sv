// The filter's forward FFT: the stages of the parallel FFT in a fixed order, with words that grow.
// Its result is X(t + G i) in lane i, for the group t on `group_o`.
module fftsim_filter_fft #(
  parameter Lanes        = 8,
  parameter GroupBits    = 3,
  parameter DataBits     = 16,
  parameter HeadroomBits = 1,
  parameter GuardBits    = 3,
  parameter TwiddleBits  = 16,
  parameter Mirrored     = 0,
  parameter Order        = 0,
  parameter Rounding     = fftsim_pkg::RoundConvergent,
  parameter Saturate     = 1,
  parameter OutWidth     = DataBits + HeadroomBits + fftsim_filter_pkg::growth(6, GuardBits)
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      frame_start_i,
  input  logic                      valid_i,
  input  logic [Lanes*DataBits-1:0] re_i,
  input  logic [Lanes*DataBits-1:0] im_i,
  output logic                      reading_o,     // the last stage's next enabled edge reads ...
  output logic [GroupBits-1:0]      read_group_o,  // ... this group
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [GroupBits-1:0]      group_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam Stages = fftsim_parallel_pkg::stages(GroupBits, LaneBits);
  localparam SampleBits = DataBits + HeadroomBits;

  for (genvar j = 0; j <= Stages; j++) begin : stage
    // "Stage 0" is the input.
    localparam integer Before = fftsim_parallel_pkg::bits_done(j - 1, GroupBits, LaneBits);
    localparam integer Done = fftsim_parallel_pkg::bits_done(j, GroupBits, LaneBits);
    localparam integer InWidth = j == 1 ? DataBits
                                        : SampleBits + fftsim_filter_pkg::growth(Before, GuardBits);
    localparam integer Width = j == 0 ? DataBits
                                      : SampleBits + fftsim_filter_pkg::growth(Done, GuardBits);
    localparam integer Shift = fftsim_filter_pkg::fraction_bits(Before, GuardBits) -
                               fftsim_filter_pkg::fraction_bits(Done, GuardBits);

    logic valid, overflow;
    logic [Lanes*Width-1:0] re, im;

    if (j == 0) begin : source
      assign {valid, overflow, re, im} = {valid_i, 1'b0, re_i, im_i};
    end
    if (j > 0 && j < Stages) begin : inner
      fftsim_inner_stage #(
        .Stage(j), .Lanes(Lanes), .GroupBits(GroupBits), .InWidth(InWidth), .OutWidth(Width),
        .Shift(Shift), .TwiddleBits(TwiddleBits), .Rounding(Rounding), .Saturate(Saturate)
      ) blocks (
        .clk_i, .rst_ni, .enable_i, .valid_i(stage[j-1].valid), .overflow_i(stage[j-1].overflow),
        .re_i(stage[j-1].re), .im_i(stage[j-1].im),
        .valid_o(valid), .overflow_o(overflow), .re_o(re), .im_o(im)
      );
    end
    if (j == Stages) begin : last
      logic unused_ready;

      fftsim_last_stage #(
        .Lanes(Lanes), .GroupBits(GroupBits), .InWidth(InWidth), .OutWidth(Width), .Shift(Shift),
        .TwiddleBits(TwiddleBits), .Mirrored(Mirrored), .Order(Order),
        .Rounding(Rounding), .Saturate(Saturate)
      ) blocks (
        .clk_i, .rst_ni, .enable_i, .frame_start_i,
        .cfg_valid_i(1'b0), .cfg_ready_o(unused_ready), .cfg_addr_i(GroupBits'(0)),
        .cfg_data_i(GroupBits'(0)), .cfg_commit_i(1'b0),
        .valid_i(stage[j-1].valid), .overflow_i(stage[j-1].overflow),
        .re_i(stage[j-1].re), .im_i(stage[j-1].im),
        .reading_o, .read_group_o,
        .valid_o(valid), .overflow_o(overflow), .group_o, .re_o(re), .im_o(im)
      );
    end
  end

  assign valid_o    = stage[Stages].valid;
  assign overflow_o = stage[Stages].overflow;
  assign re_o       = stage[Stages].re;
  assign im_o       = stage[Stages].im;

endmodule
