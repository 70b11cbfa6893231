// Gives fft16.v the samples of in.hex, and dumps all that happens.
`timescale 1ns / 100ps
module tb;
  reg clock = 0, reset = 1, di_en = 0;
  reg [31:0] samples [0:319], sample = 0;
  integer n = -4;
  wire do_en;
  wire [15:0] do_re, do_im;
  valid_fft dut (.clock(clock), .reset(reset), .fault(3'd0), .di_en(di_en), .di_re(sample[31:16]),
                 .di_im(sample[15:0]), .do_en(do_en), .do_re(do_re), .do_im(do_im));
  always #5 clock = !clock;
  always @(posedge clock) begin
    n <= n + 1;
    reset <= n < 0;
    di_en <= n >= 0 && n < 320;
    if (n >= 0 && n < 320) sample <= samples[n];
    if (n == 360) $finish;
  end
  initial begin
    $readmemh("in.hex", samples);
    $dumpfile("dump.vcd");
    $dumpvars(0, tb);
  end
endmodule
