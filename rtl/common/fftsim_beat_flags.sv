// The valid and overflow flags that travel beside the data through Depth pipeline registers.
// Data registers load only for a valid beat, so a bubble toggles nothing but these flags.
module fftsim_beat_flags #(
  parameter Depth = 3
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             enable_i,
  input  logic             valid_i,
  input  logic             overflow_i,         // the incoming beat overflowed further up
  input  logic             result_overflow_i,  // the beat entering the last register overflows
  output logic [Depth-1:0] load_o,             // clock enable of each data register
  output logic             valid_o,
  output logic             overflow_o
);

  logic [Depth-1:0] valid_d, valid_q, overflow_d, overflow_q;

  assign valid_d    = valid_q << 1 | Depth'(valid_i);
  assign overflow_d = overflow_q << 1 | Depth'(overflow_i) | Depth'(result_overflow_i) << Depth - 1;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      valid_q    <= '0;
      overflow_q <= '0;
    end else if (enable_i) begin
      valid_q    <= valid_d;
      overflow_q <= valid_d & overflow_d;
    end
  end

  assign load_o     = enable_i ? valid_d : '0;
  assign valid_o    = valid_q[Depth-1];
  assign overflow_o = overflow_q[Depth-1];

endmodule
