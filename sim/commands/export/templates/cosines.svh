  // cos(2 pi k / n) as a coefficient of `bits` bits: 1.0 is 2^(bits - 2), rounded to nearest.
  // Taylor's series for an angle of at most pi, in integers with 60 fraction bits.
  function automatic integer cosine(input integer k, input integer n, input integer bits);
    logic [127:0] angle, square, term, sum;
    integer turned, i;
    turned = (k < 0 ? -k : k) % n;
    if (2 * turned > n) turned = n - turned;
    angle  = 128'h6487ed5110b4611a * {96'd0, turned} / {96'd0, n};
    square = angle * angle >> 60;
    term   = 128'd1 << 60;
    sum    = term + (128'd1 << 61 - bits);
    for (i = 1; i <= 16; i = i + 1) begin
      term = (term * square >> 60) / {96'd0, 32'd2 * i * (32'd2 * i - 32'd1)};
      sum  = i % 2 == 1 ? sum - term : sum + term;
    end
    sum    = sum >> 62 - bits;
    cosine = sum[31:0];
  endfunction

  // sin(2 pi k / n), likewise.
  function automatic integer sine(input integer k, input integer n, input integer bits);
    sine = cosine(4 * k - n, 4 * n, bits);
  endfunction
