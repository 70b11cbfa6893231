// Every memory of every core is an instance of this module, so a macro can take its place here.
// It has one write and one read port on one clock. Its words need no value at the start.
//
// With Latency 1, `data_o` changes only at an edge with `read_i`, and a word that is written as it
// is read gives its old value. With Latency 0, which only short queues use, `data_o` is always the
// word at `read_address_i`.
module fftsim_ram #(
  parameter Depth              = 64,  // at least 2
  parameter Width              = 32,
  parameter Latency            = 1,
  parameter [Width-1:0] Preset = 0,   // unless 0: what a read with `preset_i` gives
  localparam AddressBits = $clog2(Depth)
) (
  input  logic                   clk_i,
  input  logic                   write_i,
  input  logic [AddressBits-1:0] write_address_i,
  input  logic [Width-1:0]       data_i,
  input  logic                   read_i,
  input  logic [AddressBits-1:0] read_address_i,
  input  logic                   preset_i,
  output logic [Width-1:0]       data_o
);

  logic [Width-1:0] words_q[Depth];
  logic [AddressBits-1:0] write_address;

  assign write_address = write_address_i;

  always_ff @(posedge clk_i) begin
    if (write_i) words_q[write_address] <= data_i;
  end

  if (Latency == 0) begin : direct
    logic unused;

    assign unused = ^{read_i, preset_i, Preset};
    assign data_o = words_q[read_address_i];
  end else begin : registered
    always_ff @(posedge clk_i) begin
      if (read_i) data_o <= Preset != 0 && preset_i ? Preset : words_q[read_address_i];
    end
  end

endmodule
