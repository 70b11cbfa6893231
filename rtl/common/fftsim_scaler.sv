// Divides by 2^(Shift + s) and rounds, where s is the top ShiftBits of the tag. Behind its
// register, it fits the result into the output's word. Latency: 1 clock.
module fftsim_scaler #(
  parameter Lanes         = 1,
  parameter InWidth       = 22,
  parameter OutWidth      = 16,
  parameter integer Shift = 5,  // negative: the result gains fraction bits
  parameter ShiftBits     = 0,
  parameter MostShift     = 0,  // of s
  parameter TagBits       = 1,  // those below s, which go on
  parameter CanOverflow   = 1,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1
) (
  input  logic                         clk_i,
  input  logic                         rst_ni,
  input  logic                         enable_i,
  input  logic                         valid_i,
  input  logic                         overflow_i,
  input  logic [ShiftBits+TagBits-1:0] tag_i,
  input  logic [Lanes*InWidth-1:0]     re_i,
  input  logic [Lanes*InWidth-1:0]     im_i,
  output logic                         valid_o,
  output logic                         overflow_o,
  output logic [TagBits-1:0]           tag_o,
  output logic [Lanes*OutWidth-1:0]    re_o,
  output logic [Lanes*OutWidth-1:0]    im_o
);

  // Zeros below the word let it move right by s and lose nothing, so one fixed rounding follows.
  localparam integer Zeros = fftsim_pkg::max(0, -Shift) + MostShift;
  localparam AlignedWidth = InWidth + Zeros;
  localparam Width = CanOverflow != 0 ? fftsim_pkg::max(OutWidth, InWidth + 1 - Shift) : OutWidth;

  (* mem2reg *) logic [Width-1:0] rounded_re_q[Lanes], rounded_im_q[Lanes];
  logic [TagBits-1:0] rounded_tag_q;
  logic rounded_valid_q, rounded_overflow_q;
  logic [2*Lanes-1:0] overflows;
  logic [4:0] shift;
  logic load;

  assign load  = enable_i && valid_i;
  assign shift = 5'({5'd0, tag_i} >> TagBits);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {rounded_valid_q, rounded_overflow_q} <= '0;
    else if (enable_i) {rounded_valid_q, rounded_overflow_q} <= {valid_i, valid_i && overflow_i};
  end

  always_ff @(posedge clk_i) begin
    if (load) rounded_tag_q <= tag_i[TagBits-1:0];
  end

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic signed [AlignedWidth-1:0] re, im;
    logic [Width-1:0] re_d, im_d;
    logic [1:0] unused_overflows;

    assign re = AlignedWidth'(re_i[i*InWidth+:InWidth]) << Zeros;
    assign im = AlignedWidth'(im_i[i*InWidth+:InWidth]) << Zeros;

    fftsim_requantize #(
      .InWidth(AlignedWidth), .Shift(Shift + Zeros), .OutWidth(Width), .Rounding(Rounding),
      .Saturate(0)
    ) round_re (.value_i(re >>> shift), .value_o(re_d), .overflow_o(unused_overflows[0])),
      round_im (.value_i(im >>> shift), .value_o(im_d), .overflow_o(unused_overflows[1]));

    always_ff @(posedge clk_i) begin
      if (load) begin
        rounded_re_q[i] <= re_d;
        rounded_im_q[i] <= im_d;
      end
    end

    fftsim_requantize #(.InWidth(Width), .Shift(0), .OutWidth(OutWidth), .Saturate(Saturate))
        fit_re (.value_i(rounded_re_q[i]), .value_o(re_o[i*OutWidth+:OutWidth]),
                .overflow_o(overflows[2*i])),
        fit_im (.value_i(rounded_im_q[i]), .value_o(im_o[i*OutWidth+:OutWidth]),
                .overflow_o(overflows[2*i+1]));
  end

  assign valid_o    = rounded_valid_q;
  assign overflow_o = rounded_overflow_q || rounded_valid_q && overflows != '0;
  assign tag_o      = rounded_tag_q;

endmodule
