// Takes the samples of +input=FILE through the golden model of +core=NAME with +options=TEXT, and
// writes the bins to bins.txt and a line for each frame. +size=N first makes the frames inverse ones
// of so many points.
module golden_tb;
  import fftsim_dpi::*;

  chandle core;
  string name, options, path;
  int samples, results, size, overflowed, exponent, shifts[9];
  longint re, im, waiting;

  initial begin
    if (!$value$plusargs("core=%s", name) || !$value$plusargs("input=%s", path)) $fatal(1, "usage");
    if (!$value$plusargs("options=%s", options)) options = "";
    must(fftsim_open(name, options, core));
    if ($value$plusargs("size=%d", size)) begin
      shifts[0:1] = '{1, 2};
      must(fftsim_set_frame(core, size, 1, 0, 0, shifts, 2));
    end

    samples = $fopen(path, "r");
    results = $fopen("bins.txt", "w");
    while ($fscanf(samples, "%d %d\n", re, im) == 2) begin
      must(fftsim_push(core, re, im, int'($feof(samples) != 0)));
      must(fftsim_waiting(core, waiting));
      for (longint left = waiting; left > 0; left--) begin
        must(fftsim_pop(core, re, im, overflowed, exponent));
        $fdisplay(results, "%0d %0d", re, im);
      end
      if (waiting > 0) $display("overflowed %0d, exponent %0d", overflowed, exponent);
    end
    $fclose(results);
    fftsim_close(core);
    $finish;
  end

endmodule
