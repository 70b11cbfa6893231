// An FIR filter whose data goes round a ring of registers, past fixed coefficients. With
// x = 2 pi Root^r / Size, tap r multiplies by
//
//   Cosine    cos x
//   Sine      sin x; a word changes sign as it enters tap 0, from the input or round the ring
//   Complex   exp(-jx), or exp(jx) if Inverse
//
// A real filter loads through tap 0 for half a frame, and turns for the other half. The complex
// one turns nearly all the time, so a line of registers beside it collects the next frame.
//
// The sum is exact. Each level of its tree adds FanIn terms and takes a clock, and loads only in
// a wanted step.
module fftsim_circulating_filter #(
  parameter Size        = 7,
  parameter Root        = 3,
  parameter Kind        = fftsim_prime_pkg::Cosine,
  parameter Inverse     = 0,
  parameter Width       = 17,
  parameter TwiddleBits = 16,
  localparam IsComplex  = Kind == fftsim_prime_pkg::Complex,
  localparam Taps       = IsComplex ? Size - 1 : (Size - 1) / 2,
  // No coefficient exceeds 1.0, which is half the range of its word.
  localparam ProductWidth = Width + TwiddleBits - 1,
  localparam SumWidth     = ProductWidth + $clog2(Taps)
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                enable_i,
  input  logic                valid_i,
  input  logic [Width-1:0]    re_i,
  input  logic [Width-1:0]    im_i,
  input  logic                turn_i,  // these four come from fftsim_ring_control
  input  logic                first_i,
  input  logic                step_i,
  input  logic                wanted_i,
  output logic                valid_o,
  output logic [SumWidth-1:0] re_o,
  output logic [SumWidth-1:0] im_o
);

  localparam FanIn = fftsim_prime_pkg::FanIn;
  localparam FanInBits = fftsim_prime_pkg::FanInBits;
  localparam IsSine = Kind == fftsim_prime_pkg::Sine;
  localparam Groups = (Taps + FanIn - 1) / FanIn;
  localparam Levels = 1 + (fftsim_prime_pkg::count_bits(Groups) + FanInBits - 1) / FanInBits;
  localparam GroupWidth = fftsim_pkg::min(ProductWidth + FanInBits, SumWidth);

  function automatic integer nodes_in(input integer l);
    nodes_in = ((Groups - 1) >> FanInBits * l) + 1;
  endfunction

  function automatic integer nodes_above(input integer l);
    integer i;
    nodes_above = 0;
    for (i = l + 1; i < Levels; i = i + 1) nodes_above = nodes_above + nodes_in(i);
  endfunction

  (* mem2reg *) logic signed [Width-1:0] re_q[Taps], im_q[Taps];

  // The loops over the taps are nested, since some tools limit the length of one.
  if (IsComplex) begin : buffered
    (* mem2reg *) logic signed [Width-1:0] line_re_q[Taps], line_im_q[Taps];

    for (genvar g = 0; g < Taps; g = g + FanIn) begin : group
      for (genvar r = g; r < g + FanIn && r < Taps; r++) begin : tap
        localparam From = (r + Taps - 1) % Taps;

        always_ff @(posedge clk_i) begin
          if (enable_i && valid_i) begin
            line_re_q[r] <= r == 0 ? re_i : line_re_q[From];
            line_im_q[r] <= r == 0 ? im_i : line_im_q[From];
          end
          if (enable_i && turn_i) begin
            re_q[r] <= first_i ? line_re_q[From] : re_q[From];
            im_q[r] <= first_i ? line_im_q[From] : im_q[From];
          end
        end
      end
    end
  end else begin : direct
    logic [Width-1:0] re, im;
    logic move, unused_first;

    assign unused_first = first_i;
    assign move         = enable_i && (valid_i || turn_i);
    assign re           = valid_i ? re_i : re_q[Taps-1];
    assign im           = valid_i ? im_i : im_q[Taps-1];

    for (genvar g = 0; g < Taps; g = g + FanIn) begin : group
      for (genvar r = g; r < g + FanIn && r < Taps; r++) begin : tap
        localparam From = (r + Taps - 1) % Taps;

        always_ff @(posedge clk_i) begin
          if (move) begin
            re_q[r] <= r > 0 ? re_q[From] : IsSine ? -re : re;
            im_q[r] <= r > 0 ? im_q[From] : IsSine ? -im : im;
          end
        end
      end
    end
  end

  logic [Levels-1:0] valid_q, load;
  logic [Levels-2:0] wanted_q;

  assign load = enable_i ? {wanted_q, wanted_i} : '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {valid_q, wanted_q} <= '0;
    else if (enable_i) {valid_q, wanted_q} <= {valid_q[Levels-2:0], step_i, load[Levels-2:0]};
  end

  // Level 0: the products of each group of taps, added up.
  (* mem2reg *) logic signed [GroupWidth-1:0] group_re_q[Groups], group_im_q[Groups];

  for (genvar g = 0; g < Groups; g++) begin : group
    localparam integer Count = fftsim_pkg::min(FanIn, Taps - FanIn * g);

    for (genvar k = 0; k < Count; k++) begin : tap
      localparam integer R = FanIn * g + k;
      localparam integer N = fftsim_prime_pkg::power(Root, R, Size);
      localparam integer Cos = fftsim_pkg::cosine(N, Size, TwiddleBits);
      localparam integer Sin = fftsim_pkg::sine(N, Size, TwiddleBits);
      localparam integer C = IsSine ? Sin : Cos;
      localparam integer S = Inverse != 0 ? Sin : -Sin;

      logic signed [GroupWidth-1:0] x, y, re, im, total_re, total_im;

      assign x = GroupWidth'(re_q[R]);
      assign y = GroupWidth'(im_q[R]);

      if (IsComplex) begin : by_complex
        assign re = x * GroupWidth'(C) - y * GroupWidth'(S);
        assign im = y * GroupWidth'(C) + x * GroupWidth'(S);
      end else begin : by_real
        assign re = x * GroupWidth'(C);
        assign im = y * GroupWidth'(C);
      end

      if (k == 0) begin : start
        assign total_re = re;
        assign total_im = im;
      end else begin : add
        assign total_re = tap[k-1].total_re + re;
        assign total_im = tap[k-1].total_im + im;
      end
    end

    always_ff @(posedge clk_i) begin
      if (load[0]) begin
        group_re_q[g] <= tap[Count-1].total_re;
        group_im_q[g] <= tap[Count-1].total_im;
      end
    end
  end

  // The other levels. Their nodes are numbered from the root down, so the result is in node 0.
  localparam integer Nodes = nodes_above(0);

  (* mem2reg *) logic signed [SumWidth-1:0] sum_re_q[Nodes], sum_im_q[Nodes];

  for (genvar l = 1; l < Levels; l++) begin : level
    localparam integer First = nodes_above(l);
    localparam integer FirstBelow = nodes_above(l - 1);
    localparam integer Terms = nodes_in(l - 1);

    for (genvar j = 0; FanIn * j < Terms; j++) begin : node
      localparam integer Count = fftsim_pkg::min(FanIn, Terms - FanIn * j);

      for (genvar k = 0; k < Count; k++) begin : term
        logic signed [SumWidth-1:0] re, im, total_re, total_im;

        if (l == 1) begin : of_group
          assign re = SumWidth'(group_re_q[FanIn*j+k]);
          assign im = SumWidth'(group_im_q[FanIn*j+k]);
        end else begin : of_node
          assign re = sum_re_q[FirstBelow+FanIn*j+k];
          assign im = sum_im_q[FirstBelow+FanIn*j+k];
        end

        if (k == 0) begin : start
          assign total_re = re;
          assign total_im = im;
        end else begin : add
          assign total_re = term[k-1].total_re + re;
          assign total_im = term[k-1].total_im + im;
        end
      end

      always_ff @(posedge clk_i) begin
        if (load[l]) begin
          sum_re_q[First+j] <= term[Count-1].total_re;
          sum_im_q[First+j] <= term[Count-1].total_im;
        end
      end
    end
  end

  assign valid_o = valid_q[Levels-1];
  assign re_o    = sum_re_q[0];
  assign im_o    = sum_im_q[0];

endmodule
