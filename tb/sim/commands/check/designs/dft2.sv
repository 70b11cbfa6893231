// A 2-point DFT whose ports and registers have each of the shapes that SystemVerilog allows.
interface held_if (input logic clk, valid);
  logic [2:0] beats;
  logic [6:0] copy;
  logic       mark;
  always_ff @(posedge clk) beats <= beats + valid;
endinterface

module marker (held_if bus);
  always_ff @(posedge bus.clk) bus.mark <= bus.valid;
endmodule

module dft2 (
  input  logic             clk, in_valid,
  input  logic [1:0][15:0] in_re, in_im,
  output logic             out_valid,
  output logic [1:0][16:0] out_re, out_im
);

  typedef struct packed {logic signed [16:0] re, im;} word_t;

  word_t           sum;               // 34 bits
  logic [16:0]     difference[2][1];  // 34
  logic [1:0][3:0] history[2][3];     // 48
  logic            valids[3];         // 3

  held_if held (.clk, .valid(in_valid));
  marker marker (held);

  always_ff @(posedge clk) begin
    sum.re           <= $signed(in_re[0]) + $signed(in_re[1]);
    sum.im           <= $signed(in_im[0]) + $signed(in_im[1]);
    difference[0][0] <= $signed(in_re[0]) - $signed(in_re[1]);
    difference[1][0] <= $signed(in_im[0]) - $signed(in_im[1]);
    history[1][2]    <= ~history[1][2];
    valids[2]        <= in_valid;
    held.copy        <= in_re[0][6:0];
  end

  assign out_valid = valids[2];
  assign out_re    = {difference[0][0], sum.re};
  assign out_im    = {difference[1][0], sum.im};

endmodule
