// Follows each group from the FFT's last read to the inverse's first write, and tells the blocks
// on the way which group is theirs.
module fftsim_group_tracker #(
  parameter GroupBits        = 3,
  parameter ButterflyLatency = 3
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 enable_i,
  input  logic                 reading_i,
  input  logic [GroupBits-1:0] group_i,
  output logic                 table_reading_o,
  output logic [GroupBits-1:0] table_group_o,
  output logic                 combining_upper_o,  // the combiner's group is above G / 2
  output logic                 rom_reading_o,
  output logic [GroupBits-1:0] rom_group_o,
  output logic [GroupBits-1:0] write_group_o
);

  // Clocks after the read.
  localparam AtFilters = 1 + 2 + ButterflyLatency + 1;  // RAM, twiddles, butterfly, conjugate
  localparam AtTables = AtFilters - 3;
  localparam AtCombiner = AtFilters + 2;
  localparam AtRom = AtCombiner + ButterflyLatency;  // a clock before its multiplier
  localparam AtWrite = AtRom + 1 + 2;

  (* mem2reg *) logic [GroupBits-1:0] group_q[AtWrite];
  logic [AtRom-1:0] reading_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) reading_q <= '0;
    else if (enable_i) reading_q <= {reading_q[AtRom-2:0], reading_i};
    if (enable_i) group_q[0] <= group_i;
  end

  for (genvar i = 1; i < AtWrite; i++) begin : tap
    always_ff @(posedge clk_i) begin
      if (enable_i) group_q[i] <= group_q[i-1];
    end
  end

  assign table_reading_o   = reading_q[AtTables-1];
  assign table_group_o     = group_q[AtTables-1];
  assign combining_upper_o = {1'b0, group_q[AtCombiner-1]} > (GroupBits + 1)'(2 ** (GroupBits - 1));
  assign rom_reading_o     = reading_q[AtRom-1];
  assign rom_group_o       = group_q[AtRom-1];
  assign write_group_o     = group_q[AtWrite-1];

endmodule
