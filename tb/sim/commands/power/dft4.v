// A 4-point DFT in the style of an ASIC: its reset is asynchronous, sets some registers and clears
// others, and its clock has a name of its own. `bit` is a name that SystemVerilog reserves.
module dft4 #(parameter Width = 4) (
  input                         ck_core, arst_n, valid_in,
  input  signed     [Width-1:0] re_in, im_in,
  output reg                    valid_out,
  output reg signed [Width+1:0] re_out, im_out
);

  reg [3:0] place;  // of the next sample, one-hot
  reg [3:0] bit;    // of the next bin; zero if there is none
  reg signed [Width-1:0] re0, im0, re1, im1, re2, im2;
  reg signed [Width+1:0] even_re, even_im, odd_re, odd_im, a_re, a_im, b_re, b_im;
  reg [1:0] gains [0:1];
  reg is_new = 1;

  initial $readmemh("gains.mem", gains);

  always @(posedge ck_core or negedge arst_n)
    if (!arst_n) place <= 1;
    else if (valid_in) place <= {place[2:0], place[3]};

  always @(posedge ck_core or negedge arst_n)
    if (!arst_n) {bit, valid_out} <= 0;
    else {bit, valid_out} <= {bit[2:0], valid_in && place[3], |bit && !is_new};

  always @(posedge ck_core) begin
    if (valid_in) is_new <= 0;
    if (valid_in) {re0, im0, re1, im1, re2, im2} <= {re1, im1, re2, im2, re_in, im_in};
    if (valid_in && place[3]) begin
      even_re <= re0 + re2;   even_im <= im0 + im2;
      odd_re  <= re1 + re_in; odd_im  <= im1 + im_in;
      a_re    <= re0 - re2;   a_im    <= im0 - im2;
      b_re    <= im1 - im_in; b_im    <= re_in - re1;
    end
    re_out <= gains[bit[0]] * (bit[0] ? even_re + odd_re : bit[1] ? a_re + b_re :
                               bit[2] ? even_re - odd_re : a_re - b_re);
    im_out <= bit[0] ? even_im + odd_im : bit[1] ? a_im + b_im :
              bit[2] ? even_im - odd_im : a_im - b_im;
  end

  // synopsys translate_off
  real seconds;
  always @(posedge ck_core) seconds <= $realtime;
  // synopsys translate_on

endmodule
