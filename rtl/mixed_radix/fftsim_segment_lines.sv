// Radix - 1 delay lines, which all work on the same place, and a count of the beats in a block:
// that place, and above it a segment. Read latency: 1 clock.
module fftsim_segment_lines #(
  parameter Radix = 5,
  parameter Delay = 5,  // the longest
  parameter Width = 20,
  localparam Lines       = Radix - 1,
  localparam PlaceBits   = Delay > 1 ? $clog2(Delay) : 1,
  localparam SegmentBits = $clog2(Radix)
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   count_i,
  input  logic [PlaceBits-1:0]   last_place_i,
  output logic [SegmentBits-1:0] segment_o,
  input  logic [Lines-1:0]       write_i,
  input  logic [Lines*Width-1:0] re_i,
  input  logic [Lines*Width-1:0] im_i,
  input  logic [Lines-1:0]       read_i,
  output logic [Lines*Width-1:0] re_o,
  output logic [Lines*Width-1:0] im_o
);

  logic [PlaceBits-1:0] place_q;
  logic [SegmentBits-1:0] segment_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {place_q, segment_q} <= '0;
    end else if (count_i) begin
      place_q <= place_q == last_place_i ? '0 : place_q + 1'b1;
      if (place_q == last_place_i) begin
        segment_q <= segment_q == SegmentBits'(Lines) ? '0 : segment_q + 1'b1;
      end
    end
  end

  for (genvar i = 0; i < Lines; i++) begin : line
    fftsim_delay_line #(.Width(Width), .Delay(Delay)) delay (
      .clk_i, .write_i(write_i[i]), .write_address_i(place_q),
      .re_i(re_i[i*Width+:Width]), .im_i(im_i[i*Width+:Width]),
      .read_i(read_i[i]), .read_address_i(place_q),
      .re_o(re_o[i*Width+:Width]), .im_o(im_o[i*Width+:Width])
    );

`ifdef FFTSIM_ASSERTIONS
    fftsim_assert_unread #(.Depth(2 ** PlaceBits)) each_word_once (
      .clk_i, .rst_ni, .write_i(write_i[i]), .write_address_i(place_q),
      .read_i(read_i[i]), .read_address_i(place_q)
    );
`endif
  end

  assign segment_o = segment_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the count has left its block") in_range (
    .clk_i, .rst_ni, .holds_i(32'(place_q) < Delay && 32'(segment_q) < Radix)
  );
`endif

endmodule
