// The flags and the tag that travel beside a block's data through Depth registers.
module fftsim_side_band #(
  parameter Depth   = 3,
  parameter TagBits = 1
) (
  input  logic               clk_i,
  input  logic               rst_ni,
  input  logic               enable_i,
  input  logic               valid_i,
  input  logic               overflow_i,
  input  logic [TagBits-1:0] tag_i,
  output logic [Depth-1:0]   load_o,  // clock enable of each data register
  output logic               valid_o,
  output logic               overflow_o,
  output logic [TagBits-1:0] tag_o
);

  (* mem2reg *) logic [TagBits-1:0] tag_q[Depth];

  fftsim_beat_flags #(.Depth(Depth)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .result_overflow_i(1'b0),
    .load_o, .valid_o, .overflow_o
  );

  for (genvar i = 0; i < Depth; i++) begin : level
    localparam Before = i == 0 ? 0 : i - 1;

    always_ff @(posedge clk_i) begin
      if (load_o[i]) tag_q[i] <= i == 0 ? tag_i : tag_q[Before];
    end
  end

  assign tag_o = tag_q[Depth-1];

endmodule
