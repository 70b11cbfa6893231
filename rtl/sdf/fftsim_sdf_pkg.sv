// Codes of the delay-feedback FFT's parameters.
package fftsim_sdf_pkg;

  // Values of `Scaling`. Any other takes the shifts from `Shifts`.
  localparam ScaleFull = 0;
  localparam ScaleNone = 1;
  localparam ScaleBlock = 3;

  // Values of `Window`, beside 0 for none.
  localparam Hann = 1;
  localparam Hamming = 2;
  localparam BlackmanHarris = 3;
  localparam WindowTable = 4;

endpackage
