// Counts the beats of a frame of 2^group_bits_i. Those ahead of its first sample, to be stripped or
// sent as a prefix, have negative counts. The outputs describe the next beat to pass.
module fftsim_frame_counter #(
  parameter GroupBits = 10  // at most
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 pass_i,
  input  logic [GroupBits:0]   start_i,  // the count at which a frame begins
  input  logic [4:0]           group_bits_i,
  output logic [GroupBits-1:0] place_o,  // the count modulo the frame's beats
  output logic                 first_o,
  output logic                 ahead_o,
  output logic                 last_o
);

  logic [GroupBits:0] count, count_q;
  logic [GroupBits-1:0] mask;
  logic first_q;

  assign count = first_q ? start_i : count_q;
  assign mask  = ~({GroupBits{1'b1}} << group_bits_i);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) first_q <= 1'b1;
    else if (pass_i) first_q <= last_o;
  end

  always_ff @(posedge clk_i) begin
    if (pass_i) count_q <= count + 1'b1;
  end

  assign place_o = count[GroupBits-1:0] & mask;
  assign first_o = first_q;
  assign ahead_o = count[GroupBits];
  assign last_o  = count == {1'b0, mask};

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the count has left its frame") in_range (
    .clk_i, .rst_ni, .holds_i(first_q || count_q[GroupBits] || count_q <= {1'b0, mask})
  );
`endif

endmodule
