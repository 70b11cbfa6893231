// Turns the sequencer's count into addresses, by inserting bits and mirroring under masks, and says
// what each stage of the butterfly does with the word. Latency: 1 clock to the read address.
//
// A result goes back to the address that its operand came from. So the address follows the word
// through the RAM and the butterfly in a shift register, as does its control word.
//
//   pass        0    1 .. n-2    n-1       n .. 2n-3    last
//   Algorithm 1 G    T           T         K            S
//   Algorithm 2 G    F           last F                 S
module fftsim_real_factor_address_generator #(
  parameter Size      = 64,
  parameter Algorithm = 2,
  parameter Inverse   = 0,
  parameter Shifted   = 0,
  localparam Bits     = $clog2(Size),
  localparam Passes   = fftsim_real_factor_pkg::passes(Algorithm, Bits),
  localparam PassBits = $clog2(Passes)
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                enable_i,
  input  logic                compute_i,
  input  logic                unload_i,
  input  logic [Bits-1:0]     count_i,
  input  logic [PassBits-1:0] pass_i,
  output logic [Bits-1:0]     last_count_o,  // of that pass
  // To the RAM and the ROM.
  output logic                read_operand_o,
  output logic                read_bin_o,
  output logic [Bits-1:0]     read_address_o,
  output logic [Bits-1:0]     write_address_o,
  output logic                read_cosine_o,  // for the butterfly
  output logic [Bits-2:0]     cosine_address_o,
  // To each stage of the butterfly, about the word that enters it.
  output logic                valid_o,
  output logic [3:0]          pair_o,  // {times -j, times j, reverse, join}
  output logic [1:0]          fold_o,  // {subtract, double}
  output logic                multiply_o,
  output logic                upper_o  // the RAM offers a bin of its upper half
);

  localparam Loop = fftsim_real_factor_pkg::Loop;
  localparam [Bits-1:0] Half = Bits'(Size / 2);

  // Each half of the RAM ends up with the M = Size / 2 rows of a cosine transform, and the ROM has a
  // word for each row. Algorithm 1 has its ROM in natural order and its RAM in bit-reversed order.
  // Algorithm 2 has both in one order of its own.
  function automatic [Bits-2:0] reversed(input [Bits-2:0] row);
    integer i;
    for (i = 0; i < Bits - 1; i = i + 1) reversed[i] = row[Bits-2-i];
  endfunction

  function automatic [Bits-2:0] rom_address(input [Bits-2:0] row);
    rom_address = Algorithm == 1 ? row : reversed(row ^ (row >> 1 & ~(row ^ (row - 1'b1))));
  endfunction

  // Of a row, from its address in the ROM.
  function automatic [Bits-2:0] ram_address(input [Bits-2:0] row);
    ram_address = Algorithm == 1 ? reversed(row) : row;
  endfunction

  logic pass_g, pass_t, pass_k, pass_f, pass_s;

  assign pass_g = pass_i == '0;
  assign pass_s = pass_i == PassBits'(Passes - 1);
  assign pass_k = Algorithm == 1 && pass_i >= PassBits'(Bits) && !pass_s;
  assign pass_t = Algorithm == 1 && pass_i < PassBits'(Bits) && !pass_g;
  assign pass_f = Algorithm == 2 && pass_i < PassBits'(Bits - 1) && !pass_g;

  assign last_count_o = pass_k ? Half - 1'b1 : '1;

  // G, T and F: the count's low bits run through a block, and its high bits number the block.
  // F takes four words: a pair, and its mirror image in each half of the block.
  logic [Bits-1:0] in_block, lower, block, pair_address, quad_address;
  logic second, odd_pair, first_block, odd_block, weighted;

  assign in_block     = {Bits{1'b1}} >> pass_i;
  assign lower        = in_block >> 1;
  assign block        = count_i & ~in_block;
  assign second       = count_i[0];
  assign odd_pair     = count_i[1];
  assign first_block  = (block & ~Half) == '0;
  assign odd_block    = (block & ~Half & in_block << 1) != '0;
  assign weighted     = second || !first_block;
  assign pair_address = (block | (count_i & in_block) >> 1) ^ (second ? in_block : '0);
  assign quad_address = (block | (count_i & in_block) >> 2 | (second ? in_block ^ lower : '0))
                      ^ (odd_pair == weighted ? lower : '0);

  // K: the count's low bits step along a walk. The rows are in bit-reversed order by now.
  logic [PassBits-1:0] walk_bits;
  logic [Bits-1:0] walk_end, along, walk_address;

  assign walk_bits    = pass_i - PassBits'(Bits - 1);
  assign walk_end     = Bits'(1) << walk_bits;
  assign along        = count_i & (walk_end - 1'b1);
  assign walk_address = (count_i ^ along) << 1 | walk_end
                      | {1'b0, reversed(along[Bits-2:0])} >> PassBits'(Bits - 1) - walk_bits;

  // S: row r of the lower half, then row M - r of the upper.
  logic [Bits-2:0] row, partner;
  logic odd_row;

  assign row     = count_i[Bits-1:1];
  assign odd_row = Algorithm == 1 ? row[0] : row[Bits-2];

  fftsim_partner_row #(.Bits(Bits - 1), .Algorithm(Algorithm)) pairing (
    .address_i(row), .address_o(partner)
  );

  // The unload: bin k of the forward transform comes from word N - k.
  logic [Bits-1:0] word;
  logic [Bits-2:0] bin_row;

  assign word    = Shifted == 0 && Inverse == 0 ? -count_i : count_i;
  assign bin_row = rom_address(word[Bits-2:0]);

  logic [Bits-1:0] address;

  assign address = unload_i ? {word[Bits-1], ram_address(bin_row)}
                 : pass_s   ? {second, ram_address(second ? partner : row)}
                 : pass_k   ? walk_address
                 : pass_f   ? quad_address : pair_address;

  // The control word.
  logic times_j, times_minus_j, joins, reverse, recurs, doubles, subtract, multiply;

  assign times_j       = pass_s && second && odd_row;
  assign times_minus_j = pass_s && second && !odd_row;
  assign joins         = second && !pass_k && !(pass_s && row == '0);
  assign reverse       = joins && (pass_g ? !odd_pair : pass_t ? odd_block : pass_s || !first_block);
  assign recurs        = pass_k && along != '0;
  assign doubles       = recurs || pass_f && weighted && !odd_pair;
  assign subtract      = recurs || pass_f && weighted && odd_pair;
  assign multiply      = Algorithm == 1 ? pass_t && second
                                        : weighted && !pass_g && !pass_s && !subtract;

  // Each is named for where its operand is about to go, and sheds the bits that it has used.
  logic [7:0] control, ram_control_q, pair_control_q;
  logic [3:0] held_control_q, fold_control_q;
  logic [1:0] product_control_q;
  logic bin_q, under_way;

  assign control   = {times_minus_j, times_j, reverse, joins, subtract, doubles, multiply, 1'b1};
  assign under_way = ram_control_q[0] || pair_control_q[0] || held_control_q[0]
                  || fold_control_q[0] || product_control_q[0];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {ram_control_q, pair_control_q, held_control_q, fold_control_q, product_control_q} <= '0;
      bin_q <= 1'b0;
    end else if (enable_i) begin
      ram_control_q     <= compute_i ? control : '0;
      pair_control_q    <= ram_control_q;
      held_control_q    <= pair_control_q[3:0];
      fold_control_q    <= held_control_q;
      product_control_q <= fold_control_q[1:0];
      bin_q             <= unload_i;
    end
  end

  logic [Bits-1:0] address_q;
  logic [Loop*Bits-1:0] trail_q;  // the addresses before that, the newest lowest
  logic [Bits-2:0] held_row, cosine, cosine_q;
  logic upper_q;

  assign held_row = trail_q[Bits+:Bits-1];
  assign cosine   = Algorithm == 1 ? ~(held_row << 1) << pass_i - 1'b1
                                   : held_row >> PassBits'(Bits - 1) - pass_i;

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      if (compute_i || unload_i) address_q <= address;
      if (under_way) trail_q <= {trail_q[(Loop-1)*Bits-1:0], address_q};
      if (held_control_q[1]) cosine_q <= cosine;
      if (unload_i && Shifted == 0) cosine_q <= bin_row;
      if (bin_q) upper_q <= address_q[Bits-1];
    end
  end

  assign read_operand_o   = ram_control_q[0];
  assign read_bin_o       = bin_q;
  assign read_address_o   = address_q;
  assign write_address_o  = trail_q[(Loop-1)*Bits+:Bits];
  assign read_cosine_o    = fold_control_q[1];
  assign cosine_address_o = cosine_q;
  assign valid_o          = pair_control_q[0];
  assign pair_o           = pair_control_q[7:4];
  assign fold_o           = fold_control_q[3:2];
  assign multiply_o       = product_control_q[1];
  assign upper_o          = upper_q;

endmodule
