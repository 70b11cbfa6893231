// Turns the sequencer's count into addresses, by inserting bits and mirroring under masks, and says
// what each stage of the butterfly does with the word. Latency: 1 clock to the read address.
//
// A result goes back to the address that its operand came from. So the address follows the word
// through the RAM and the butterfly in a shift register, as do the controls.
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
  output logic [1:0]          fold_o,
  output logic                multiply_o,
  output logic                upper_o  // the RAM offers a bin of its upper half
);

  localparam Loop = fftsim_real_factor_pkg::Loop;
  localparam ToRom = 3;  // clocks from the RAM's read of a word to the ROM's read of its cosine
  localparam RowBits = fftsim_real_factor_pkg::RowBits;
  localparam [Bits-1:0] Half = Bits'(Size / 2);

  function automatic [Bits-2:0] low_bits(input [RowBits-1:0] row);
    low_bits = (Bits - 1)'(row);
  endfunction

  function automatic [Bits-2:0] reversed(input [Bits-2:0] row);
    reversed = low_bits(fftsim_real_factor_pkg::reversed(RowBits'(row), Bits - 1));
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
  assign partner = low_bits(fftsim_real_factor_pkg::partner(Algorithm, RowBits'(row)));
  assign odd_row = Algorithm == 1 ? row[0] : row[Bits-2];

  // The unload: bin k of the forward transform comes from word N - k.
  logic [Bits-1:0] word;
  logic [Bits-2:0] bin_row;

  assign word    = Shifted == 0 && Inverse == 0 ? -count_i : count_i;
  assign bin_row = low_bits(
      fftsim_real_factor_pkg::rom_address(Algorithm, RowBits'(word[Bits-2:0]), Bits - 1));

  logic [Bits-1:0] address;
  logic [3:0] pair;
  logic [1:0] fold;
  logic reverse, multiply;

  assign address = unload_i ? {word[Bits-1], ram_address(bin_row)}
                 : pass_s   ? {second, ram_address(second ? partner : row)}
                 : pass_k   ? walk_address
                 : pass_f   ? quad_address : pair_address;

  assign reverse = pass_g ? !odd_pair : pass_t ? odd_block : !first_block;
  assign pair    = !second || pass_k ? '0
                 : pass_s            ? {!odd_row, odd_row, {2{row != '0}}} : {2'b00, reverse, 1'b1};

  assign fold = pass_k && along != '0 ? fftsim_real_factor_pkg::Recur
              : !(pass_f && weighted) ? fftsim_real_factor_pkg::Keep
              : odd_pair              ? fftsim_real_factor_pkg::Fold
                                      : fftsim_real_factor_pkg::Double;

  assign multiply = pass_g || pass_k || pass_s ? 1'b0
                  : pass_t                     ? second : weighted && !(pass_f && odd_pair);

  // Each shift register has its newest entry lowest.
  logic [Bits-1:0] address_q;
  logic [Loop*Bits-1:0] trail_q;
  logic [Bits-2:0] cosine_q, cosine, trailing;
  logic [Loop-1:0] valid_q;
  logic [7:0] pair_q, fold_q;
  logic [ToRom+1:0] multiply_q;
  logic bin_q, upper_q;

  assign trailing = trail_q[(ToRom-2)*Bits+:Bits-1];
  assign cosine   = Algorithm == 1 ? ~(trailing << 1) << pass_i - 1'b1
                                   : trailing >> PassBits'(Bits - 1) - pass_i;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {valid_q, pair_q, fold_q, multiply_q, bin_q} <= '0;
    end else if (enable_i) begin
      valid_q    <= {valid_q[Loop-2:0], compute_i};
      pair_q     <= {pair_q[3:0], compute_i ? pair : 4'b0};
      fold_q     <= {fold_q[5:0], compute_i ? fold : 2'b0};
      multiply_q <= {multiply_q[ToRom:0], compute_i && multiply};
      bin_q      <= unload_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      if (compute_i || unload_i) address_q <= address;
      if (valid_q != '0) trail_q <= {trail_q[(Loop-1)*Bits-1:0], address_q};
      if (multiply_q[ToRom-1]) cosine_q <= cosine;
      if (unload_i && Shifted == 0) cosine_q <= bin_row;
      if (bin_q) upper_q <= address_q[Bits-1];
    end
  end

  assign read_operand_o   = valid_q[0];
  assign read_bin_o       = bin_q;
  assign read_address_o   = address_q;
  assign write_address_o  = trail_q[(Loop-1)*Bits+:Bits];
  assign read_cosine_o    = multiply_q[ToRom];
  assign cosine_address_o = cosine_q;
  assign valid_o          = valid_q[1];
  assign pair_o           = pair_q[7:4];
  assign fold_o           = fold_q[7:6];
  assign multiply_o       = multiply_q[ToRom+1];
  assign upper_o          = upper_q;

endmodule
