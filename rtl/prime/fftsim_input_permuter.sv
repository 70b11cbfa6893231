// Stores a frame, then gives b[q] = a(Root^-q mod Size) in the low half of its output, for q from
// 0. With Split it stops half way, and gives b[q + M] = a(Size - Root^-q) in the high half.
// Latency: Size + 1 clocks.
module fftsim_input_permuter #(
  parameter Size       = 7,
  parameter Root       = 3,
  parameter Split      = 1,
  parameter Width      = 16,
  parameter UpperPages = 2  // with Split, 1 is enough; see fftsim_folded_ram
) (
  input  logic               clk_i,
  input  logic               rst_ni,
  input  logic               enable_i,
  input  logic               valid_i,
  input  logic [Width-1:0]   re_i,
  input  logic [Width-1:0]   im_i,
  output logic               valid_o,
  output logic [2*Width-1:0] re_o,
  output logic [2*Width-1:0] im_o
);

  localparam IndexBits = $clog2(Size);
  localparam Steps = Split != 0 ? (Size - 1) / 2 : Size - 1;

  logic [IndexBits-1:0] rom[Steps];
  logic [IndexBits-1:0] n;
  logic [fftsim_prime_pkg::count_bits(Steps)-1:0] q;
  logic accept, last, reading, page_q, valid_q;

  // Root^-i
  function automatic integer source(input integer i);
    source = fftsim_prime_pkg::power(Root, Size - 1 - i, Size);
  endfunction

  initial for (int i = 0; i < Steps; i++) rom[i] = IndexBits'(source(i));

  assign accept = enable_i && valid_i;

  fftsim_counter #(.Count(Size)) writes (
    .clk_i, .rst_ni, .advance_i(accept), .count_o(n), .last_o(last)
  );

  fftsim_burst #(.Steps(Steps)) reads (
    .clk_i, .rst_ni, .enable_i, .start_i(valid_i && last), .active_o(reading), .step_o(q)
  );

  fftsim_folded_ram #(.Size(Size), .Width(Width), .UpperPages(UpperPages)) ram (
    .clk_i, .rst_ni, .page_i(page_q),
    .write_i({1'b0, accept && n != '0}), .write_index_i(n),
    .re_i({2{re_i}}), .im_i({2{im_i}}),
    .read_i({Split != 0 && enable_i && reading, enable_i && reading}), .read_index_i(rom[q]),
    .re_o, .im_o
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      page_q  <= 1'b0;
      valid_q <= 1'b0;
    end else if (enable_i) begin
      if (valid_i && last) page_q <= !page_q;
      valid_q <= reading;
    end
  end

  assign valid_o = valid_q;

endmodule
