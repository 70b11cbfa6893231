// A rule for techmap: the latch of a clock gate becomes the library's. dfflibmap leaves latches.
(* techmap_celltype = "$_DLATCH_N_" *)
module library_latch (input E, input D, output Q);

  wire enable;

  \$_NOT_ inverter (.A(E), .Y(enable)); @if open_when_high@
  assign enable = E; @if open_when_low@
  \@cell@ _TECHMAP_REPLACE_ (.\@enable@ (enable), .\@data@ (D), .\@output@ (Q));

endmodule
