// Any word that enters a reorder block leaves at its place in the same frame. The solver chooses the
// word, and tags it: it has re 1 and im 0, and all others have what the solver likes. That is enough,
// since no block looks at its words. Outputs are named as in core_properties.
module place_properties #(
  parameter InLanes  = 1,  // 1 or 2
  parameter OutLanes = InLanes,
  parameter InBeats  = 8,
  parameter OutBeats = InBeats,
  // For each word of the output, lane 0 of beat 0 lowest, a byte: the word of the input that it is.
  // 255 stands for a lane that has none.
  parameter Sources  = 0
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic [1:0]          choice_i,  // {tag a word of this beat, its lane}
  input  logic [3:0]          others_i,  // {im, re} of the lanes that have no tag
  input  logic                takes_i,
  input  logic [7:0]          in_step_i,
  output logic [InLanes-1:0]  in_re_o,
  output logic [InLanes-1:0]  in_im_o,
  input  logic                gives_i,
  input  logic [OutLanes-1:0] out_re_i,
  input  logic [OutLanes-1:0] out_im_i,
  output logic                bad_o,
  output logic                cover_o
);

  logic [$clog2(OutBeats)-1:0] out_step_q;
  logic [$clog2(InBeats*InLanes)-1:0] word_q;
  logic [2:0] frames_q, ahead_q;  // that have entered and not left; those before the word's
  logic tagged_q, following_q, enters, leaves, tags, lane;
  logic [OutLanes-1:0] due, early;

  assign enters  = takes_i && in_step_i == InBeats - 1;
  assign leaves  = gives_i && out_step_q == OutBeats - 1;
  assign tags    = takes_i && choice_i[1] && !tagged_q;
  assign lane    = InLanes > 1 && choice_i[0];
  assign in_re_o = others_i[1:0] | InLanes'(tags) << lane;
  assign in_im_o = others_i[3:2] & ~(InLanes'(tags) << lane);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {out_step_q, frames_q, tagged_q, following_q, ahead_q, word_q} <= '0;
    end else begin
      if (gives_i) out_step_q <= leaves ? 0 : out_step_q + 1;
      frames_q <= frames_q + enters - leaves;
      if (tags) begin
        {tagged_q, following_q} <= '1;
        ahead_q <= frames_q - leaves;
        word_q  <= InLanes > 1 ? {in_step_i, lane} : in_step_i;
      end else if (following_q && leaves) begin
        if (ahead_q == 0) {following_q, word_q} <= '0;
        else ahead_q <= ahead_q - 1;
      end
    end
  end

  for (genvar i = 0; i < OutLanes; i++) begin : out_lane
    logic [7:0] source;

    byte_table #(Sources, OutBeats, i, OutLanes) sources (out_step_q, source);

    assign due[i] = following_q && ahead_q == 0 && gives_i && source == word_q;
    // A place that leaves before its word has entered would never be due.
    assign early[i] = gives_i && frames_q == 0 && source != 255 &&
                      source >> $clog2(InLanes) >= in_step_i;
  end

  assign bad_o   = rst_ni && ((due & (~out_re_i | out_im_i)) != 0 || early != 0 || &frames_q);
  assign cover_o = rst_ni && due != 0 && leaves;

endmodule
