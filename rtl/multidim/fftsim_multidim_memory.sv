// A frame in 2^Dims banks, between two crossbars. Each clock can read the points of one butterfly
// and write those of another. Read latency: 1 clock.
//
// Sample i of a frame is stored at i with the bits of each coordinate reversed, and gains the guard
// bits. Samples and bins pass through lane 0.
module fftsim_multidim_memory #(
  parameter Dims      = 2,
  parameter SizeBits  = 4,
  parameter DataBits  = 16,
  parameter GuardBits = 4,
  parameter Width     = 21,
  localparam Lanes     = 2 ** Dims,
  localparam FrameBits = Dims * SizeBits
) (
  input  logic                       clk_i,
  input  logic                       rst_ni,
  input  logic                       enable_i,
  // One word: a sample to store, whatever the enable, or a bin to fetch.
  input  logic                       load_i,
  input  logic                       unload_i,
  input  logic [FrameBits-1:0]       index_i,
  input  logic signed [DataBits-1:0] sample_re_i,
  input  logic signed [DataBits-1:0] sample_im_i,
  input  logic                       overflow_i,  // goes with the bin
  // A word for each lane.
  input  logic                       read_i,
  input  logic [Lanes*FrameBits-1:0] read_position_i,
  input  logic                       write_i,
  input  logic [Lanes*FrameBits-1:0] write_position_i,
  input  logic [Lanes*Width-1:0]     re_i,
  input  logic [Lanes*Width-1:0]     im_i,
  output logic                       points_valid_o,
  output logic                       bin_valid_o,
  output logic                       overflow_o,
  output logic [Lanes*Width-1:0]     re_o,
  output logic [Lanes*Width-1:0]     im_o
);

  localparam RowBits = fftsim_pkg::max(1, FrameBits - Dims);

  logic [FrameBits-1:0] reversed;

  for (genvar i = 0; i < FrameBits; i++) begin : reversal
    assign reversed[i] = index_i[i/SizeBits*SizeBits+SizeBits-1-i%SizeBits];
  end

  // The lanes, with a single word in the place of the first.
  logic [Lanes-1:0] reading, writing;
  logic [Lanes*FrameBits-1:0] read_position, write_position;
  logic [Lanes*Width-1:0] write_re, write_im;

  assign reading        = enable_i ? {Lanes{read_i}} | Lanes'(unload_i) : '0;
  assign writing        = {Lanes{enable_i && write_i}} | Lanes'(load_i);
  assign read_position  = {read_position_i[Lanes*FrameBits-1:FrameBits],
                           unload_i ? index_i : read_position_i[0+:FrameBits]};
  assign write_position = {write_position_i[Lanes*FrameBits-1:FrameBits],
                           load_i ? reversed : write_position_i[0+:FrameBits]};
  assign write_re       = {re_i[Lanes*Width-1:Width],
                           load_i ? Width'(sample_re_i) << GuardBits : re_i[0+:Width]};
  assign write_im       = {im_i[Lanes*Width-1:Width],
                           load_i ? Width'(sample_im_i) << GuardBits : im_i[0+:Width]};

  logic [Lanes-1:0] bank_read, bank_write;
  logic [Lanes*RowBits-1:0] read_row, write_row;
  logic [Lanes*Dims-1:0] read_bank, write_lane, unused_read_lane, unused_write_bank;

  fftsim_multidim_bank_router #(.Dims(Dims), .SizeBits(SizeBits)) read_router (
    .clk_i, .rst_ni, .active_i(reading), .position_i(read_position), .bank_o(read_bank),
    .access_o(bank_read), .row_o(read_row), .lane_o(unused_read_lane)
  ), write_router (
    .clk_i, .rst_ni, .active_i(writing), .position_i(write_position), .bank_o(unused_write_bank),
    .access_o(bank_write), .row_o(write_row), .lane_o(write_lane)
  );

  // The crossbars select from arrays, so that no word's offset has to be multiplied out.
  (* mem2reg *) logic [Width-1:0] lane_re[Lanes], lane_im[Lanes], bank_re[Lanes], bank_im[Lanes];
  (* mem2reg *) logic [Dims-1:0] source_q[Lanes];  // the bank that each lane read last

  for (genvar b = 0; b < Lanes; b++) begin : bank
    logic [Dims-1:0] source;
    logic [Width-1:0] re, im;

    assign source = write_lane[b*Dims+:Dims];

    fftsim_ram_bank #(.Depth(2 ** RowBits), .Width(Width)) ram (
      .clk_i,
      .write_i(bank_write[b]), .write_address_i(write_row[b*RowBits+:RowBits]),
      .re_i(lane_re[source]), .im_i(lane_im[source]),
      .read_i(bank_read[b]), .read_address_i(read_row[b*RowBits+:RowBits]),
      .re_o(re), .im_o(im)
    );

    assign bank_re[b] = re;
    assign bank_im[b] = im;

`ifdef FFTSIM_ASSERTIONS
    fftsim_assert_unread #(.Depth(2 ** RowBits)) each_word_once (
      .clk_i, .rst_ni, .write_i(bank_write[b]), .write_address_i(write_row[b*RowBits+:RowBits]),
      .read_i(bank_read[b]), .read_address_i(read_row[b*RowBits+:RowBits])
    );
`endif
  end

  for (genvar i = 0; i < Lanes; i++) begin : lane
    always_ff @(posedge clk_i) if (reading[i]) source_q[i] <= read_bank[i*Dims+:Dims];

    assign lane_re[i]           = write_re[i*Width+:Width];
    assign lane_im[i]           = write_im[i*Width+:Width];
    assign re_o[i*Width+:Width] = bank_re[source_q[i]];
    assign im_o[i*Width+:Width] = bank_im[source_q[i]];
  end

  logic points_valid_q, valid_q, overflow_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {points_valid_q, valid_q} <= '0;
    else if (enable_i) {points_valid_q, valid_q} <= {read_i, unload_i};
    if (enable_i) overflow_q <= unload_i && overflow_i;
  end

  assign points_valid_o = points_valid_q;
  assign bin_valid_o    = valid_q;
  assign overflow_o     = overflow_q;

endmodule
