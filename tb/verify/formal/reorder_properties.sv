// Drives one reorder block as its core may, with words of one bit, beside place_properties.
// `BLOCK` names a file in blocks/, which instantiates it among these signals and drives `ready`.
module reorder_properties #(
  parameter InLanes  = 1,
  parameter OutLanes = InLanes,
  parameter InBeats  = 8,
  parameter OutBeats = InBeats,
  parameter Sources  = 0,
  parameter Order    = 0,  // a byte for each step, where the block is told its order
  parameter Period   = 0,  // unless 0: a frame has no gap, and so many clocks pass before the next
  parameter Variant  = 0   // for the block's file
) (
  input  logic       clk_i,
  input  logic [7:0] resets,
  input  logic       enable_i,
  input  logic       offers,
  input  logic       overflow_i,
  input  logic [1:0] choice,
  input  logic [3:0] others,
  output logic       bad_place, cover_place,
  output logic       cover_assertions
);

  logic started_q = 1'b0;
  logic rst_ni, valid_i, ready, takes, valid_o;
  logic [InLanes-1:0] re_i, im_i;
  logic [7:0] ordered;  // what Order has for this step of the input
  logic [OutLanes-1:0] re_o, im_o;
  logic [$clog2(InBeats)-1:0] in_step_q;
  logic [$clog2(Period+2)-1:0] clock_q;  // of the period

  assign rst_ni           = started_q && !(&resets);
  assign valid_i          = Period == 0 || clock_q == 0 ? offers : clock_q < InBeats;
  assign takes            = valid_i && ready;
  assign cover_assertions = rst_ni && takes && valid_o;

  always_ff @(posedge clk_i) begin
    started_q <= 1'b1;
    if (!rst_ni) in_step_q <= 0;
    else if (takes) in_step_q <= in_step_q == InBeats - 1 ? 0 : in_step_q + 1;
    if (!rst_ni || Period == 0) clock_q <= 0;
    else if (enable_i && (valid_i || clock_q != 0)) clock_q <= clock_q == Period - 1 ? 0 : clock_q + 1;
  end

  byte_table #(Order, InBeats) order (in_step_q, ordered);

  `include `BLOCK

  place_properties #(
    .InLanes(InLanes), .OutLanes(OutLanes), .InBeats(InBeats), .OutBeats(OutBeats), .Sources(Sources)
  ) places (
    .clk_i, .rst_ni, .choice_i(choice), .others_i(others), .takes_i(takes), .in_step_i(in_step_q),
    .in_re_o(re_i), .in_im_o(im_i), .gives_i(enable_i && valid_o), .out_re_i(re_o), .out_im_i(im_o),
    .bad_o(bad_place), .cover_o(cover_place)
  );

endmodule
