// exp(-2 pi j angle / 2^AngleBits), from a table of an eighth of a turn. Three registers move on
// each `step_i`: the angle, the address, and the table's word. `restart_i` loads the angle 0.
module fftsim_octant_rom #(
  parameter AngleBits   = 10,  // at least 4
  parameter TwiddleBits = 16
) (
  input  logic                   clk_i,
  input  logic                   restart_i,
  input  logic                   step_i,
  input  logic [AngleBits-1:0]   angle_i,
  output logic [TwiddleBits-1:0] re_o,
  output logic [TwiddleBits-1:0] im_o
);

  localparam RowBits = AngleBits - 3;
  localparam Rows = 2 ** RowBits;
  localparam Bits = TwiddleBits - 1;  // no entry is negative

  function automatic [Bits-1:0] low_bits(input integer value);
    low_bits = Bits'(value % (1 << Bits));
  endfunction

  function automatic [2*Bits-1:0] entry(input integer angle);
    entry = {low_bits(fftsim_pkg::sine(angle, 8 * Rows, TwiddleBits)),
             low_bits(fftsim_pkg::cosine(angle, 8 * Rows, TwiddleBits))};
  endfunction

  // The angle 0 needs no row, so the one that ends the octant takes its place.
  logic [2*Bits-1:0] rows[Rows];

  initial for (int row = 0; row < Rows; row++) rows[row] = entry(row == 0 ? Rows : row);

  logic [AngleBits-1:0] angle_q;
  logic [RowBits-1:0] address_q;
  logic [3:0] address_place_q, word_place_q;  // {octant, on an axis}
  logic [Bits-1:0] cosine_q, sine_q;

  always_ff @(posedge clk_i) begin
    if (restart_i) angle_q <= '0;
    else if (step_i) angle_q <= angle_i;
  end

  always_ff @(posedge clk_i) begin
    if (step_i) begin
      address_q          <= angle_q[RowBits] ? -angle_q[RowBits-1:0] : angle_q[RowBits-1:0];
      address_place_q    <= {angle_q[RowBits+:3], angle_q[RowBits:0] == '0};
      {sine_q, cosine_q} <= rows[address_q];
      word_place_q       <= address_place_q;
    end
  end

  logic [TwiddleBits-1:0] near, far, cosine, sine;
  logic [2:0] octant;
  logic on_axis, steep;

  assign {octant, on_axis} = word_place_q;
  assign near   = on_axis ? {2'b01, (TwiddleBits - 2)'(0)} : {1'b0, cosine_q};
  assign far    = on_axis ? '0 : {1'b0, sine_q};
  assign steep  = octant[1] != octant[0];
  assign cosine = steep ? far : near;
  assign sine   = steep ? near : far;
  assign re_o   = octant[2] != octant[1] ? -cosine : cosine;
  assign im_o   = octant[2] ? sine : -sine;

endmodule
