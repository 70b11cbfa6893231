// The comparators of block floating point: bit e of the result is set if a component would not fit
// OutWidth bits, were it divided by 2^(Shift + e) and rounded. Combinational.
module fftsim_exponent_finder #(
  parameter Words         = 2,
  parameter Width         = 30,
  parameter OutWidth      = 16,
  parameter integer Shift = 3,
  parameter Exponents     = 12,
  parameter Rounding      = fftsim_pkg::RoundConvergent
) (
  input  logic [Words*Width-1:0] words_i,
  output logic [Exponents-1:0]   misfits_o
);

  localparam Rounds = Rounding == fftsim_pkg::RoundConvergent ||
                      Rounding == fftsim_pkg::RoundHalfUp;

  for (genvar e = 0; e < Exponents; e++) begin : exponent
    // A tie goes up, or to the even side: beyond the largest word, and onto the least. So only the
    // bits down to half an LSB matter, and with them the range is one step lower than without.
    localparam integer Lower = Rounds && Shift + e > 0 ? 1 : 0;
    localparam integer Low = fftsim_pkg::max(0, Shift + e - Lower);
    localparam integer Sign = OutWidth - 1 + Shift + e;
    localparam TopBits = fftsim_pkg::max(Width, Sign + 2) - Sign;

    logic [Words-1:0] misfits;

    for (genvar i = 0; i < Words; i++) begin : word
      logic signed [Width-1:0] value;
      logic signed [TopBits-1:0] top;
      logic carries;

      assign value      = words_i[i*Width+:Width];
      assign top        = TopBits'(value >>> Sign);
      assign carries    = Lower != 0 && (Sign - Low)'(value >>> Low) == '1;
      assign misfits[i] = carries ? top != '1 && top != ~(TopBits'(1)) : top != '1 && top != '0;
    end

    assign misfits_o[e] = misfits != '0;
  end

endmodule
