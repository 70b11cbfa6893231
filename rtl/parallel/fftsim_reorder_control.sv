// Counts the writes and reads of a reorder buffer, in spans of 2^SpanBits beats. A read
// follows once Lag + 1 beats are waiting or its span is complete, so the last span comes out
// without further input. An overflow anywhere in a span leaves with the span's last beat.
module fftsim_reorder_control #(
  parameter SpanBits  = 3,
  parameter Lag       = 7,
  parameter CountBits = SpanBits + 1  // of the read count; more than SpanBits
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 enable_i,
  input  logic                 valid_i,
  input  logic                 overflow_i,
  output logic [SpanBits:0]    write_step_o,  // bit SpanBits tells odd spans from even ones
  output logic [CountBits-1:0] read_step_o,
  output logic                 reading_o,     // the next enabled edge reads
  output logic                 valid_o,
  output logic                 overflow_o
);

  logic [SpanBits:0] write_step_q, waiting;
  logic [CountBits-1:0] read_step_q;
  logic valid_q, overflow_seen_q, overflow_held_q, overflow_q;
  logic last_write, last_read;

  assign waiting    = write_step_q - read_step_q[SpanBits:0];
  assign reading_o  = waiting > (SpanBits + 1)'(Lag) ||
                      write_step_q[SpanBits] != read_step_q[SpanBits];
  assign last_write = &write_step_q[SpanBits-1:0];
  assign last_read  = &read_step_q[SpanBits-1:0];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      write_step_q    <= '0;
      read_step_q     <= '0;
      valid_q         <= 1'b0;
      overflow_seen_q <= 1'b0;
      overflow_held_q <= 1'b0;
      overflow_q      <= 1'b0;
    end else if (enable_i) begin
      valid_q    <= reading_o;
      overflow_q <= reading_o && last_read && overflow_held_q;
      if (reading_o) read_step_q <= read_step_q + 1'b1;
      if (valid_i) begin
        write_step_q    <= write_step_q + 1'b1;
        overflow_seen_q <= !last_write && (overflow_seen_q || overflow_i);
        if (last_write) overflow_held_q <= overflow_seen_q || overflow_i;
      end
    end
  end

  assign write_step_o = write_step_q;
  assign read_step_o  = read_step_q;
  assign valid_o      = valid_q;
  assign overflow_o   = overflow_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("unread beat overwritten") room (
    .clk_i, .rst_ni, .holds_i(waiting <= 1 << SpanBits)
  );
`endif

endmodule
