// Counts the words that enter the filters, then turns their rings once round. After turn p, a ring
// holds the operands of step p, which gives bin Root^p mod Size and, with Split, its mirror.
module fftsim_ring_control #(
  parameter Size            = 7,
  parameter Root            = 3,
  parameter Split           = 1,
  parameter [Size-1:0] Bins = {Size{1'b1}}
) (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic enable_i,
  input  logic valid_i,   // a word enters
  output logic turn_o,    // the rings turn on the next enabled edge
  output logic first_o,   // that is turn 0
  output logic valid_o,   // the rings hold a step
  output logic wanted_o   // that gives a wanted bin
);

  localparam Steps = Split != 0 ? (Size - 1) / 2 : Size - 1;
  localparam StepBits = fftsim_prime_pkg::count_bits(Steps);

  function automatic is_wanted(input integer n);
    is_wanted = Bins[n] || Split != 0 && Bins[Size-n];
  endfunction

  logic rom[Steps];
  logic [StepBits-1:0] p, unused_count;
  logic full, valid_q, wanted_q;

  initial begin
    for (int i = 0; i < Steps; i++) rom[i] = is_wanted(fftsim_prime_pkg::power(Root, i, Size));
  end

  fftsim_counter #(.Count(Steps)) loads (
    .clk_i, .rst_ni, .advance_i(enable_i && valid_i), .count_o(unused_count), .last_o(full)
  );

  fftsim_burst #(.Steps(Steps)) turns (
    .clk_i, .rst_ni, .enable_i, .start_i(valid_i && full), .active_o(turn_o), .step_o(p)
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {valid_q, wanted_q} <= '0;
    else if (enable_i) {valid_q, wanted_q} <= {turn_o, turn_o && rom[p]};
  end

  assign first_o  = p == '0;
  assign valid_o  = valid_q;
  assign wanted_o = wanted_q;

endmodule
