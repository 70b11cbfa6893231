// Stores the bins of a frame as the combiner gives them. Two clocks after the last, it starts to
// give the Count wanted ones in rising order. Each says whether its frame overflowed.
module fftsim_output_permuter #(
  parameter Size            = 7,
  parameter [Size-1:0] Bins = {Size{1'b1}},
  parameter Count           = Size,  // of the bits set in Bins
  parameter Width           = 16,
  localparam IndexBits      = $clog2(Size)
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 enable_i,
  input  logic                 valid_i,
  input  logic                 last_i,
  input  logic                 overflow_i,
  input  logic [1:0]           wanted_i,  // like the data: {bin Size - index_i, bin index_i}
  input  logic [IndexBits-1:0] index_i,
  input  logic [2*Width-1:0]   re_i,
  input  logic [2*Width-1:0]   im_i,
  output logic                 valid_o,
  output logic                 overflow_o,
  output logic [IndexBits-1:0] index_o,
  output logic [Width-1:0]     re_o,
  output logic [Width-1:0]     im_o
);

  // The wanted bin that has `rank` others below it.
  function automatic integer wanted_bin(input integer rank);
    integer n, found;
    n = Count == Size ? rank : 0;
    for (found = n; found <= rank; n = n + 1) if (Bins[n]) found = found + 1;
    wanted_bin = n - 1;
  endfunction

  logic [IndexBits-1:0] rom[Count];
  logic [IndexBits-1:0] index_q;
  logic [fftsim_prime_pkg::count_bits(Count)-1:0] step;
  logic [Width-1:0] unused_re, unused_im;
  logic reading, page_q, valid_q, overflow, overflow_seen_q, overflow_held_q, overflow_q;

  initial for (int i = 0; i < Count; i++) rom[i] = IndexBits'(wanted_bin(i));

  fftsim_burst #(.Steps(Count)) reads (
    .clk_i, .rst_ni, .enable_i, .start_i(last_i), .active_o(reading), .step_o(step)
  );

  fftsim_folded_ram #(.Size(Size), .Width(Width)) ram (
    .clk_i, .rst_ni, .page_i(page_q),
    .write_i(enable_i && valid_i ? wanted_i : 2'b00), .write_index_i(index_i), .re_i, .im_i,
    .read_i({1'b0, enable_i && reading}), .read_index_i(rom[step]),
    .re_o({unused_re, re_o}), .im_o({unused_im, im_o})
  );

  assign overflow = overflow_seen_q || valid_i && overflow_i;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {page_q, valid_q, overflow_seen_q} <= '0;
    end else if (enable_i) begin
      if (last_i) page_q <= !page_q;
      valid_q         <= reading;
      overflow_seen_q <= overflow && !last_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (enable_i && last_i) overflow_held_q <= overflow;
    if (enable_i && reading) {overflow_q, index_q} <= {overflow_held_q, rom[step]};
  end

  assign valid_o    = valid_q;
  assign overflow_o = overflow_q;
  assign index_o    = index_q;

endmodule
