// Carries the group number beside the last stage's data. Latency: Depth clocks.
// `mirrored_o` comes one clock earlier, for the group that is about to leave the butterfly.
module fftsim_group_delay #(
  parameter GroupBits = 3,
  parameter Depth     = 6
) (
  input  logic                 clk_i,
  input  logic                 enable_i,
  input  logic [GroupBits-1:0] group_i,
  output logic                 mirrored_o,
  output logic [GroupBits-1:0] group_o
);

  localparam [GroupBits-1:0] Middle = GroupBits'(1) << GroupBits - 1;

  (* mem2reg *) logic [GroupBits-1:0] group_q[Depth];

  always_ff @(posedge clk_i) begin
    if (enable_i) group_q[0] <= group_i;
  end

  for (genvar i = 1; i < Depth; i++) begin : tap
    always_ff @(posedge clk_i) begin
      if (enable_i) group_q[i] <= group_q[i-1];
    end
  end

  assign mirrored_o = group_q[Depth-2][GroupBits-1] && group_q[Depth-2] != Middle;
  assign group_o    = group_q[Depth-1];

endmodule
