// Makes bins of the filters' sums. In step p, with n = Root^p mod Size:
//
//   Split   z(n) = a(0) + u - jv   and   z(Size - n) = a(0) + u + jv; Inverse exchanges the two
//   else    z(n) = a(0) + u
//
// Latency: 2 clocks. The first rounds a(0) + u and v to GuardBits below the output's LSB; the
// second adds them, multiplies by 2^Shift / Size for ExactScale, and rounds again. z(0) follows the
// last step. With SumFirst it skips the first clock, and so leaves ahead of step 0.
// In `wanted_o` and the data, the low half is for z(n) and the high half for its mirror.
module fftsim_combiner #(
  parameter Size            = 7,
  parameter Root            = 3,
  parameter Split           = 1,
  parameter Inverse         = 0,
  parameter [Size-1:0] Bins = {Size{1'b1}},
  parameter DataBits        = 16,
  parameter TwiddleBits     = 16,
  parameter SumWidth        = 34,
  parameter GuardBits       = 6,
  parameter Shift           = 3,
  parameter OutWidth        = 16,
  parameter Rounding        = fftsim_pkg::RoundConvergent,
  parameter Saturate        = 1,
  parameter SumFirst        = 0,
  parameter ExactScale      = 0,
  localparam IndexBits      = $clog2(Size)
) (
  input  logic                                 clk_i,
  input  logic                                 rst_ni,
  input  logic                                 enable_i,
  input  logic                                 valid_i,
  input  logic signed [SumWidth-1:0]           u_re_i,
  input  logic signed [SumWidth-1:0]           u_im_i,
  input  logic signed [SumWidth-1:0]           v_re_i,
  input  logic signed [SumWidth-1:0]           v_im_i,
  input  logic signed [DataBits-1:0]           first_re_i,
  input  logic signed [DataBits-1:0]           first_im_i,
  input  logic signed [DataBits+IndexBits-1:0] sum_re_i,
  input  logic signed [DataBits+IndexBits-1:0] sum_im_i,
  output logic                                 closing_o,  // done with a(0) and z(0)
  output logic                                 valid_o,
  output logic                                 last_o,
  output logic                                 overflow_o,
  output logic [1:0]                           wanted_o,
  output logic [IndexBits-1:0]                 index_o,
  output logic [2*OutWidth-1:0]                re_o,
  output logic [2*OutWidth-1:0]                im_o
);

  localparam Sides = Split != 0 ? 2 : 1;
  localparam Steps = (Size - 1) / Sides;
  localparam Fraction = TwiddleBits - 2;
  localparam Kept = fftsim_pkg::min(GuardBits, Fraction + Shift);
  localparam Dropped = Fraction + Shift - Kept;
  localparam ExactWidth = fftsim_pkg::max(DataBits + IndexBits + 1, Shift + 2) + Fraction;
  localparam TermWidth = ExactWidth - Dropped;
  localparam BinWidth = TermWidth + 1;
  // With so many fraction bits, the constant's own rounding moves no bin by more than 1/16 LSB.
  localparam ScaleFraction = ExactScale != 0 ? DataBits + 2 : 0;
  localparam ScaledWidth = BinWidth + (ExactScale != 0 ? ScaleFraction + 1 : 0);

  // {its bins that are wanted, n}
  function automatic [Sides+IndexBits-1:0] step_of(input integer n);
    step_of = (Sides + IndexBits)'({Bins[Size-n], Bins[n], IndexBits'(n)});
  endfunction

  logic [Sides+IndexBits-1:0] rom[Steps];
  logic [fftsim_prime_pkg::count_bits(Steps)-1:0] p;
  logic [IndexBits-1:0] index, term_index_q, index_q;
  logic [Sides-1:0] wanted, term_wanted_q, given, wanted_q, overflows;
  logic [1:0] valid_q, last_q;
  logic last_step, closing_q, overflow_q, sum_first, sum_last, take, load, give;

  initial for (int i = 0; i < Steps; i++) rom[i] = step_of(fftsim_prime_pkg::power(Root, i, Size));

  fftsim_counter #(.Count(Steps)) steps (
    .clk_i, .rst_ni, .advance_i(enable_i && valid_i), .count_o(p), .last_o(last_step)
  );

  assign sum_first = SumFirst != 0 && valid_i && p == '0;
  assign sum_last  = SumFirst == 0 && closing_q;

  assign {wanted, index} = sum_last ? {Sides'(Bins[0]), IndexBits'(0)} : rom[p];
  assign take = enable_i && (valid_i || sum_last);
  assign load = take && wanted != '0;
  assign give = enable_i && (valid_q[0] || sum_first);
  assign given = sum_first ? Sides'(Bins[0]) : term_wanted_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {closing_q, valid_q, last_q} <= '0;
    end else if (enable_i) begin
      closing_q <= valid_i && last_step;
      valid_q   <= {valid_q[0] || sum_first, valid_i || sum_last};
      last_q    <= {last_q[0], sum_last};
    end
  end

  always_ff @(posedge clk_i) begin
    if (take) {term_wanted_q, term_index_q} <= {wanted, index};
    if (give) begin
      {wanted_q, index_q} <= {given, sum_first ? IndexBits'(0) : term_index_q};
      overflow_q <= (overflows & given) != '0;
    end
  end

  // The first clock. Even is a(0) + u, or z(0); odd is v.
  logic signed [ExactWidth-1:0] exact_re, exact_im;
  logic signed [TermWidth-1:0] even_re_d, even_im_d, even_re_q, even_im_q;
  logic signed [BinWidth-1:0] even_re, even_im, odd_re, odd_im;
  logic [1:0] unused_even_overflows;  // a term has room for any sum

  assign exact_re = sum_last ? ExactWidth'(sum_re_i) <<< Fraction
                             : (ExactWidth'(first_re_i) <<< Fraction) + ExactWidth'(u_re_i);
  assign exact_im = sum_last ? ExactWidth'(sum_im_i) <<< Fraction
                             : (ExactWidth'(first_im_i) <<< Fraction) + ExactWidth'(u_im_i);

  fftsim_requantize #(
    .InWidth(ExactWidth), .Shift(Dropped), .OutWidth(TermWidth), .Rounding(Rounding), .Saturate(0)
  ) cut_even_re (.value_i(exact_re), .value_o(even_re_d), .overflow_o(unused_even_overflows[0])),
    cut_even_im (.value_i(exact_im), .value_o(even_im_d), .overflow_o(unused_even_overflows[1]));

  always_ff @(posedge clk_i) if (load) {even_re_q, even_im_q} <= {even_re_d, even_im_d};

  assign even_re = BinWidth'(even_re_q);
  assign even_im = BinWidth'(even_im_q);

  if (Split != 0) begin : odd
    logic signed [TermWidth-1:0] odd_re_d, odd_im_d, odd_re_q, odd_im_q;
    logic [1:0] unused_overflows;

    fftsim_requantize #(
      .InWidth(SumWidth), .Shift(Dropped), .OutWidth(TermWidth), .Rounding(Rounding), .Saturate(0)
    ) cut_re (.value_i(v_re_i), .value_o(odd_re_d), .overflow_o(unused_overflows[0])),
      cut_im (.value_i(v_im_i), .value_o(odd_im_d), .overflow_o(unused_overflows[1]));

    always_ff @(posedge clk_i) begin
      if (load) {odd_re_q, odd_im_q} <= sum_last ? '0 : {odd_re_d, odd_im_d};
    end

    assign odd_re = BinWidth'(odd_re_q);
    assign odd_im = BinWidth'(odd_im_q);
  end else begin : no_odd
    logic unused_v;

    assign unused_v = ^{v_re_i, v_im_i};
    assign {odd_re, odd_im} = '0;
  end

  // The second clock.
  (* mem2reg *) logic [OutWidth-1:0] re_q[Sides], im_q[Sides];
  logic signed [BinWidth-1:0] sum_re, sum_im;
  logic [1:0] unused_sum_overflows;

  fftsim_requantize #(
    .InWidth(ExactWidth), .Shift(Dropped), .OutWidth(BinWidth), .Rounding(Rounding), .Saturate(0)
  ) cut_sum_re (
    .value_i(ExactWidth'(sum_re_i) <<< Fraction), .value_o(sum_re),
    .overflow_o(unused_sum_overflows[0])
  ), cut_sum_im (
    .value_i(ExactWidth'(sum_im_i) <<< Fraction), .value_o(sum_im),
    .overflow_o(unused_sum_overflows[1])
  );

  for (genvar i = 0; i < Sides; i++) begin : side
    localparam MinusJ = (i == 0) == (Inverse == 0);

    logic signed [BinWidth-1:0] re, im;
    logic signed [ScaledWidth-1:0] scaled_re, scaled_im;
    logic [OutWidth-1:0] re_d, im_d;
    logic re_overflow, im_overflow;

    assign re = i == 0 && sum_first ? sum_re : MinusJ ? even_re + odd_im : even_re - odd_im;
    assign im = i == 0 && sum_first ? sum_im : MinusJ ? even_im - odd_re : even_im + odd_re;

    if (ExactScale != 0) begin : scaled
      localparam [63:0] Scale = ((64'd1 << (Shift + ScaleFraction)) + 64'(Size) / 2) / 64'(Size);

      assign scaled_re = ScaledWidth'(re) * $signed(ScaledWidth'(Scale));
      assign scaled_im = ScaledWidth'(im) * $signed(ScaledWidth'(Scale));
    end else begin : shifted
      assign {scaled_re, scaled_im} = {re, im};
    end

    fftsim_requantize #(
      .InWidth(ScaledWidth), .Shift(Kept + ScaleFraction), .OutWidth(OutWidth),
      .Rounding(Rounding), .Saturate(Saturate)
    ) round_re (.value_i(scaled_re), .value_o(re_d), .overflow_o(re_overflow)),
      round_im (.value_i(scaled_im), .value_o(im_d), .overflow_o(im_overflow));

    assign overflows[i] = re_overflow || im_overflow;

    always_ff @(posedge clk_i) begin
      if (give && given[i]) begin
        re_q[i] <= re_d;
        im_q[i] <= im_d;
      end
    end
  end

  assign closing_o  = closing_q;
  assign valid_o    = valid_q[1];
  assign last_o     = last_q[1];
  assign overflow_o = overflow_q;
  assign wanted_o   = 2'(wanted_q);
  assign index_o    = index_q;
  assign re_o       = {re_q[Sides-1], re_q[0]};
  assign im_o       = {im_q[Sides-1], im_q[0]};

endmodule
