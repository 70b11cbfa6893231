// A rule for techmap: the RAM of macro.txt becomes rows and columns of macros. Only the row that
// holds a word is enabled for it. A macro's pins are named by their place in the cell.
(* techmap_celltype = "$__FFTSIM_RAM_" *)
module tiled_ram (
  input                       PORT_W_CLK, PORT_W_WR_EN, PORT_R_CLK, PORT_R_RD_EN,
  input  [@address_bits@-1:0] PORT_W_ADDR, PORT_R_ADDR,
  input  [@bits@-1:0]         PORT_W_WR_DATA,
  output [@bits@-1:0]         PORT_R_RD_DATA
);
  localparam Rows = @rows@, Columns = @columns@;
  localparam TileAddressBits = @tile_address_bits@, TileBits = @tile_bits@;
  localparam RowBits = Rows > 1 ? $clog2(Rows) : 1;
  localparam Width = Columns * TileBits;

  wire [RowBits-1:0] write_row = Rows > 1 ? PORT_W_ADDR >> TileAddressBits : 0;
  wire [RowBits-1:0] read_row = Rows > 1 ? PORT_R_ADDR >> TileAddressBits : 0;
  wire [TileAddressBits-1:0] write_word = PORT_W_ADDR, read_word = PORT_R_ADDR;
  wire [Width-1:0] written = PORT_W_WR_DATA;
  wire [Rows*Width-1:0] read;
  wire [RowBits-1:0] last_row;
  wire [Rows-1:0] chosen;

  genvar r, c;
  for (r = 0; r < Rows; r = r + 1) begin : row
    assign chosen[r] = Rows == 1 || last_row == r;
    for (c = 0; c < Columns; c = c + 1) begin : column
      tile macro (
        .p0(PORT_W_CLK),
        .p1(PORT_W_WR_EN && write_row == r),
        .p2(PORT_R_RD_EN && read_row == r),
        .p3(write_word),
        .p@read_address@(read_word),
        .p@write_data@(written[c*TileBits+:TileBits]),
        .p@read_data@(read[r*Width+c*TileBits+:TileBits])
      );
    end
  end

  wire [Width-1:0] result;
  \$dffe #(.WIDTH(RowBits), .CLK_POLARITY(1'b1), .EN_POLARITY(1'b1)) row_register (
    .CLK(PORT_R_CLK), .EN(PORT_R_RD_EN), .D(read_row), .Q(last_row)
  );
  \$pmux #(.WIDTH(Width), .S_WIDTH(Rows)) one_hot (
    .A({Width{1'b0}}), .B(read), .S(chosen), .Y(result)
  );
  assign PORT_R_RD_DATA = result;
endmodule
