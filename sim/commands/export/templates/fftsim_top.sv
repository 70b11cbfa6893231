@title_comment@
// DATASHEET.md describes the ports.
module fftsim_top (
@port_declarations@
);

  @module@ #(
@parameters@
  ) core (@connections@);

endmodule
