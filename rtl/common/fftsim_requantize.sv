// Divides a signed word by 2^Shift, rounds it, and fits it into OutWidth bits.
// Combinational: one incrementer.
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
  // The dropped bits below the one that is worth a half.
  localparam [Width-1:0] Sticky = ((Width'(1) << Shift) - 1'b1) >> 1;

  logic signed [Width-1:0] value, quotient, rounded;
  logic up, negative;

  assign value    = Width'(value_i);
  assign quotient = value >>> Shift;

  if (Shift > 0 && Rounding <= fftsim_pkg::RoundHalfUp) begin : to_nearest
    // Convergent rounding takes a tie up only from an odd quotient.
    assign up = value[Shift-1] &&
                (Rounding == fftsim_pkg::RoundHalfUp || quotient[0] || |(value & Sticky));
  end else begin : down
    assign up = 1'b0;
  end

  assign rounded    = quotient + Width'(up);
  assign negative   = rounded[Width-1];
  assign overflow_o = rounded[Width-1:OutWidth-1] != {(Width - OutWidth + 1){negative}};
  assign value_o    = Saturate != 0 && overflow_o ? {negative, {(OutWidth - 1){!negative}}}
                                                  : rounded[OutWidth-1:0];

endmodule
