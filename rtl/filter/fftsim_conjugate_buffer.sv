// The prior art in place of fftsim_conjugate_generator: it stores the G groups of a frame as they
// come in natural order, and then gives X(k) and conj X(N - k) side by side in that order.
// Latency: G clocks, since the second group needs the last. Storage: two frames.
//
// Groups t and G - t are in different halves of the RAM, so one clock reads both.
// Precondition: the groups of a frame come on consecutive enabled edges.
module fftsim_conjugate_buffer #(
  parameter Lanes     = 8,
  parameter Width     = 23,
  parameter GroupBits = 3,
  localparam ConjugateWidth = Width + 1  // holds the negative of any word
) (
  input  logic                            clk_i,
  input  logic                            rst_ni,
  input  logic                            enable_i,
  input  logic                            reading_i,     // the FFT's last stage reads ...
  input  logic [GroupBits-1:0]            read_group_i,  // ... this group
  output logic                            reading_o,     // the same, G - 1 clocks later
  output logic [GroupBits-1:0]            read_group_o,
  input  logic                            valid_i,
  input  logic                            overflow_i,
  input  logic [GroupBits-1:0]            group_i,
  input  logic [Lanes*Width-1:0]          re_i,
  input  logic [Lanes*Width-1:0]          im_i,
  output logic                            valid_o,
  output logic                            overflow_o,
  output logic [Lanes*Width-1:0]          re_o,
  output logic [Lanes*Width-1:0]          im_o,
  output logic [Lanes*ConjugateWidth-1:0] conjugate_re_o,
  output logic [Lanes*ConjugateWidth-1:0] conjugate_im_o
);

  localparam [GroupBits-1:0] LastButOne = GroupBits'(2 ** GroupBits - 2);
  localparam [GroupBits-1:0] InHalf = GroupBits'(2 ** (GroupBits - 1) - 1);

  // The page takes the place of the bit that chooses the half.
  function automatic [GroupBits-1:0] address(input logic page, input logic [GroupBits-1:0] group);
    address = group & InHalf | {GroupBits{page}} & ~InHalf;
  endfunction

  logic [GroupBits-1:0] step_q, notice_step_q;
  logic active_q, notice_active_q, write_page_q, read_page_q, valid_q, upper_q, alone_q;
  logic overflow_seen_q, overflow_held_q, overflow_q;
  logic write, read, upper, alone;

  assign write = enable_i && valid_i;
  assign read  = enable_i && active_q;
  assign upper = step_q[GroupBits-1];
  assign alone = (step_q & InHalf) == '0;  // the group is its own partner

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {step_q, notice_step_q, active_q, notice_active_q}    <= '0;
      {write_page_q, read_page_q, valid_q, overflow_seen_q} <= '0;
    end else if (enable_i) begin
      active_q        <= valid_i && group_i == LastButOne || active_q && !(&step_q);
      notice_active_q <= reading_i && read_group_i == LastButOne ||
                         notice_active_q && !(&notice_step_q);
      step_q          <= step_q + GroupBits'(active_q);
      notice_step_q   <= notice_step_q + GroupBits'(notice_active_q);
      valid_q         <= active_q;
      if (active_q && &step_q) read_page_q <= !read_page_q;
      if (valid_i && &group_i) write_page_q <= !write_page_q;
      if (valid_i) overflow_seen_q <= (overflow_seen_q || overflow_i) && !(&group_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (write && &group_i) overflow_held_q <= overflow_seen_q || overflow_i;
    if (read) {upper_q, alone_q, overflow_q} <= {upper, alone, &step_q && overflow_held_q};
  end

  for (genvar h = 0; h < 2; h++) begin : half
    (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];
    logic [GroupBits-1:0] write_address, read_address;
    logic own, writes, reads;

    assign own           = upper == (h == 1);
    assign writes        = write && group_i[GroupBits-1] == (h == 1);
    assign reads         = read && (own || !alone);
    assign write_address = address(write_page_q, group_i);
    assign read_address  = address(read_page_q, own ? step_q : -step_q);

    for (genvar i = 0; i < Lanes; i++) begin : bank
      logic [2*Width-1:0] word;

      fftsim_ram #(.Depth(2 ** GroupBits), .Width(2 * Width)) cells_q (
        .clk_i, .write_i(writes), .write_address_i(write_address),
        .data_i({im_i[i*Width+:Width], re_i[i*Width+:Width]}),
        .read_i(reads), .read_address_i(read_address), .preset_i(1'b0), .data_o(word)
      );

      assign re_q[i] = word[0+:Width];
      assign im_q[i] = word[Width+:Width];
    end

`ifdef FFTSIM_ASSERTIONS
    // A group is read for itself, and again as a partner.
    fftsim_assert_unread #(.Depth(2 ** GroupBits), .Once(0)) each_word_read (
      .clk_i, .rst_ni, .write_i(writes), .write_address_i(write_address),
      .read_i(reads), .read_address_i(read_address)
    );
`endif
  end

  // The partner of group t, lane i is group G - t, lane Lanes - 1 - i; in group 0 it is lane -i.
  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam Opposite = Lanes - 1 - i;
    localparam Negative = (Lanes - i) % Lanes;

    logic signed [Width-1:0] re, im;

    assign {re, im} = upper_q == alone_q ? {half[1].re_q[Opposite], half[1].im_q[Opposite]} :
                      upper_q            ? {half[0].re_q[Opposite], half[0].im_q[Opposite]} :
                                           {half[0].re_q[Negative], half[0].im_q[Negative]};

    assign re_o[i*Width+:Width] = upper_q ? half[1].re_q[i] : half[0].re_q[i];
    assign im_o[i*Width+:Width] = upper_q ? half[1].im_q[i] : half[0].im_q[i];
    assign conjugate_re_o[i*ConjugateWidth+:ConjugateWidth] = ConjugateWidth'(re);
    assign conjugate_im_o[i*ConjugateWidth+:ConjugateWidth] = -(ConjugateWidth'(im));
  end

  assign reading_o    = notice_active_q;
  assign read_group_o = notice_step_q;
  assign valid_o      = valid_q;
  assign overflow_o   = overflow_q;

endmodule
