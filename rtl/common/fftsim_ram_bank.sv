// A RAM of complex words, with one write and one registered read a clock. A word that is written
// as it is read gives its old value. Read latency: 1 clock.
module fftsim_ram_bank #(
  parameter Depth = 64,  // at least 2
  parameter Width = 16,
  localparam AddressBits = $clog2(Depth)
) (
  input  logic                   clk_i,
  input  logic                   write_i,
  input  logic [AddressBits-1:0] write_address_i,
  input  logic [Width-1:0]       re_i,
  input  logic [Width-1:0]       im_i,
  input  logic                   read_i,
  input  logic [AddressBits-1:0] read_address_i,
  output logic [Width-1:0]       re_o,
  output logic [Width-1:0]       im_o
);

  logic [Width-1:0] re_q, im_q;

  fftsim_ram #(.Depth(Depth), .Width(2 * Width)) cells_q (
    .clk_i, .write_i, .write_address_i, .data_i({im_i, re_i}),
    .read_i, .read_address_i, .preset_i(1'b0), .data_o({im_q, re_q})
  );

  assign re_o = re_q;
  assign im_o = im_q;

endmodule
