// A pipeline register, and a second for the beat that is under way when the first is stalled. So
// `enable_o`, which advances the blocks before it, comes from a register. Latency: 1 clock.
module fftsim_skid_buffer #(
  parameter Lanes   = 8,
  parameter Width   = 16,
  parameter TagBits = 13
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  output logic                   enable_o,
  input  logic                   valid_i,
  input  logic [TagBits-1:0]     tag_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  input  logic                   ready_i,
  input  logic                   hold_i,  // no beat moves into the output register
  output logic                   valid_o,
  output logic [TagBits-1:0]     tag_o,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  logic [TagBits-1:0] tag_q, skid_tag_q;
  logic valid_q, skid_valid_q;
  logic offered, blocked, load, spill;

  assign offered = valid_i || skid_valid_q;
  assign blocked = valid_q && !ready_i;
  assign load    = offered && !blocked && !hold_i;
  assign spill   = valid_i && !load && !skid_valid_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {valid_q, skid_valid_q} <= '0;
    else {valid_q, skid_valid_q} <= {load || blocked, offered && !load};
  end

  always_ff @(posedge clk_i) begin
    if (spill) skid_tag_q <= tag_i;
    if (load) tag_q <= skid_valid_q ? skid_tag_q : tag_i;
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes], skid_re_q[Lanes], skid_im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic [2*Width-1:0] sample;

    assign sample = {im_i[i*Width+:Width], re_i[i*Width+:Width]};

    always_ff @(posedge clk_i) begin
      if (spill) {skid_im_q[i], skid_re_q[i]} <= sample;
      if (load) {im_q[i], re_q[i]} <= skid_valid_q ? {skid_im_q[i], skid_re_q[i]} : sample;
    end

    assign {im_o[i*Width+:Width], re_o[i*Width+:Width]} = {im_q[i], re_q[i]};
  end

  assign enable_o = !skid_valid_q;
  assign valid_o  = valid_q;
  assign tag_o    = tag_q;

endmodule
