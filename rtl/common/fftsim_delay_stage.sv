// A radix-2 stage with a delay of D beats. It stores the first D of each 2 D. During the next D it
// sends the sums and stores the differences. Then it sends those, whether more beats come or not.
// Latency: D + 1 clocks.
//
// Each frame may have its own D. Its first half is stored behind the differences that are leaving,
// so only a shorter frame can find `ready_o` low. No beat may come then.
module fftsim_delay_stage #(
  parameter Lanes      = 1,
  parameter InWidth    = 16,
  parameter Delay      = 512,  // the longest
  parameter LeastDelay = Delay,
  parameter TagBits    = 1,
  parameter RamDelay   = 8,
  localparam Width       = InWidth + 1,
  localparam AddressBits = Delay > 1 ? $clog2(Delay) : 1
) (
  input  logic                     clk_i,
  input  logic                     rst_ni,
  input  logic                     enable_i,
  // Of the frame of `tag_i`.
  input  logic [AddressBits-1:0]   last_place_i,  // D - 1
  input  logic                     passes_i,      // it goes through unchanged, in 1 clock
  // Of the frame of `tag_o`.
  input  logic [AddressBits-1:0]   held_last_place_i,
  input  logic                     turns_i,  // the later half of its differences turns by -j
  output logic                     ready_o,
  input  logic                     valid_i,
  input  logic                     overflow_i,
  input  logic [TagBits-1:0]       tag_i,
  input  logic [Lanes*InWidth-1:0] re_i,
  input  logic [Lanes*InWidth-1:0] im_i,
  output logic                     valid_o,
  output logic                     overflow_o,
  output logic [TagBits-1:0]       tag_o,
  output logic [Lanes*Width-1:0]   re_o,
  output logic [Lanes*Width-1:0]   im_o
);

  // A count is a place, and above it a bit that tells the halves of a block apart.
  localparam PlaceBits = $clog2(Delay);
  localparam [PlaceBits:0] PlaceMask = (PlaceBits + 1)'(2 ** PlaceBits - 1);

  function automatic [AddressBits-1:0] place_of(input [PlaceBits:0] count);
    place_of = AddressBits'(count & PlaceMask);
  endfunction

  // The last place jumps the places that a shorter delay leaves out.
  function automatic [PlaceBits:0] after(input [PlaceBits:0] count, input [AddressBits-1:0] last);
    after = (count | (place_of(count) == last ? PlaceMask & ~((PlaceBits + 1)'(last)) : '0)) + 1'b1;
  endfunction

  logic [PlaceBits:0] write_count_q, read_count_q, read_count_d;
  logic [AddressBits-1:0] write_place, read_last_place;
  logic [TagBits-1:0] tag_q;
  logic valid_q, overflow_q;
  logic seen_q;  // an overflow came with a stored beat, and leaves with the next sum
  logic stores, late, drains, turns, follows_input, steps;

  assign stores          = valid_i && !passes_i;
  assign late            = write_count_q[PlaceBits];
  assign drains          = read_count_q[PlaceBits];
  assign turns           = turns_i && place_of(read_count_q) > held_last_place_i >> 1;
  assign follows_input   = valid_i && (late || passes_i);
  assign steps           = stores && late || drains;
  assign write_place     = place_of(write_count_q);
  assign read_last_place = drains ? held_last_place_i : last_place_i;
  assign read_count_d    = steps ? after(read_count_q, read_last_place) : read_count_q;
  assign ready_o         = !(drains && (late || passes_i));

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {write_count_q, read_count_q, valid_q, overflow_q, seen_q} <= '0;
    end else if (enable_i) begin
      if (stores) write_count_q <= after(write_count_q, last_place_i);
      if (stores) seen_q <= !late && (seen_q || overflow_i);
      read_count_q <= read_count_d;
      valid_q      <= follows_input || drains;
      overflow_q   <= follows_input && (seen_q || overflow_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (enable_i && follows_input) tag_q <= tag_i;
  end

  // The next word is read ahead: on each step, and once more when the first half is complete. A
  // delay of 1 leaves no clock for that, so it has a register of its own.
  logic [Lanes*Width-1:0] stored_re, stored_im, line_re, line_im, single_re, single_im;
  logic writes_single, reads_single;

  assign writes_single = Delay == 1 || LeastDelay == 1 && last_place_i == '0;
  assign reads_single  = Delay == 1 || LeastDelay == 1 && read_last_place == '0;

  if (Delay > 1) begin : long_delay
    logic writes, reads;

    assign writes = enable_i && stores && !writes_single;
    assign reads  = enable_i && (steps || stores && write_place == last_place_i) && !reads_single;

    fftsim_delay_line #(.Lanes(Lanes), .Width(Width), .Delay(Delay), .RamDelay(RamDelay)) line (
      .clk_i, .write_i(writes), .write_address_i(write_place), .re_i(stored_re), .im_i(stored_im),
      .read_i(reads), .read_address_i(place_of(read_count_d)), .re_o(line_re), .im_o(line_im)
    );

`ifdef FFTSIM_ASSERTIONS
    // The read ahead of a block may come before its word, and is then repeated.
    fftsim_assert_unread #(.Depth(Delay), .Once(0)) each_word_read (
      .clk_i, .rst_ni, .write_i(writes), .write_address_i(write_place),
      .read_i(reads), .read_address_i(place_of(read_count_d))
    );
`endif
  end else begin : no_line
    assign {line_re, line_im} = '0;
  end

  if (LeastDelay == 1) begin : short_delay
    fftsim_delay_line #(.Lanes(Lanes), .Width(Width), .Delay(1)) single (
      .clk_i, .write_i(enable_i && stores && writes_single), .write_address_i(write_place[0]),
      .re_i(stored_re), .im_i(stored_im),
      .read_i(1'b0), .read_address_i(1'b0), .re_o(single_re), .im_o(single_im)
    );
  end else begin : no_single
    assign {single_re, single_im} = '0;
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic signed [Width-1:0] a_re, a_im, x_re, x_im;

    assign a_re = reads_single ? single_re[i*Width+:Width] : line_re[i*Width+:Width];
    assign a_im = reads_single ? single_im[i*Width+:Width] : line_im[i*Width+:Width];
    assign x_re = Width'($signed(re_i[i*InWidth+:InWidth]));
    assign x_im = Width'($signed(im_i[i*InWidth+:InWidth]));

    assign stored_re[i*Width+:Width] = late ? a_re - x_re : x_re;
    assign stored_im[i*Width+:Width] = late ? a_im - x_im : x_im;

    always_ff @(posedge clk_i) begin
      if (enable_i && (follows_input || drains)) begin
        re_q[i] <= drains ? (turns ? a_im : a_re) : passes_i ? x_re : a_re + x_re;
        im_q[i] <= drains ? (turns ? -a_re : a_im) : passes_i ? x_im : a_im + x_im;
      end
    end

    assign re_o[i*Width+:Width] = re_q[i];
    assign im_o[i*Width+:Width] = im_q[i];
  end

  assign valid_o    = valid_q;
  assign overflow_o = overflow_q;
  assign tag_o      = tag_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("a sum meets a difference") apart (
    .clk_i, .rst_ni, .holds_i(!(follows_input && drains))
  );
  fftsim_assert #("a place is beyond the delay") places_in_range (
    .clk_i, .rst_ni, .holds_i(32'(write_place) < Delay && 32'(place_of(read_count_q)) < Delay)
  );
`endif

endmodule
