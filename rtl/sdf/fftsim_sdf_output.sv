// From the bins at full width to the core's output. In the order of the data:
//   reversed:              output_rounder, labeler, output_port
//   natural:               output_rounder, output_buffer, output_port
//   block floating point:  output_buffer, output_rounder, output_port
module fftsim_sdf_output #(
  parameter Lanes         = 1,
  parameter GroupBits     = 10,
  parameter InWidth       = 22,
  parameter OutWidth      = 16,
  parameter integer Shift = 5,  // these three as for fftsim_scaler
  parameter ShiftBits     = 0,
  parameter MostShift     = 0,
  parameter Exponents     = 0,  // above 0: block floating point, with exponents up to this
  parameter Reversed      = 0,
  parameter Runtime       = 0,
  parameter PrefixBeats   = 0,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1,
  localparam TagBits   = Runtime != 0 && Reversed == 0 ? GroupBits + 2 : 1,
  localparam LabelBits = (Exponents > 0 ? 5 : 0) + GroupBits + $clog2(Lanes) + 1
) (
  input  logic                         clk_i,
  input  logic                         rst_ni,
  input  logic [4:0]                   group_bits_i,
  output logic                         left_o,
  output logic                         enable_o,
  input  logic                         valid_i,
  input  logic                         overflow_i,
  input  logic [ShiftBits+TagBits-1:0] tag_i,
  input  logic [Lanes*InWidth-1:0]     re_i,
  input  logic [Lanes*InWidth-1:0]     im_i,
  input  logic                         ready_i,
  output logic                         valid_o,
  output logic                         overflow_o,
  output logic [LabelBits-1:0]         label_o,  // {exponent, the index of lane 0, last}
  output logic [Lanes*OutWidth-1:0]    re_o,
  output logic [Lanes*OutWidth-1:0]    im_o
);

  logic [Lanes*OutWidth-1:0] out_re, out_im;
  logic [LabelBits-1:0] out_label;
  logic out_valid, out_overflow, out_enable, valid, overflow;

  if (Exponents > 0) begin : floating
    logic [Lanes*InWidth-1:0] re, im;
    logic [LabelBits-1:0] label;

    fftsim_output_buffer #(
      .Lanes(Lanes), .Width(InWidth), .GroupBits(GroupBits), .Runtime(Runtime),
      .PrefixBeats(PrefixBeats), .Exponents(Exponents), .OutWidth(OutWidth), .Shift(Shift),
      .Rounding(Rounding)
    ) output_buffer (
      .clk_i, .rst_ni, .group_bits_i, .enable_o, .valid_i, .overflow_i, .tag_i, .re_i, .im_i,
      .left_o, .enable_i(out_enable),
      .valid_o(valid), .overflow_o(overflow), .tag_o(label), .re_o(re), .im_o(im)
    );

    fftsim_scaler #(
      .Lanes(Lanes), .InWidth(InWidth), .OutWidth(OutWidth), .Shift(Shift), .ShiftBits(5),
      .MostShift(Exponents), .TagBits(LabelBits), .CanOverflow(0), .Rounding(Rounding)
    ) output_rounder (
      .clk_i, .rst_ni, .enable_i(out_enable), .valid_i(valid), .overflow_i(overflow),
      .tag_i({label[LabelBits-1-:5], label}), .re_i(re), .im_i(im), .valid_o(out_valid),
      .overflow_o(out_overflow), .tag_o(out_label), .re_o(out_re), .im_o(out_im)
    );
  end else begin : fixed
    logic [Lanes*OutWidth-1:0] re, im;
    logic [TagBits-1:0] tag;

    fftsim_scaler #(
      .Lanes(Lanes), .InWidth(InWidth), .OutWidth(OutWidth), .Shift(Shift), .ShiftBits(ShiftBits),
      .MostShift(MostShift), .TagBits(TagBits), .Rounding(Rounding), .Saturate(Saturate)
    ) output_rounder (
      .clk_i, .rst_ni, .enable_i(enable_o), .valid_i, .overflow_i, .tag_i, .re_i, .im_i,
      .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
    );

    if (Reversed != 0) begin : reversed_order
      assign enable_o = out_enable;

      fftsim_labeler #(.Lanes(Lanes), .Width(OutWidth), .GroupBits(GroupBits)) labeler (
        .clk_i, .rst_ni, .enable_i(out_enable), .group_bits_i,
        .valid_i(valid), .overflow_i(overflow), .tag_i(tag), .re_i(re), .im_i(im), .left_o,
        .valid_o(out_valid), .overflow_o(out_overflow), .tag_o(out_label),
        .re_o(out_re), .im_o(out_im)
      );
    end else begin : natural_order
      fftsim_output_buffer #(
        .Lanes(Lanes), .Width(OutWidth), .GroupBits(GroupBits), .Runtime(Runtime),
        .PrefixBeats(PrefixBeats)
      ) output_buffer (
        .clk_i, .rst_ni, .group_bits_i, .enable_o,
        .valid_i(valid), .overflow_i(overflow), .tag_i(tag), .re_i(re), .im_i(im), .left_o,
        .enable_i(out_enable), .valid_o(out_valid), .overflow_o(out_overflow), .tag_o(out_label),
        .re_o(out_re), .im_o(out_im)
      );
    end
  end

  fftsim_skid_buffer #(.Lanes(Lanes), .Width(OutWidth), .TagBits(LabelBits + 1)) output_port (
    .clk_i, .rst_ni, .enable_o(out_enable), .valid_i(out_valid), .tag_i({out_label, out_overflow}),
    .re_i(out_re), .im_i(out_im), .ready_i, .hold_i(1'b0),
    .valid_o, .tag_o({label_o, overflow_o}), .re_o, .im_o
  );

endmodule
