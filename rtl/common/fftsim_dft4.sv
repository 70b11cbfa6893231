// 4-point DFTs of the lanes that lie Stride apart, in place: bins 0, 2, 1 and 3 replace inputs
// 0, 1, 2 and 3. Combinational: two adders.
module fftsim_dft4 #(
  parameter Lanes  = 8,
  parameter Width  = 16,
  parameter Stride = 1
) (
  input  logic [Lanes*Width-1:0]     re_i,
  input  logic [Lanes*Width-1:0]     im_i,
  output logic [Lanes*(Width+2)-1:0] re_o,
  output logic [Lanes*(Width+2)-1:0] im_o
);

  // The lanes of input 3 of each DFT.
  localparam LastInputs = Stride == 1 ? 'h8888 : Stride == 2 ? 'hc0c0 : 'hf000;

  logic [Lanes*(Width+1)-1:0] re, im;

  fftsim_dft2 #(.Lanes(Lanes), .Width(Width), .Distance(2 * Stride), .TurnLanes(LastInputs)) first (
    .re_i, .im_i, .re_o(re), .im_o(im)
  );

  fftsim_dft2 #(.Lanes(Lanes), .Width(Width + 1), .Distance(Stride)) second (
    .re_i(re), .im_i(im), .re_o, .im_o
  );

endmodule
