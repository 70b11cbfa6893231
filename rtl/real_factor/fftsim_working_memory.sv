// The one RAM. It stores the samples with guard bits appended, and then the butterfly's results.
// Read latency: 1 clock.
module fftsim_working_memory #(
  parameter Size      = 64,
  parameter DataBits  = 16,
  parameter GuardBits = 3,
  parameter Width     = 23,
  localparam Bits     = $clog2(Size)
) (
  input  logic                       clk_i,
  input  logic                       rst_ni,
  input  logic                       enable_i,
  input  logic                       load_i,  // the samples have the write port, enabled or not
  input  logic                       sample_valid_i,
  input  logic [Bits-1:0]            sample_address_i,
  input  logic signed [DataBits-1:0] sample_re_i,
  input  logic signed [DataBits-1:0] sample_im_i,
  input  logic                       result_valid_i,
  input  logic [Bits-1:0]            result_address_i,
  input  logic [Width-1:0]           result_re_i,
  input  logic [Width-1:0]           result_im_i,
  input  logic                       read_operand_i,
  input  logic                       read_bin_i,
  input  logic [Bits-1:0]            read_address_i,
  output logic                       bin_o,  // the word is a bin, for the rotator
  output logic [Width-1:0]           re_o,
  output logic [Width-1:0]           im_o
);

  logic signed [Width-1:0] sample_re, sample_im;
  logic [Bits-1:0] write_address;
  logic write, read, bin_q;

  assign sample_re = Width'(sample_re_i) << GuardBits;
  assign sample_im = Width'(sample_im_i) << GuardBits;

  assign write         = load_i ? sample_valid_i : enable_i && result_valid_i;
  assign write_address = load_i ? sample_address_i : result_address_i;
  assign read          = enable_i && (read_operand_i || read_bin_i);

  fftsim_ram_bank #(.Depth(Size), .Width(Width)) ram (
    .clk_i, .write_i(write), .write_address_i(write_address),
    .re_i(load_i ? sample_re : result_re_i), .im_i(load_i ? sample_im : result_im_i),
    .read_i(read), .read_address_i, .re_o, .im_o
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) bin_q <= 1'b0;
    else if (enable_i) bin_q <= read_bin_i;
  end

  assign bin_o = bin_q;

`ifdef FFTSIM_ASSERTIONS
  // A word may be an operand of several steps.
  fftsim_assert_unread #(.Depth(Size), .Once(0)) each_word_read (
    .clk_i, .rst_ni, .write_i(write), .write_address_i(write_address),
    .read_i(read), .read_address_i
  );
`endif

endmodule
