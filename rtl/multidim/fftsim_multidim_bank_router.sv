// Finds the bank and the row of each active lane's point, for one port of the banks. Combinational.
//
// Bit i of the bank is the parity of coordinate i, and the row is the coordinates without their
// lowest bits. Points whose coordinates differ in one bit each thus lie in different banks.
module fftsim_multidim_bank_router #(
  parameter Dims     = 2,
  parameter SizeBits = 4,
  localparam Lanes     = 2 ** Dims,
  localparam FrameBits = Dims * SizeBits,
  localparam RowBits   = fftsim_pkg::max(1, FrameBits - Dims)
) (
  // Only the assertion has a use for these two.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic                       clk_i,
  input  logic                       rst_ni,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [Lanes-1:0]           active_i,    // by lane
  input  logic [Lanes*FrameBits-1:0] position_i,
  output logic [Lanes*Dims-1:0]      bank_o,
  output logic [Lanes-1:0]           access_o,    // by bank
  output logic [Lanes*RowBits-1:0]   row_o,
  output logic [Lanes*Dims-1:0]      lane_o
);

  // The number of the one bit that is set.
  function automatic [Dims-1:0] encode(input [Lanes-1:0] one_hot);
    integer i;
    encode = '0;
    for (i = 1; i < Lanes; i = i + 1) encode = encode | (one_hot[i] ? Dims'(i) : '0);
  endfunction

  (* mem2reg *) logic [RowBits-1:0] rows[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic [RowBits-1:0] row;

    for (genvar a = 0; a < Dims; a++) begin : axis
      logic [SizeBits-1:0] coordinate;

      assign coordinate       = position_i[i*FrameBits+a*SizeBits+:SizeBits];
      assign bank_o[i*Dims+a] = ^coordinate;
      if (SizeBits > 1) begin : upper_bits
        assign row[a*(SizeBits-1)+:SizeBits-1] = coordinate[SizeBits-1:1];
      end
    end

    if (SizeBits == 1) begin : one_row
      assign row = '0;
    end

    assign rows[i] = row;
  end

  for (genvar b = 0; b < Lanes; b++) begin : bank
    logic [Lanes-1:0] requests;
    logic [Dims-1:0] granted;

    for (genvar i = 0; i < Lanes; i++) begin : request
      assign requests[i] = active_i[i] && bank_o[i*Dims+:Dims] == Dims'(b);
    end

    assign granted                   = encode(requests);
    assign access_o[b]               = |requests;
    assign lane_o[b*Dims+:Dims]      = granted;
    assign row_o[b*RowBits+:RowBits] = rows[granted];

`ifdef FFTSIM_ASSERTIONS
    fftsim_assert #("two points of a clock share a bank") one_point (
      .clk_i, .rst_ni, .holds_i((requests & requests - 1'b1) == '0)
    );
`endif
  end

endmodule
