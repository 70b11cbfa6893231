// The output register of a core, with a skid buffer. It marks the last beat of each frame, and
// says there whether the frame overflowed. Latency: 1 clock.
//
// `enable_o` advances the whole pipeline. It comes from a register, so no path leads from
// `ready_i` to the core's input: the beat that is under way when the sink stalls is skidded.
module fftsim_output_port #(
  parameter Lanes      = 8,
  parameter Width      = 16,
  parameter Beats      = 8,  // in a frame
  parameter CountIndex = 0,  // 1: `index_o` is the beat's place in its frame, not `index_i`
  parameter IndexBits  = $clog2(Beats)
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  output logic                   enable_o,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic [IndexBits-1:0]   index_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  input  logic                   ready_i,
  output logic                   valid_o,
  output logic                   last_o,
  output logic                   overflow_o,
  output logic [IndexBits-1:0]   index_o,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  localparam StepBits = Beats > 1 ? $clog2(Beats) : 1;

  logic [StepBits-1:0] step_q;
  logic [IndexBits-1:0] index, index_q, skid_index_q;
  logic valid_q, last_q, overflow_q;
  logic skid_valid_q, skid_last_q, skid_overflow_q;
  logic overflow_seen_q;
  logic accept, last, overflow, output_free, load_input, load_skid, unload_skid;

  assign accept   = valid_i && !skid_valid_q;
  assign last     = step_q == StepBits'(Beats - 1);
  assign overflow = overflow_seen_q || overflow_i;
  assign index    = CountIndex != 0 ? IndexBits'(step_q) : index_i;

  assign output_free = !valid_q || ready_i;
  assign load_input  = output_free && accept;
  assign load_skid   = !output_free && accept;
  assign unload_skid = output_free && skid_valid_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      valid_q         <= 1'b0;
      skid_valid_q    <= 1'b0;
      step_q          <= '0;
      overflow_seen_q <= 1'b0;
    end else begin
      if (output_free) valid_q <= load_input || unload_skid;
      if (load_skid || unload_skid) skid_valid_q <= load_skid;
      if (accept) begin
        step_q          <= last ? '0 : step_q + 1'b1;
        overflow_seen_q <= overflow && !last;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_skid) {skid_last_q, skid_overflow_q, skid_index_q} <= {last, last && overflow, index};
    if (load_input) {last_q, overflow_q, index_q} <= {last, last && overflow, index};
    if (unload_skid) {last_q, overflow_q, index_q} <= {skid_last_q, skid_overflow_q, skid_index_q};
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes], skid_re_q[Lanes], skid_im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    always_ff @(posedge clk_i) begin
      if (load_skid) begin
        skid_re_q[i] <= re_i[i*Width+:Width];
        skid_im_q[i] <= im_i[i*Width+:Width];
      end
      if (load_input || unload_skid) begin
        re_q[i] <= skid_valid_q ? skid_re_q[i] : re_i[i*Width+:Width];
        im_q[i] <= skid_valid_q ? skid_im_q[i] : im_i[i*Width+:Width];
      end
    end
    assign re_o[i*Width+:Width] = re_q[i];
    assign im_o[i*Width+:Width] = im_q[i];
  end

  assign enable_o   = !skid_valid_q;
  assign valid_o    = valid_q;
  assign last_o     = last_q;
  assign overflow_o = overflow_q;
  assign index_o    = index_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the step has left its frame") step_in_range (
    .clk_i, .rst_ni, .holds_i(32'(step_q) < Beats)
  );
`endif

endmodule
