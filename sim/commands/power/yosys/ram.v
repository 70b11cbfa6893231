// A rule for techmap: a RAM becomes flip-flops of which only those near the addressed word see
// any change. Yosys would send the write data to every word, and read through a tree of
// multiplexers, half of which switch with the lowest address bit.
(* techmap_celltype = "$mem_v2" *)
module quiet_ram (RD_CLK, RD_EN, RD_ARST, RD_SRST, RD_ADDR, RD_DATA,
                  WR_CLK, WR_EN, WR_ADDR, WR_DATA);

  parameter MEMID = "", SIZE = 1, OFFSET = 0, ABITS = 1, WIDTH = 1, INIT = 0;
  parameter RD_PORTS = 1, RD_CLK_ENABLE = 0, RD_CLK_POLARITY = 0, RD_TRANSPARENCY_MASK = 0;
  parameter RD_COLLISION_X_MASK = 0, RD_WIDE_CONTINUATION = 0, RD_CE_OVER_SRST = 0;
  parameter RD_ARST_VALUE = 0, RD_SRST_VALUE = 0, RD_INIT_VALUE = 0;
  parameter WR_PORTS = 1, WR_CLK_ENABLE = 0, WR_CLK_POLARITY = 0, WR_PRIORITY_MASK = 0;
  parameter WR_WIDE_CONTINUATION = 0;

  input RD_CLK, RD_EN, RD_ARST, RD_SRST, WR_CLK;
  input [ABITS-1:0] RD_ADDR, WR_ADDR;
  input [WIDTH-1:0] WR_EN, WR_DATA;  // all bits of WR_EN are the same
  output [WIDTH-1:0] RD_DATA;

  wire _TECHMAP_FAIL_ = RD_PORTS != 1 || WR_PORTS != 1 || RD_CLK_ENABLE || OFFSET != 0;

  // About as many groups as there are words in each.
  localparam GroupBits = ABITS / 2;
  localparam Groups = (SIZE - 1 >> GroupBits) + 1;

  wire [SIZE*WIDTH-1:0] words;
  wire [SIZE-1:0] reading;

  genvar g, w;
  for (g = 0; g < Groups; g = g + 1) begin : group
    wire writing = WR_EN[0] && WR_ADDR >> GroupBits == g;
    wire [WIDTH-1:0] data = SIZE < 16 ? WR_DATA : WR_DATA & {WIDTH{writing}};

    for (w = g << GroupBits; w < SIZE && w < g + 1 << GroupBits; w = w + 1) begin : word
      \$dffe #(.WIDTH(WIDTH), .CLK_POLARITY(1'b1), .EN_POLARITY(1'b1)) cells (
        .CLK(WR_CLK), .EN(WR_EN[0] && WR_ADDR == w), .D(data), .Q(words[w*WIDTH+:WIDTH])
      );
      assign reading[w] = RD_ADDR == w;
    end
  end

  \$pmux #(.WIDTH(WIDTH), .S_WIDTH(SIZE)) one_hot (
    .A({WIDTH{1'b0}}), .B(words), .S(reading), .Y(RD_DATA)
  );

endmodule
