// The address generator of Unshift. It visits the second algorithm's passes backwards, and then
// unloads in natural order. Latency: 1 clock to the read address; the ROM is read with the RAM.
//
//   pass   0    1         2 .. n-1    n
//          S    last F    F           G
module fftsim_transposed_addresses #(
  parameter Size      = 64,
  localparam Bits     = $clog2(Size),
  localparam PassBits = $clog2(Bits + 1)
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                enable_i,
  input  logic                compute_i,
  input  logic                unload_i,
  input  logic [Bits-1:0]     count_i,
  input  logic [PassBits-1:0] pass_i,
  // To the RAM and the ROM.
  output logic [Bits-1:0]     load_address_o,  // of sample `count_i`, in the order of the rows
  output logic                read_operand_o,
  output logic                read_bin_o,
  output logic [Bits-1:0]     read_address_o,
  output logic [Bits-1:0]     write_address_o,
  output logic                read_cosine_o,
  output logic [Bits-2:0]     cosine_address_o,
  // Of the word that the RAM offers: {times -j, times j, reverse, join, unfold, multiply, valid}.
  output logic [6:0]          control_o
);

  localparam Loop = fftsim_real_factor_pkg::Loop;

  logic [Bits-2:0] load_row, load_code;

  assign load_row  = count_i[Bits-2:0];
  assign load_code = load_row ^ (load_row >> 1 & ~(load_row ^ (load_row - 1'b1)));
  assign load_address_o[Bits-1] = count_i[Bits-1];
  for (genvar i = 0; i < Bits - 1; i++) begin : reversal
    assign load_address_o[i] = load_code[Bits-2-i];
  end

  logic pass_s, pass_last_f, pass_f, pass_g, second, odd_pair;

  assign pass_s      = pass_i == '0;
  assign pass_last_f = pass_i == PassBits'(1);
  assign pass_g      = pass_i == PassBits'(Bits);
  assign pass_f      = !pass_s && !pass_last_f && !pass_g;
  assign second      = count_i[0];
  assign odd_pair    = count_i[1];

  // S: row r of the lower half, then row M - r of the upper.
  logic [Bits-2:0] row, partner;

  assign row = count_i[Bits-1:1];

  fftsim_partner_row #(.Bits(Bits - 1), .Algorithm(2)) pairing (
    .address_i(row), .address_o(partner)
  );

  // F takes a pair from the far end of each half of a block, and then its mirror image, which
  // unfolds. The lower half of block 0 has no cosine.
  logic [Bits-1:0] in_block, lower, quad_address, address;
  logic other_block, weighted;

  assign in_block     = ~({Bits{1'b1}} << pass_i);
  assign lower        = in_block >> 1;
  assign other_block  = (count_i[Bits-2:0] & ~in_block[Bits-2:0]) != '0;
  assign weighted     = second || other_block;
  assign quad_address = (count_i & ~in_block | (count_i & in_block) >> 2
                         | (second ? in_block ^ lower : '0)) ^ (odd_pair != weighted ? lower : '0);

  assign address = unload_i || pass_last_f ? count_i
                 : pass_s                  ? {second, second ? partner : row}
                 : pass_g                  ? {1'b0, row} ^ {Bits{second}} : quad_address;

  // The turn by j that belongs to S waits for the next pass. Odd rows lie in the upper quarter.
  logic turns, joins, reverse, unfold, multiply;
  logic [6:0] control, ram_control_q, word_control_q;

  assign turns    = pass_last_f && count_i[Bits-1];
  assign joins    = second && !(pass_s && row == '0);
  assign reverse  = joins && (pass_s || (pass_g ? !odd_pair : other_block));
  assign unfold   = pass_f && weighted && odd_pair;
  assign multiply = unfold || pass_last_f && weighted;
  assign control  = {turns && count_i[Bits-2], turns && !count_i[Bits-2], reverse, joins, unfold,
                     multiply, 1'b1};

  logic [Bits-1:0] address_q;
  logic [Loop*Bits-1:0] trail_q;  // the addresses before that, the newest lowest
  logic [Bits-2:0] cosine_q;
  logic bin_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {ram_control_q, word_control_q, bin_q} <= '0;
    end else if (enable_i) begin
      ram_control_q  <= compute_i ? control : '0;
      word_control_q <= ram_control_q;
      bin_q          <= unload_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      if (compute_i || unload_i) address_q <= address;
      if (compute_i && multiply) cosine_q <= address[Bits-2:0] >> pass_i - 1'b1;
      trail_q <= {trail_q[(Loop-1)*Bits-1:0], address_q};
    end
  end

  assign read_operand_o   = ram_control_q[0];
  assign read_bin_o       = bin_q;
  assign read_address_o   = address_q;
  assign write_address_o  = trail_q[(Loop-1)*Bits+:Bits];
  assign read_cosine_o    = ram_control_q[1];
  assign cosine_address_o = cosine_q;
  assign control_o        = word_control_q;

endmodule
