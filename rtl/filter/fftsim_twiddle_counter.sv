// Addresses a twiddle ROM that follows a butterfly: it delays the reads of the reorder ahead of
// that butterfly by Depth clocks, and counts them.
module fftsim_twiddle_counter #(
  parameter Depth     = 3,
  parameter CountBits = 3
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 enable_i,
  input  logic                 reading_i,
  output logic                 reading_o,
  output logic [CountBits-1:0] step_o
);

  logic [Depth-1:0] reading_q;
  logic [CountBits-1:0] step_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      reading_q <= '0;
      step_q    <= '0;
    end else if (enable_i) begin
      reading_q <= reading_q << 1 | Depth'(reading_i);
      step_q    <= step_q + CountBits'(reading_o);
    end
  end

  assign reading_o = reading_q[Depth-1];
  assign step_o    = step_q;

endmodule
