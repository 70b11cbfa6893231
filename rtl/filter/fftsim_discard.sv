// Drops the first OverlapBeats beats of each frame, and all that follows the end of the stream in
// its frame. It fits the rest into the output word. Latency: 1 clock.
//
// A frame's last beat says whether the frame overflowed. That is known only when all of the frame
// has passed, so the stream's last beat waits here until then.
module fftsim_discard #(
  parameter Lanes        = 8,
  parameter InWidth      = 17,
  parameter OutWidth     = 16,
  parameter GroupBits    = 3,
  parameter OverlapBeats = 1,
  parameter Saturate     = 1,
  localparam PositionBits = GroupBits + fftsim_filter_pkg::FrameBits
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      end_pending_i,
  input  logic [PositionBits-1:0]   end_position_i,
  input  logic [Lanes-1:0]          end_keep_i,
  output logic                      drained_o,  // a pulse after the stream's last frame
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic                      last_o,
  output logic [Lanes-1:0]          keep_o,
  output logic [GroupBits-1:0]      index_o,    // among the kept beats of the frame
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  logic [PositionBits-1:0] position_q;
  logic [GroupBits-1:0] index, index_q;
  logic [Lanes-1:0] keep, keep_q;
  logic [2*Lanes-1:0] overflows;
  logic valid_q, send_q, last_q, overflow_q, overflow_seen_q, ended_q, drained_q;
  logic advance, repeated, kept, last, frame_end, overflow;

  assign {repeated, index} = {1'b0, position_q[GroupBits-1:0]} - (GroupBits + 1)'(OverlapBeats);

  assign advance   = enable_i && valid_i;
  assign kept      = !repeated && !ended_q;
  assign last      = end_pending_i && position_q == end_position_i;
  assign keep      = last ? end_keep_i : '1;
  assign frame_end = &position_q[GroupBits-1:0];
  assign overflow  = overflow_seen_q || overflow_i || kept && |overflows;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      position_q      <= '0;
      valid_q         <= 1'b0;
      overflow_seen_q <= 1'b0;
      ended_q         <= 1'b0;
      drained_q       <= 1'b0;
    end else begin
      if (enable_i) valid_q <= valid_i;
      if (advance) begin
        position_q      <= position_q + 1'b1;
        overflow_seen_q <= overflow && !frame_end;
        ended_q         <= (ended_q || last) && !frame_end;
      end
      drained_q <= advance && (ended_q || last) && frame_end;
    end
  end

  always_ff @(posedge clk_i) begin
    if (advance) {send_q, overflow_q} <= {frame_end || kept && !last, frame_end && overflow};
    if (advance && kept) {last_q, keep_q, index_q} <= {last, keep, index};
  end

  (* mem2reg *) logic [OutWidth-1:0] re_q[Lanes], im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic [InWidth-1:0] re, im;
    logic [OutWidth-1:0] re_d, im_d;

    assign re = keep[i] ? re_i[i*InWidth+:InWidth] : '0;
    assign im = keep[i] ? im_i[i*InWidth+:InWidth] : '0;

    fftsim_requantize #(.InWidth(InWidth), .Shift(0), .OutWidth(OutWidth), .Saturate(Saturate))
      fit_re (.value_i(re), .value_o(re_d), .overflow_o(overflows[2*i])),
      fit_im (.value_i(im), .value_o(im_d), .overflow_o(overflows[2*i+1]));

    always_ff @(posedge clk_i) begin
      if (advance && kept) {re_q[i], im_q[i]} <= {re_d, im_d};
    end

    assign re_o[i*OutWidth+:OutWidth] = re_q[i];
    assign im_o[i*OutWidth+:OutWidth] = im_q[i];
  end

  assign drained_o  = drained_q;
  assign valid_o    = valid_q && send_q;
  assign overflow_o = overflow_q;
  assign last_o     = last_q;
  assign keep_o     = keep_q;
  assign index_o    = index_q;

endmodule
