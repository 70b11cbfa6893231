// The exact product of each lane with its twiddle c + js. It has registers for the factors, the
// products and their sums. Three multipliers form c (re + im), re (s - c) and im (c + s), and take
// one more register for those sums.
//
// ByLane, each lane has a twiddle of its own, but for lane 0, which has 1 and no multiplier.
module fftsim_rotator_products #(
  parameter Lanes       = 1,
  parameter Width       = 18,
  parameter TwiddleBits = 16,
  parameter Multipliers = 4,
  parameter ByLane      = 0,
  localparam Twiddles = ByLane != 0 ? Lanes : 1,
  localparam Depth    = Multipliers == 3 ? 4 : 3,
  // No twiddle exceeds 1.0, which is half the range of its word.
  localparam SumWidth = Width + TwiddleBits - 1
) (
  input  logic                            clk_i,
  input  logic [Depth-1:0]                load_i,
  input  logic [Lanes*Width-1:0]          re_i,
  input  logic [Lanes*Width-1:0]          im_i,
  // ByLane, lane 0 ignores its twiddle.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [Twiddles*TwiddleBits-1:0] twiddle_re_i,
  input  logic [Twiddles*TwiddleBits-1:0] twiddle_im_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [Lanes*SumWidth-1:0]       re_o,
  output logic [Lanes*SumWidth-1:0]       im_o
);

  localparam FirstMultiplied = ByLane != 0 ? 1 : 0;

  (* mem2reg *) logic signed [Width-1:0] x_re_q[Lanes], x_im_q[Lanes];
  (* mem2reg *) logic signed [TwiddleBits-1:0] c_q[Twiddles], s_q[Twiddles];
  (* mem2reg *) logic signed [SumWidth-1:0] re_d[Lanes], im_d[Lanes];
  (* mem2reg *) logic [SumWidth-1:0] sum_re_q[Lanes], sum_im_q[Lanes];
  // What lane 0 would give its multipliers.
  logic [Width-1:0] unity_re, unity_im;

  for (genvar t = FirstMultiplied; t < Twiddles; t++) begin : twiddle
    always_ff @(posedge clk_i) begin
      if (load_i[0]) begin
        c_q[t] <= twiddle_re_i[t*TwiddleBits+:TwiddleBits];
        s_q[t] <= twiddle_im_i[t*TwiddleBits+:TwiddleBits];
      end
    end
  end

  for (genvar i = 0; i < Lanes; i++) begin : lane
    always_ff @(posedge clk_i) begin
      if (load_i[0]) {x_im_q[i], x_re_q[i]} <= {im_i[i*Width+:Width], re_i[i*Width+:Width]};
      if (load_i[Depth-1]) {sum_im_q[i], sum_re_q[i]} <= {im_d[i], re_d[i]};
    end

    assign {im_o[i*SumWidth+:SumWidth], re_o[i*SumWidth+:SumWidth]} = {sum_im_q[i], sum_re_q[i]};
  end

  if (Multipliers == 3) begin : three
    (* mem2reg *) logic signed [Width-1:0] factor_re_q[Lanes], factor_im_q[Lanes];
    (* mem2reg *) logic signed [Width:0] re_plus_im_q[Lanes];
    (* mem2reg *) logic signed [TwiddleBits-1:0] factor_c_q[Twiddles];
    (* mem2reg *) logic signed [TwiddleBits-1:0] s_minus_c_q[Twiddles], c_plus_s_q[Twiddles];
    // Both sums fit their word, so the bits of a product above it do not matter.
    (* mem2reg *) logic signed [SumWidth-1:0] common_q[Lanes], of_re_q[Lanes], of_im_q[Lanes];

    for (genvar t = FirstMultiplied; t < Twiddles; t++) begin : twiddle
      always_ff @(posedge clk_i) begin
        if (load_i[1]) begin
          factor_c_q[t]  <= c_q[t];
          s_minus_c_q[t] <= s_q[t] - c_q[t];
          c_plus_s_q[t]  <= c_q[t] + s_q[t];
        end
      end
    end

    for (genvar i = 0; i < Lanes; i++) begin : lane
      localparam T = i % Twiddles;

      always_ff @(posedge clk_i) begin
        if (load_i[1]) {factor_im_q[i], factor_re_q[i]} <= {x_im_q[i], x_re_q[i]};
      end

      if (i >= FirstMultiplied) begin : multiplied
        always_ff @(posedge clk_i) begin
          if (load_i[1]) re_plus_im_q[i] <= x_re_q[i] + x_im_q[i];
          if (load_i[2]) begin
            common_q[i] <= SumWidth'(re_plus_im_q[i]) * SumWidth'(factor_c_q[T]);
            of_re_q[i]  <= factor_re_q[i] * s_minus_c_q[T];
            of_im_q[i]  <= factor_im_q[i] * c_plus_s_q[T];
          end
        end

        assign re_d[i] = common_q[i] - of_im_q[i];
        assign im_d[i] = common_q[i] + of_re_q[i];
      end
    end

    assign {unity_im, unity_re} = {factor_im_q[0], factor_re_q[0]};
  end else begin : four
    (* mem2reg *) logic signed [SumWidth-1:0] re_c_q[Lanes], re_s_q[Lanes];
    (* mem2reg *) logic signed [SumWidth-1:0] im_c_q[Lanes], im_s_q[Lanes];

    for (genvar i = FirstMultiplied; i < Lanes; i++) begin : lane
      localparam T = i % Twiddles;

      always_ff @(posedge clk_i) begin
        if (load_i[1]) begin
          re_c_q[i] <= x_re_q[i] * c_q[T];
          re_s_q[i] <= x_re_q[i] * s_q[T];
          im_c_q[i] <= x_im_q[i] * c_q[T];
          im_s_q[i] <= x_im_q[i] * s_q[T];
        end
      end

      assign re_d[i] = re_c_q[i] - im_s_q[i];
      assign im_d[i] = re_s_q[i] + im_c_q[i];
    end

    assign {unity_im, unity_re} = {x_im_q[0], x_re_q[0]};
  end

  if (ByLane != 0) begin : unity
    logic signed [Width-1:0] re_delay_q, im_delay_q;

    always_ff @(posedge clk_i) begin
      if (load_i[Depth-2]) {im_delay_q, re_delay_q} <= {unity_im, unity_re};
    end

    assign re_d[0] = SumWidth'(re_delay_q) <<< TwiddleBits - 2;
    assign im_d[0] = SumWidth'(im_delay_q) <<< TwiddleBits - 2;
  end else begin : no_unity
    logic unused;

    assign unused = ^{unity_im, unity_re};
  end

endmodule
