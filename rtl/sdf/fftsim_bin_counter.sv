// Counts the beats of frames of 2^group_bits_i that come in bit-reversed order. The outputs
// describe the next beat to pass.
module fftsim_bin_counter #(
  parameter GroupBits = 10  // at most
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 pass_i,
  input  logic [4:0]           group_bits_i,
  output logic [GroupBits-1:0] count_o,
  output logic [GroupBits-1:0] bin_o,  // of lane 0
  output logic                 last_o
);

  logic [GroupBits-1:0] bin_count_q, reversed;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) bin_count_q <= '0;
    else if (pass_i) bin_count_q <= last_o ? '0 : bin_count_q + 1'b1;
  end

  for (genvar b = 0; b < GroupBits; b++) begin : wiring
    assign reversed[b] = bin_count_q[GroupBits-1-b];
  end

  assign count_o = bin_count_q;
  assign bin_o   = reversed >> 5'(GroupBits) - group_bits_i;
  assign last_o  = bin_count_q == ~({GroupBits{1'b1}} << group_bits_i);

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the count has left its frame") in_range (
    .clk_i, .rst_ni, .holds_i(bin_count_q >> group_bits_i == '0)
  );
`endif

endmodule
