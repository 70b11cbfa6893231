// A delay stage for one of the factors 2, with the delay that each beat's size asks for.
module fftsim_sized_delay_stage #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Digit   = 0,
  parameter InWidth = 16,
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes),
  localparam Width   = InWidth + 1
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  output logic                ready_o,  // it takes the beat, if there is one
  input  logic                valid_i,
  input  logic                overflow_i,
  input  logic [TagBits-1:0]  tag_i,
  input  logic [InWidth-1:0]  re_i,
  input  logic [InWidth-1:0]  im_i,
  input  logic                enable_i,
  output logic                valid_o,
  output logic                overflow_o,
  output logic [TagBits-1:0]  tag_o,
  output logic [Width-1:0]    re_o,
  output logic [Width-1:0]    im_o
);

  localparam Delay = fftsim_sizes_pkg::most(Sizes, fftsim_sizes_pkg::LastPlace, 2, Digit) + 1;
  localparam PlaceBits = fftsim_pkg::max(1, $clog2(Delay));

  logic [PlaceBits-1:0] last_place, held_last_place;
  logic has_digit, has_next, ready;

  fftsim_size_table #(
    .Sizes(Sizes), .Field(fftsim_sizes_pkg::LastPlace), .Digit(Digit), .Bits(PlaceBits)
  ) delays (.tag_i, .value_o(last_place)), held_delays (.tag_i(tag_o), .value_o(held_last_place));

  fftsim_size_table #(.Sizes(Sizes), .Field(fftsim_sizes_pkg::HasDigit), .Digit(Digit), .Bits(1))
      presence (.tag_i, .value_o(has_digit));

  fftsim_size_table #(
    .Sizes(Sizes), .Field(fftsim_sizes_pkg::HasDigit), .Digit(Digit + 1), .Bits(1)
  ) next_presence (.tag_i(tag_o), .value_o(has_next));

  fftsim_delay_stage #(
    .InWidth(InWidth), .Delay(Delay), .TagBits(TagBits),
    .LeastDelay(fftsim_sizes_pkg::least(Sizes, fftsim_sizes_pkg::LeastDelay, 2, Digit))
  ) stage (
    .clk_i, .rst_ni, .enable_i, .last_place_i(last_place), .passes_i(!has_digit),
    .held_last_place_i(held_last_place), .turns_i(Digit % 2 == 0 && has_next), .ready_o(ready),
    .valid_i(valid_i && ready), .overflow_i, .tag_i, .re_i, .im_i,
    .valid_o, .overflow_o, .tag_o, .re_o, .im_o
  );

  assign ready_o = enable_i && (ready || !valid_i);

endmodule
