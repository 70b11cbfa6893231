// Holds V, W and H, and gives V + W, V - W and H for the bins t + G i of group t.
// Latency: 1 clock. After reset all three are 1.
//
// The host writes {im, re} of bin k to address {0, k} for V, {1, k} for W and {2, k} for H, all of
// them, and commits. They apply from the next frame that the core accepts.
module fftsim_response_tables #(
  parameter Lanes     = 8,
  parameter GroupBits = 3,
  parameter Bits      = 16,  // 1.0 is 2^(Bits - 2)
  localparam LaneBits = $clog2(Lanes),
  localparam SumBits  = Bits + 1
) (
  input  logic                          clk_i,
  input  logic                          rst_ni,
  input  logic                          enable_i,
  input  logic                          frame_start_i,
  input  logic                          cfg_valid_i,
  output logic                          cfg_ready_o,
  input  logic [LaneBits+GroupBits+1:0] cfg_addr_i,
  input  logic [2*Bits-1:0]             cfg_data_i,
  input  logic                          cfg_commit_i,
  input  logic                          reading_i,
  input  logic [GroupBits-1:0]          group_i,
  output logic                          valid_o,
  output logic [Lanes*SumBits-1:0]      sum_re_o,
  output logic [Lanes*SumBits-1:0]      sum_im_o,
  output logic [Lanes*SumBits-1:0]      difference_re_o,
  output logic [Lanes*SumBits-1:0]      difference_im_o,
  output logic [Lanes*Bits-1:0]         h_re_o,
  output logic [Lanes*Bits-1:0]         h_im_o
);

  localparam [2*Bits-1:0] One = (2 * Bits)'(1) << Bits - 2;

  logic [GroupBits-1:0] step_q, write_group;
  logic [LaneBits-1:0] write_lane;
  logic [1:0] write_table;
  logic valid_q, read, use_table, page, unused_swap;

  assign read = enable_i && reading_i;
  assign {write_table, write_lane, write_group} = cfg_addr_i;

  fftsim_table_pages #(.FrameBits(fftsim_filter_pkg::FrameBits)) pages (
    .clk_i, .rst_ni, .frame_start_i,
    .frame_done_i(read && &step_q),
    .cfg_commit_i, .cfg_ready_o,
    .swap_o(unused_swap), .use_table_o(use_table), .page_o(page)
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      step_q  <= '0;
      valid_q <= 1'b0;
    end else if (enable_i) begin
      step_q  <= step_q + GroupBits'(reading_i);
      valid_q <= reading_i;
    end
  end

  (* mem2reg *) logic signed [Bits-1:0] v_re_q[Lanes], w_re_q[Lanes], h_re_q[Lanes];
  (* mem2reg *) logic signed [Bits-1:0] v_im_q[Lanes], w_im_q[Lanes], h_im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : bank
    logic [2*Bits-1:0] v, w, h;
    logic [GroupBits:0] write_address, read_address;
    logic write;

    assign write         = cfg_valid_i && cfg_ready_o && write_lane == LaneBits'(i);
    assign write_address = {!page, write_group};
    assign read_address  = {page, group_i};

    fftsim_ram #(.Depth(2 ** (GroupBits + 1)), .Width(2 * Bits), .Preset(One)) v_q (
      .clk_i, .write_i(write && write_table == 2'd0), .write_address_i(write_address),
      .data_i(cfg_data_i),
      .read_i(read), .read_address_i(read_address), .preset_i(!use_table), .data_o(v)
    ), w_q (
      .clk_i, .write_i(write && write_table == 2'd1), .write_address_i(write_address),
      .data_i(cfg_data_i),
      .read_i(read), .read_address_i(read_address), .preset_i(!use_table), .data_o(w)
    ), h_q (
      .clk_i, .write_i(write && write_table == 2'd2), .write_address_i(write_address),
      .data_i(cfg_data_i),
      .read_i(read), .read_address_i(read_address), .preset_i(!use_table), .data_o(h)
    );

    assign v_re_q[i] = v[0+:Bits];
    assign v_im_q[i] = v[Bits+:Bits];
    assign w_re_q[i] = w[0+:Bits];
    assign w_im_q[i] = w[Bits+:Bits];
    assign h_re_q[i] = h[0+:Bits];
    assign h_im_q[i] = h[Bits+:Bits];

    assign sum_re_o[i*SumBits+:SumBits]        = SumBits'(v_re_q[i]) + SumBits'(w_re_q[i]);
    assign sum_im_o[i*SumBits+:SumBits]        = SumBits'(v_im_q[i]) + SumBits'(w_im_q[i]);
    assign difference_re_o[i*SumBits+:SumBits] = SumBits'(v_re_q[i]) - SumBits'(w_re_q[i]);
    assign difference_im_o[i*SumBits+:SumBits] = SumBits'(v_im_q[i]) - SumBits'(w_im_q[i]);
    assign h_re_o[i*Bits+:Bits]                = h_re_q[i];
    assign h_im_o[i*Bits+:Bits]                = h_im_q[i];
  end

  assign valid_o = valid_q;

endmodule
