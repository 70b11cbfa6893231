// dft.v behind other kinds of ports.

// Is written like a memory, in any order. `done` stays high, and a read takes two clocks.
module memory_dft (input clk, rst, we, start, input [3:0] wr_addr, rd_addr, input [15:0] in_re, in_im,
                   output reg done, output reg [15:0] out_re, out_im);
  reg [31:0] samples [0:15], results [0:15], word;
  reg [4:0] n, k;
  wire v; wire [15:0] r, i;
  dft u (clk, rst, !n[4], samples[n[3:0]][31:16], samples[n[3:0]][15:0], v, r, i);
  always @(posedge clk) begin
    if (we) samples[wr_addr] <= {in_re, in_im};
    if (v) results[k[3:0]] <= {r, i};
    n <= rst ? 16 : start ? 0 : n + !n[4];
    k <= rst || start ? 0 : k + v;
    done <= !rst && !start && k[4];
    word <= results[rd_addr];
    {out_re, out_im} <= word;
  end
endmodule

// Takes one sample a clock, and gives two on every second.
module pairs_dft (input clk, rst, in_valid, input [15:0] in_re, in_im,
                  output out_valid, output [15:0] out0_re, out0_im, out1_re, out1_im);
  wire v; reg odd; reg [31:0] first;
  dft u (clk, rst, in_valid, in_re, in_im, v, out1_re, out1_im);
  always @(posedge clk) begin
    odd <= !rst && odd != v;
    first <= {out1_re, out1_im};
  end
  assign out_valid = v && odd, {out0_re, out0_im} = first;
endmodule

// With no handshake, it takes a frame in 16 clocks out of every 40.
module rhythm_dft (input clk, rst, input [15:0] in_re, in_im, output [15:0] out_re, out_im);
  reg [5:0] phase;
  always @(posedge clk) phase <= rst || phase == 39 ? 0 : phase + 1;
  dft u (clk, rst, phase < 16, in_re, in_im, , out_re, out_im);
endmodule

// With no handshake, its first frame begins five clocks after the reset.
module free_dft (input clk, rst, input [15:0] in_re, in_im, output [15:0] out_re, out_im);
  reg [2:0] wait_q;
  always @(posedge clk) wait_q <= rst ? 0 : wait_q + (wait_q < 5);
  dft u (clk, rst, wait_q == 5, in_re, in_im, , out_re, out_im);
endmodule

// Gives nothing while samples come.
module mute_dft (input clk, rst, in_valid, input [15:0] in_re, in_im,
                 output out_valid, output [15:0] out_re, out_im);
  wire v;
  dft u (clk, rst, in_valid, in_re, in_im, v, out_re, out_im);
  assign out_valid = v && !in_valid;
endmodule
