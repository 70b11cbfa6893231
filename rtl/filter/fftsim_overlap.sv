// Cuts a stream into frames of 2^GroupBits beats. Each repeats the last OverlapBeats beats of the
// stream (zeros at first) while the source waits, and then takes new ones. Latency: 1 clock.
//
// `last_i` ends the stream: zeros fill its frame, and the `end_*` outputs say where it ended until
// `drained_i`. Then the next stream may start. A lane without its `keep_i` bit is zero.
module fftsim_overlap #(
  parameter Lanes        = 8,
  parameter Width        = 16,
  parameter GroupBits    = 3,
  parameter OverlapBeats = 1,
  localparam PositionBits = GroupBits + fftsim_filter_pkg::FrameBits
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  logic                    enable_i,
  output logic                    accepting_o,     // an enabled edge takes a valid beat
  input  logic                    valid_i,
  input  logic                    last_i,
  input  logic [Lanes-1:0]        keep_i,
  input  logic [Lanes*Width-1:0]  re_i,
  input  logic [Lanes*Width-1:0]  im_i,
  output logic                    valid_o,
  output logic [Lanes*Width-1:0]  re_o,
  output logic [Lanes*Width-1:0]  im_o,
  output logic                    frame_start_o,   // the edge before took a frame's first new beat
  output logic                    keep_error_o,    // it took a short beat that was not the last
  output logic                    end_pending_o,
  output logic [PositionBits-1:0] end_position_o,  // {frame, step}
  output logic [Lanes-1:0]        end_keep_o,
  input  logic                    drained_i
);

  logic [PositionBits-1:0] position_q, end_position_q;
  logic [Lanes-1:0] end_keep_q;
  logic [GroupBits-1:0] step;
  logic padding_q, end_pending_q, valid_q, frame_start_q, keep_error_q;
  logic repeating, from_history, accept, advance, finish;

  assign step        = position_q[GroupBits-1:0];
  assign accepting_o = !repeating && !end_pending_q;
  assign accept      = enable_i && accepting_o && valid_i;
  assign advance     = accept || enable_i && (repeating || padding_q);
  assign finish      = accept && last_i;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      position_q    <= '0;
      padding_q     <= 1'b0;
      end_pending_q <= 1'b0;
      valid_q       <= 1'b0;
      frame_start_q <= 1'b0;
      keep_error_q  <= 1'b0;
    end else begin
      if (enable_i) valid_q <= advance;
      if (advance) begin
        position_q <= position_q + 1'b1;
        padding_q  <= (padding_q || finish) && !(&step);
      end
      end_pending_q <= finish || end_pending_q && !drained_i;
      frame_start_q <= accept && step == GroupBits'(OverlapBeats);
      keep_error_q  <= accept && !last_i && !(&keep_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (finish) {end_position_q, end_keep_q} <= {position_q, keep_i};
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];
  logic [Lanes*Width-1:0] kept_re, kept_im, new_re, new_im;

  for (genvar i = 0; i < Lanes; i++) begin : lane
    assign kept_re[i*Width+:Width] = accept && keep_i[i] ? re_i[i*Width+:Width] : '0;
    assign kept_im[i*Width+:Width] = accept && keep_i[i] ? im_i[i*Width+:Width] : '0;

    always_ff @(posedge clk_i) begin
      if (advance && !from_history) begin
        re_q[i] <= kept_re[i*Width+:Width];
        im_q[i] <= kept_im[i*Width+:Width];
      end
    end

    assign new_re[i*Width+:Width] = re_q[i];
    assign new_im[i*Width+:Width] = im_q[i];
  end

  if (OverlapBeats == 0) begin : circular
    assign {repeating, from_history} = '0;
    assign {re_o, im_o} = {new_re, new_im};
  end else begin : history
    localparam AddressBits = fftsim_pkg::max(1, $clog2(OverlapBeats));

    // A ring of the newest beats. The first `zeros_q` to be repeated lie before the stream.
    logic [AddressBits-1:0] head_q, read_address;
    logic [GroupBits-1:0] zeros_q;
    logic from_history_q;
    (* mem2reg *) logic [Width-1:0] old_re_q[Lanes], old_im_q[Lanes];

    assign repeating    = step < GroupBits'(OverlapBeats);
    assign from_history = repeating && step >= zeros_q;
    assign read_address = head_q - AddressBits'(OverlapBeats) + step[AddressBits-1:0];

    always_ff @(posedge clk_i) begin
      if (!rst_ni || finish) begin
        head_q  <= '0;
        zeros_q <= GroupBits'(OverlapBeats);
      end else if (accept) begin
        head_q <= head_q + 1'b1;
        if (zeros_q != '0) zeros_q <= zeros_q - 1'b1;
      end
    end

    always_ff @(posedge clk_i) begin
      if (advance) from_history_q <= from_history;
    end

    for (genvar i = 0; i < Lanes; i++) begin : bank
      logic [2*Width-1:0] word;

      fftsim_ram #(.Depth(2 ** AddressBits), .Width(2 * Width)) cells_q (
        .clk_i, .write_i(accept), .write_address_i(head_q),
        .data_i({kept_im[i*Width+:Width], kept_re[i*Width+:Width]}),
        .read_i(advance && from_history), .read_address_i(read_address), .preset_i(1'b0),
        .data_o(word)
      );

      assign old_re_q[i]          = word[0+:Width];
      assign old_im_q[i]          = word[Width+:Width];
      assign re_o[i*Width+:Width] = from_history_q ? old_re_q[i] : new_re[i*Width+:Width];
      assign im_o[i*Width+:Width] = from_history_q ? old_im_q[i] : new_im[i*Width+:Width];
    end

`ifdef FFTSIM_ASSERTIONS
    fftsim_assert #("more zeros than a frame repeats") zeros_in_range (
      .clk_i, .rst_ni, .holds_i(32'(zeros_q) <= OverlapBeats)
    );
`endif
  end

  assign valid_o        = valid_q;
  assign frame_start_o  = frame_start_q;
  assign keep_error_o   = keep_error_q;
  assign end_pending_o  = end_pending_q;
  assign end_position_o = end_position_q;
  assign end_keep_o     = end_keep_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("it pads a stream that has not ended") pads_at_end (
    .clk_i, .rst_ni, .holds_i(!padding_q || end_pending_q)
  );
`endif

endmodule
