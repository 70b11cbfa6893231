// Steps through the places of a frame, and gives the number of the sample or bin at each. The
// outputs describe the next beat to pass.
//
// A place has a digit for each prime factor of the size, with the factors 5 lowest. The number
// grows by a constant modulo the size, which depends only on the digit at which the carry ends. The
// digits run one place ahead, so that this constant is in a register when it is needed.
module fftsim_map_counter #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Step = fftsim_sizes_pkg::SampleStep,  // or BinStep
  localparam TagBits  = fftsim_sizes_pkg::tag_bits(Sizes),
  localparam SizeBits = $clog2(fftsim_sizes_pkg::largest(Sizes))
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                pass_i,
  input  logic [TagBits-1:0]  tag_i,
  input  logic [SizeBits:0]   size_i,
  output logic [SizeBits-1:0] number_o,
  output logic                first_o,
  output logic                last_o
);

  localparam Twos = fftsim_sizes_pkg::most_digits(Sizes, 2);
  localparam Threes = fftsim_sizes_pkg::most_digits(Sizes, 3);
  localparam Fives = fftsim_sizes_pkg::most_digits(Sizes, 5);
  localparam Digits = Twos + Threes + Fives;
  localparam DigitBits = Twos + 2 * Threes + 3 * Fives;

  logic [DigitBits-1:0] digits_d, digits_q;
  logic [SizeBits-1:0] step_q, number_q;
  logic first_q, last_q;

  // A bit for each digit, the lowest first. A digit that the size lacks stays 0, and is full.
  logic [Digits-1:0] exists, full, lowest, carry_ends;
  logic [Digits*SizeBits-1:0] steps;

  assign lowest     = exists & -exists;
  assign carry_ends = ~full & (full + 1'b1);

  for (genvar d = 0; d < Digits; d++) begin : digit
    localparam Prime = d < Fives ? 5 : d < Fives + Threes ? 3 : 2;
    localparam Digit = (Prime == 5 ? Fives : Prime == 3 ? Fives + Threes : Digits) - 1 - d;
    localparam Bits = $clog2(Prime);
    localparam Low = d + fftsim_pkg::min(d, Fives) + fftsim_pkg::min(d, Fives + Threes);

    logic [Bits-1:0] value;

    fftsim_size_table #(
      .Sizes(Sizes), .Field(fftsim_sizes_pkg::HasDigit), .Prime(Prime), .Digit(Digit), .Bits(1)
    ) presence (.tag_i, .value_o(exists[d]));

    fftsim_size_table #(.Sizes(Sizes), .Field(Step), .Prime(Prime), .Digit(Digit), .Bits(SizeBits))
        step (.tag_i, .value_o(steps[d*SizeBits+:SizeBits]));

    assign value   = first_q ? Bits'(lowest[d]) : digits_q[Low+:Bits];
    assign full[d] = !exists[d] || value == Bits'(Prime - 1);
    assign digits_d[Low+:Bits] = &full[d:0] ? '0 : value + Bits'(carry_ends[d]);
  end

  function automatic [SizeBits-1:0] step_at(input [Digits-1:0] chosen,
                                            input [Digits*SizeBits-1:0] all);
    integer d;
    step_at = '0;
    for (d = 0; d < Digits; d = d + 1) begin
      step_at = step_at | (chosen[d] ? all[d*SizeBits+:SizeBits] : '0);
    end
  endfunction

  logic [SizeBits:0] sum;

  assign sum = {1'b0, number_q} + {1'b0, first_q ? step_at(lowest, steps) : step_q};

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      number_q <= '0;
      {first_q, last_q} <= 2'b10;
    end else if (pass_i) begin
      number_q <= last_q ? '0 : SizeBits'(sum >= size_i ? sum - size_i : sum);
      {first_q, last_q} <= {last_q, &full};
    end
  end

  always_ff @(posedge clk_i) begin
    if (pass_i) {digits_q, step_q} <= {digits_d, step_at(carry_ends, steps)};
  end

  assign {number_o, first_o, last_o} = {number_q, first_q, last_q};

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the number is beyond the frame") in_range (
    .clk_i, .rst_ni, .holds_i(!pass_i || {1'b0, number_q} < size_i)
  );
`endif

endmodule
