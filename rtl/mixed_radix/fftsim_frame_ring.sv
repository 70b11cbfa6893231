// The store of a frame buffer: a ring of twice the largest size, in which frames lie end to end,
// each in natural order. Samples are read by their map, and bins are written by theirs. Read
// latency: 1 clock.
module fftsim_frame_ring #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Width   = 16,
  parameter HasBins = 0,
  localparam TagBits   = fftsim_sizes_pkg::tag_bits(Sizes),
  localparam Largest   = fftsim_sizes_pkg::largest(Sizes),
  localparam SizeBits  = $clog2(Largest),
  localparam IndexBits = HasBins != 0 ? SizeBits : TagBits
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 write_i,
  input  logic [TagBits-1:0]   write_tag_i,
  input  logic [Width-1:0]     re_i,
  input  logic [Width-1:0]     im_i,
  output logic                 has_room_o,
  output logic                 first_write_o,
  output logic                 last_write_o,
  input  logic                 read_i,
  input  logic [TagBits-1:0]   read_tag_i,
  output logic [IndexBits-1:0] index_o,  // of a bin; that of a sample is its tag
  output logic                 last_read_o,
  output logic [Width-1:0]     re_o,
  output logic [Width-1:0]     im_o
);

  localparam Depth = 2 * Largest;
  localparam FreeBits = $clog2(Depth + 1);

  logic [SizeBits:0] write_size, read_size;

  fftsim_size_table #(.Sizes(Sizes), .Bits(SizeBits + 1))
      write_sizes (.tag_i(write_tag_i), .value_o(write_size)),
      read_sizes (.tag_i(read_tag_i), .value_o(read_size));

  // One side follows the map, and the other counts.
  localparam Step = HasBins != 0 ? fftsim_sizes_pkg::BinStep : fftsim_sizes_pkg::SampleStep;

  logic [SizeBits-1:0] count_q, mapped, write_number, read_number;
  logic first_mapped, last_mapped, last_counted;

  fftsim_map_counter #(.Sizes(Sizes), .Step(Step)) map (
    .clk_i, .rst_ni, .pass_i(HasBins != 0 ? write_i : read_i),
    .tag_i(HasBins != 0 ? write_tag_i : read_tag_i), .size_i(HasBins != 0 ? write_size : read_size),
    .number_o(mapped), .first_o(first_mapped), .last_o(last_mapped)
  );

  assign last_counted  = {1'b0, count_q} + 1'b1 == (HasBins != 0 ? read_size : write_size);
  assign first_write_o = HasBins != 0 ? first_mapped : count_q == '0;
  assign {write_number, last_write_o, read_number, last_read_o} =
      HasBins != 0 ? {mapped, last_mapped, count_q, last_counted}
                   : {count_q, last_counted, mapped, last_mapped};

  assign index_o = HasBins != 0 ? IndexBits'(count_q) : IndexBits'(read_tag_i);

  function automatic [SizeBits:0] around(input [SizeBits:0] base, input [SizeBits:0] offset);
    reg [SizeBits+1:0] sum;
    sum    = {1'b0, base} + {1'b0, offset};
    around = (SizeBits + 1)'(sum >= (SizeBits + 2)'(Depth) ? sum - (SizeBits + 2)'(Depth) : sum);
  endfunction

  logic [SizeBits:0] write_base_q, read_base_q;
  logic [FreeBits-1:0] free_q, taken, given;  // a frame takes all its words with its first beat

  assign taken      = write_i && first_write_o ? FreeBits'(write_size) : '0;
  assign given      = read_i && last_read_o ? FreeBits'(read_size) : '0;
  assign has_room_o = !first_write_o || free_q >= FreeBits'(write_size);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {count_q, write_base_q, read_base_q} <= '0;
      free_q <= FreeBits'(Depth);
    end else begin
      if (HasBins != 0 ? read_i : write_i) count_q <= last_counted ? '0 : count_q + 1'b1;
      if (write_i && last_write_o) write_base_q <= around(write_base_q, write_size);
      if (read_i && last_read_o) read_base_q <= around(read_base_q, read_size);
      free_q <= free_q - taken + given;
    end
  end

  logic [SizeBits:0] write_place, read_place;

  assign write_place = around(write_base_q, {1'b0, write_number});
  assign read_place  = around(read_base_q, {1'b0, read_number});

  fftsim_ram_bank #(.Depth(Depth), .Width(Width)) ram (
    .clk_i, .write_i, .write_address_i(write_place), .re_i, .im_i,
    .read_i, .read_address_i(read_place), .re_o, .im_o
  );

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("more words are free than the ring has") free_in_range (
    .clk_i, .rst_ni, .holds_i(32'(free_q) <= Depth)
  );

  fftsim_assert_unread #(.Depth(Depth)) each_word_once (
    .clk_i, .rst_ni, .write_i, .write_address_i(write_place), .read_i, .read_address_i(read_place)
  );
`endif

endmodule
