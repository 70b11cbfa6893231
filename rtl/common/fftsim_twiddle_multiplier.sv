// Multiplies each lane by its twiddle c + js, and rounds to the width of the input. Lanes
// with i % Radix = 0 have the twiddle 1 and are only delayed.
// Latency: 2 clocks, one for the four products and one for their sums.
module fftsim_twiddle_multiplier #(
  parameter Lanes         = 8,
  parameter Radix         = Lanes,
  parameter Width         = 19,
  parameter TwiddleBits   = 16,
  parameter SignMagnitude = 0,  // 1: multiply by the magnitudes, and sign the products later
  parameter BypassOnes    = 0,  // 1: a twiddle of 1 leaves the multipliers idle; pays if it is usual
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1
) (
  input  logic                         clk_i,
  input  logic                         rst_ni,
  input  logic                         enable_i,
  input  logic                         valid_i,
  input  logic                         overflow_i,
  input  logic [Lanes*Width-1:0]       re_i,
  input  logic [Lanes*Width-1:0]       im_i,
  // The lanes that are only delayed ignore their twiddles.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [Lanes*TwiddleBits-1:0] twiddle_re_i,
  input  logic [Lanes*TwiddleBits-1:0] twiddle_im_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic                         valid_o,
  output logic                         overflow_o,
  output logic [Lanes*Width-1:0]       re_o,
  output logic [Lanes*Width-1:0]       im_o
);

  // No twiddle exceeds 1.0, which is half the range of its word.
  localparam ProductWidth = Width + TwiddleBits - 1;
  localparam SumWidth = ProductWidth + 1;
  localparam signed [TwiddleBits-1:0] One = {2'b01, (TwiddleBits - 2)'(0)};

  logic [1:0] load;
  logic [2*Lanes-1:0] overflows;

  fftsim_beat_flags #(.Depth(2)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .result_overflow_i(|overflows),
    .load_o           (load),
    .valid_o, .overflow_o
  );

  (* mem2reg *) logic signed [ProductWidth-1:0] re_c_q[Lanes], re_s_q[Lanes];
  (* mem2reg *) logic signed [ProductWidth-1:0] im_c_q[Lanes], im_s_q[Lanes];
  (* mem2reg *) logic [Width-1:0] re_delay_q[Lanes], im_delay_q[Lanes], re_q[Lanes], im_q[Lanes];
  // The signs of {s, c}; used with SignMagnitude only.
  /* verilator lint_off UNUSEDSIGNAL */
  (* mem2reg *) logic [1:0] signs_q[Lanes];
  /* verilator lint_on UNUSEDSIGNAL */

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic signed [Width-1:0] re, im, re_d, im_d;

    assign re = re_i[i*Width+:Width];
    assign im = im_i[i*Width+:Width];

    if (i % Radix == 0) begin : unity
      always_ff @(posedge clk_i) begin
        if (load[0]) begin
          re_delay_q[i] <= re;
          im_delay_q[i] <= im;
        end
      end

      assign re_d              = re_delay_q[i];
      assign im_d              = im_delay_q[i];
      assign overflows[2*i+:2] = '0;
    end else begin : product
      logic signed [TwiddleBits-1:0] c, s;
      logic signed [SumWidth-1:0] re_c, re_s, im_c, im_s;
      logic signed [Width-1:0] re_factor, im_factor;
      logic c_negative, s_negative, bypass;

      if (SignMagnitude != 0) begin : magnitudes
        assign c = {1'b0, twiddle_re_i[i*TwiddleBits+:TwiddleBits-1]};
        assign s = {1'b0, twiddle_im_i[i*TwiddleBits+:TwiddleBits-1]};
        always_ff @(posedge clk_i) begin
          if (load[0]) begin
            signs_q[i] <= {twiddle_im_i[(i+1)*TwiddleBits-1], twiddle_re_i[(i+1)*TwiddleBits-1]};
          end
        end
        assign {s_negative, c_negative} = signs_q[i];
      end else begin : twos_complement
        assign c = twiddle_re_i[i*TwiddleBits+:TwiddleBits];
        assign s = twiddle_im_i[i*TwiddleBits+:TwiddleBits];
        assign {s_negative, c_negative} = '0;
      end

      assign bypass    = BypassOnes != 0 && c == One && s == '0;
      assign re_factor = bypass ? '0 : re;
      assign im_factor = bypass ? '0 : im;

      always_ff @(posedge clk_i) begin
        if (load[0]) begin
          re_c_q[i] <= bypass ? ProductWidth'(re) <<< TwiddleBits - 2 : re_factor * c;
          re_s_q[i] <= re_factor * s;
          im_c_q[i] <= bypass ? ProductWidth'(im) <<< TwiddleBits - 2 : im_factor * c;
          im_s_q[i] <= im_factor * s;
        end
      end

      assign re_c = c_negative ? -(SumWidth'(re_c_q[i])) : SumWidth'(re_c_q[i]);
      assign im_c = c_negative ? -(SumWidth'(im_c_q[i])) : SumWidth'(im_c_q[i]);
      assign re_s = s_negative ? -(SumWidth'(re_s_q[i])) : SumWidth'(re_s_q[i]);
      assign im_s = s_negative ? -(SumWidth'(im_s_q[i])) : SumWidth'(im_s_q[i]);

      fftsim_requantize #(
        .InWidth(SumWidth), .Shift(TwiddleBits - 2), .OutWidth(Width),
        .Rounding(Rounding), .Saturate(Saturate)
      ) round_re (.value_i(re_c - im_s), .value_o(re_d), .overflow_o(overflows[2*i])),
        round_im (.value_i(re_s + im_c), .value_o(im_d), .overflow_o(overflows[2*i+1]));
    end

    always_ff @(posedge clk_i) begin
      if (load[1]) begin
        re_q[i] <= re_d;
        im_q[i] <= im_d;
      end
    end

    assign re_o[i*Width+:Width] = re_q[i];
    assign im_o[i*Width+:Width] = im_q[i];
  end

endmodule
