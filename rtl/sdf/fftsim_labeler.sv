// Ends a frame that leaves in bit-reversed order: it gives each beat its label, puts re and im
// back, and says on the last beat whether the frame overflowed. Latency: 1 clock.
module fftsim_labeler #(
  parameter Lanes     = 1,
  parameter Width     = 16,
  parameter GroupBits = 10,
  localparam LabelBits = GroupBits + $clog2(Lanes) + 1
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   enable_i,
  input  logic [4:0]             group_bits_i,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic                   tag_i,   // the frame is an inverse
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  output logic                   left_o,  // pulses for each beat that it has taken
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [LabelBits-1:0]   tag_o,   // {the bin in lane 0, last}
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  logic [GroupBits-1:0] bin, unused_count;
  logic [GroupBits:0] label_q;
  logic load, last, overflow, valid_q, overflow_q, seen_q, left_q;

  assign load     = enable_i && valid_i;
  assign overflow = seen_q || overflow_i;

  fftsim_bin_counter #(.GroupBits(GroupBits)) counter (
    .clk_i, .rst_ni, .pass_i(load), .group_bits_i,
    .count_o(unused_count), .bin_o(bin), .last_o(last)
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {valid_q, seen_q, left_q} <= '0;
    end else begin
      if (enable_i) valid_q <= valid_i;
      if (load) seen_q <= overflow && !last;
      left_q <= load;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load) {label_q, overflow_q} <= {bin, last, overflow && last};
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    always_ff @(posedge clk_i) begin
      if (load) begin
        re_q[i] <= tag_i ? im_i[i*Width+:Width] : re_i[i*Width+:Width];
        im_q[i] <= tag_i ? re_i[i*Width+:Width] : im_i[i*Width+:Width];
      end
    end

    assign {im_o[i*Width+:Width], re_o[i*Width+:Width]} = {im_q[i], re_q[i]};
  end

  assign left_o     = left_q;
  assign valid_o    = valid_q;
  assign overflow_o = overflow_q;
  assign tag_o      = LabelBits'(label_q);

endmodule
