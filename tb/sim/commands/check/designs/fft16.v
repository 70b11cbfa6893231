// A 16-point FFT for the tests of `check`, written the way that users' code is: in Verilog-2001,
// with a name that SystemVerilog reserves, loose widths, an include and a table in a file.
`include "faults.vh"

// Decimation in frequency, halving at each stage. Sample n is {re, im} at bit 32 n, and the bins
// are in bit-reversed order.
module butterflies (
  input      [2:0]   fault,
  input      [511:0] samples,
  output reg [511:0] spectrum
);

  reg [31:0] twiddles [0:7];
  initial $readmemh("twiddles.mem", twiddles);

  // Divides by 2^shift, to the nearest even.
  function signed [15:0] scaled(input signed [47:0] value, input integer shift);
    if (fault == `TRUNCATE) scaled = value >>> shift;
    else scaled = (value + (48'sd1 <<< shift - 1) - 48'sd1 + $signed({1'b0, value[shift]})) >>> shift;
  endfunction

  integer span, n, shift;
  reg signed [47:0] ar, ai, br, bi, wr, wi, sum;

  always @* begin
    spectrum = samples;
    for (span = 8; span > 0; span = span / 2) begin
      for (n = 0; n < 16; n = n + 1) begin
        if ((n & span) == 0) begin
          ar = $signed(spectrum[32*n+16+:16]);
          ai = $signed(spectrum[32*n+:16]);
          br = $signed(spectrum[32*(n+span)+16+:16]);
          bi = $signed(spectrum[32*(n+span)+:16]);
          wr = $signed(twiddles[n%span*8/span][31:16]);
          wi = $signed(twiddles[n%span*8/span][15:0]);
          if (fault == `WRONG_TWIDDLE && span == 4 && n == 1) wr = wr - 4096;
          sum = ar + br;
          if (fault == `NARROW_SUM && span == 8) sum = $signed(sum[14:0]);
          shift = fault == `GAIN_OF_8 && span == 1 ? 12 : 15;
          spectrum[32*n+:32] = {scaled(sum * 16384, shift), scaled((ai + bi) * 16384, shift)};
          spectrum[32*(n+span)+:32] = {scaled((ar - br) * wr - (ai - bi) * wi, shift),
                                       scaled((ar - br) * wi + (ai - bi) * wr, shift)};
        end
      end
    end
  end

endmodule

// Collects a frame, and offers its bins from the clock after its last beat. Place p has the bin
// p ^ Offset, or with Offset < 0 the bit-reversed one.
module frame_fft #(parameter Lanes = 1, parameter Offset = 0) (
  input                 clk, rst, take, give,
  input  [2:0]          fault,
  input  [32*Lanes-1:0] in,
  output                full, first, almost,
  output [32*Lanes-1:0] out
);

  reg  [511:0] samples, held;
  reg  [3:0]   taken;
  reg  [4:0]   left;
  wire [511:0] next = {in, samples[511:32*Lanes]};
  wire [511:0] spectrum;

  butterflies math (.fault(fault), .samples(next), .spectrum(spectrum));

  always @(posedge clk) begin
    if (give && full) left <= left - Lanes;
    if (take) {samples, taken} <= {next, taken + Lanes[3:0]};
    if (almost) {held, left} <= {spectrum, 5'd16};
    if (rst) left <= 0;
    if (rst && fault != `COUNT_NOT_RESET) taken <= 0;
  end

  assign almost = take && taken == 16 - Lanes;
  assign full   = left != 0 && fault != `MUTE;
  assign first  = left == 16;

  genvar i;
  generate for (i = 0; i < Lanes; i = i + 1) begin : lane
    wire [3:0] bit = 16 - left + i, k = bit ^ Offset;
    assign out[32*i+:32] = held[32*(Offset < 0 ? bit : {k[0], k[1], k[2], k[3]})+:32];
  end endgenerate

endmodule

// Valid in, valid out, separate re and im, bit-reversed.
module valid_fft (
  input         clock, reset, di_en,
  input  [2:0]  fault,
  input  [15:0] di_re, di_im,
  output        do_en,
  output [15:0] do_re, do_im
);

  frame_fft #(.Offset(-1)) core (
    .clk(clock), .rst(reset), .take(di_en), .give(1'b1), .fault(fault), .in({di_re, di_im}),
    .full(do_en), .out({do_re, do_im})
  );

endmodule

// An inverse FFT under one clock enable, which only further input brings to an end.
module enable_fft (
  input         i_clk, i_reset_n, i_ce,
  input  [31:0] i_sample,
  output [31:0] o_result,
  output        o_sync
);

  frame_fft core (
    .clk(i_clk), .rst(!i_reset_n), .take(i_ce), .give(i_ce), .fault(3'd0),
    .in({i_sample[15:0], i_sample[31:16]}), .first(o_sync), .out({o_result[15:0], o_result[31:16]})
  );

endmodule

// Ready and valid on both sides, with re in the low half. It takes nothing while it has bins.
module ready_fft #(parameter Offset = 0) (
  input         aclk, aresetn, s_tvalid, m_tready,
  input  [31:0] s_tdata,
  output [31:0] m_tdata,
  output        s_tready, m_tvalid
);

  assign s_tready = !m_tvalid;

  frame_fft #(.Offset(Offset)) core (
    .clk(aclk), .rst(!aresetn), .take(s_tvalid && s_tready), .give(m_tready), .fault(3'd0),
    .in({s_tdata[15:0], s_tdata[31:16]}), .full(m_tvalid), .out({m_tdata[15:0], m_tdata[31:16]})
  );

endmodule

// Two lanes. `next` comes two clocks ahead of a frame, and `next_out` one ahead of its bins.
module pulse_fft (
  input         clk, reset, next,
  input  [15:0] x0_re, x0_im, x1_re, x1_im,
  output        next_out,
  output [15:0] y0_re, y0_im, y1_re, y1_im
);

  reg [8:0] history;
  always @(posedge clk) history <= reset ? 0 : {history, next};

  frame_fft #(.Lanes(2)) core (
    .clk(clk), .rst(reset), .take(|history[8:1]), .give(1'b1), .fault(3'd0),
    .in({x1_re, x1_im, x0_re, x0_im}), .almost(next_out), .out({y1_re, y1_im, y0_re, y0_im})
  );

endmodule
