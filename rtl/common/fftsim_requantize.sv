// Divides a signed word by 2^Shift, rounds it, and fits it into OutWidth bits.
// Combinational: one adder.
module fftsim_requantize #(
  parameter InWidth  = 20,
  parameter Shift    = 3,
  parameter OutWidth = 16,
  parameter Rounding = fftsim_pkg::RoundConvergent,
  parameter Saturate = 1  // 0: wrap
) (
  input  logic signed [InWidth-1:0]  value_i,
  output logic signed [OutWidth-1:0] value_o,
  output logic                       overflow_o
);

  // Holds the carry out of the rounding, and every bit of the result.
  localparam Width = fftsim_pkg::max(InWidth + 1, Shift + OutWidth);
  localparam [Width-1:0] Half = (Width'(1) << Shift) >> 1;

  logic signed [Width-1:0] value, bias, rounded;
  logic negative;

  assign value = Width'(value_i);

  if (Shift > 0 && Rounding == fftsim_pkg::RoundConvergent) begin : convergent
    // A tie carries only into an odd quotient.
    assign bias = value[Shift] ? Half : Half - 1'b1;
  end else begin : constant_bias
    assign bias = Rounding == fftsim_pkg::RoundHalfUp ? Half : '0;
  end

  assign rounded    = (value + bias) >>> Shift;
  assign negative   = rounded[Width-1];
  assign overflow_o = rounded[Width-1:OutWidth-1] != {(Width - OutWidth + 1){negative}};
  assign value_o    = Saturate != 0 && overflow_o ? {negative, {(OutWidth - 1){!negative}}}
                                                  : rounded[OutWidth-1:0];

endmodule
