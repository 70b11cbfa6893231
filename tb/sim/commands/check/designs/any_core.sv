// A radix-2 FFT whose size, habits and one fault are set by tied inputs. It divides by the size, and
// a frame comes out right after it is in.
module any_core #(parameter W = 16, Lanes = 1) (
  input  logic                      clk, rst,
  input  logic [2:0]                cfg_stages,
  input  logic [3:0]                cfg_fault,
  input  logic [7:0]                cfg_amount,
  input  logic                      cfg_truncates, cfg_reverses_input, cfg_reverses_output, cfg_deaf,
  input  logic                      in_valid,
  input  logic [Lanes-1:0][W-1:0]   in_re, in_im,
  output logic                      out_valid,
  output logic [Lanes-1:0][W-1:0]   out_re, out_im
);

  localparam ValidLate = 1, DataLate = 2, InputLate = 3, OneShot = 4, UnsignedInput = 5, UnsignedOutput = 6,
             LogicalShift = 7, BinBias = 8, Twiddle = 9, Overflow = 10, Stuck = 11, Slip = 12;

  longint re[64], im[64], bins_re[64], bins_im[64];
  int size, taken, given, frames;
  assign size = 1 << cfg_stages;

  function automatic int reversed(int index);
    reversed = 0;
    for (int i = 0; i < cfg_stages; i++) reversed = reversed << 1 | index >> i & 1;
  endfunction

  function automatic longint wrapped(longint value, int bits);
    return value <<< 64 - bits >>> 64 - bits;
  endfunction

  function automatic longint halved(real value, int stage);
    longint half = longint'($floor(value / 2 + (cfg_truncates ? 0.001 : 0.251)));
    if (cfg_fault == LogicalShift && stage == 1) return wrapped(half & (1 << W - 1) - 1, W);
    return cfg_fault == Overflow && stage == 1 ? wrapped(half, W - 2) : half;
  endfunction

  task automatic transform;
    for (int stage = 0; stage < cfg_stages; stage++) begin
      int span = size >> stage + 1;
      for (int a = 0; a < size; a++) begin
        if ((a & span) == 0) begin
          real turn = -3.141592653589793 * (a % span) / span;
          real dr = re[a] - re[a + span], di = im[a] - im[a + span];
          if (cfg_fault == Twiddle && stage == cfg_amount % (cfg_stages - 1) && a == 1) turn += 0.7;
          re[a] = halved(re[a] + re[a + span], stage);
          im[a] = halved(im[a] + im[a + span], stage);
          re[a + span] = halved($floor(dr * $cos(turn) - di * $sin(turn) + 0.5), stage);
          im[a + span] = halved($floor(dr * $sin(turn) + di * $cos(turn) + 0.5), stage);
        end
      end
    end
    for (int place = 0; place < size; place++) begin
      int bin = cfg_reverses_output ? reversed(place) : place;
      logic is_hit = bin == cfg_amount % size;
      bins_re[place] = cfg_fault == Stuck && is_hit ? 0 : re[reversed(bin)] + (cfg_fault == BinBias && is_hit ? 12 : 0);
      bins_im[place] = cfg_fault == Stuck && is_hit ? 0 : im[reversed(bin)];
    end
  endtask

  // Each has the last 256 clocks.
  logic [7:0]                 now;
  logic [1:0][Lanes*W-1:0]    past_input[256], past_output[256];
  logic                       past_valid[256];
  logic [1:0][Lanes-1:0][W-1:0] sample, bin;

  assign sample           = cfg_fault == InputLate ? past_input[8'(now - cfg_amount)] : {in_im, in_re};
  assign out_valid        = past_valid[8'(now - 1 - (cfg_fault == ValidLate ? cfg_amount : 0))];
  assign {out_im, out_re} = past_output[8'(now - 1 - (cfg_fault == DataLate ? cfg_amount : 0))];

  always @(posedge clk) begin
    automatic logic is_giving = frames > 0 && given < size;
    for (int lane = 0; lane < Lanes; lane++) begin
      automatic int place = (given + lane) % size;
      bin[0][lane] = !is_giving ? 0 : cfg_fault == UnsignedOutput ? (bins_re[place] & (1 << W) - 1) >> 1 : bins_re[place];
      bin[1][lane] = !is_giving ? 0 : cfg_fault == UnsignedOutput ? (bins_im[place] & (1 << W) - 1) >> 1 : bins_im[place];
    end
    now              <= now + 1;
    past_input[now]  <= {in_im, in_re};
    past_output[now] <= bin;
    past_valid[now]  <= is_giving && !rst && !(cfg_fault == Slip && frames == 80 && given == 0);
    if (is_giving) given += Lanes;
    if (in_valid && !(cfg_deaf && is_giving)) begin
      for (int lane = 0; lane < Lanes; lane++) begin
        automatic int index = cfg_reverses_input ? reversed(taken) : taken;
        re[index] = cfg_fault == UnsignedInput ? longint'(sample[0][lane]) : wrapped(sample[0][lane], W);
        im[index] = cfg_fault == UnsignedInput ? longint'(sample[1][lane]) : wrapped(sample[1][lane], W);
        taken++;
      end
      if (taken == size) begin
        if (cfg_fault != OneShot || frames == 0) transform();
        frames++;
        {taken, given} = 0;
      end
    end
    if (rst) {taken, given, frames} = 0;
  end

endmodule
