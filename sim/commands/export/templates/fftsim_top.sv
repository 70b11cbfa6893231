@title_comment@
// DATASHEET.md describes the ports.
// @if notice@
@notice_comment@ @if notice@
module fftsim_top (
@port_declarations@
);

  // This configuration has no use for some of the core's ports. @if idle_ports@
  /* verilator lint_off PINCONNECTEMPTY */ @if idle_ports@
  @module@ #(
@parameters@
  ) core (@connections@);
  /* verilator lint_on PINCONNECTEMPTY */ @if idle_ports@

endmodule
