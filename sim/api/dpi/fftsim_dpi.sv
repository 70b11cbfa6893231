// The functions of libfftsim.so, for SystemVerilog. fftsim.h says what each does.
//
//   chandle core;
//   fftsim_dpi::must(fftsim_dpi::fftsim_open("sdf", "--size 64", core));
//
// Each int that they return is a status: 0, or else fftsim_message() has the cause.
package fftsim_dpi;

  localparam int ValueBits = 2048;  // the widest port: 16 lanes of two 64-bit words
  localparam longint ValueWords = 64;

  typedef bit [ValueBits-1:0] value_t;

  import "DPI-C" function string fftsim_message();
  import "DPI-C" function string fftsim_version();

  import "DPI-C" function int fftsim_open(string name, string options, output chandle core);
  import "DPI-C" function void fftsim_close(chandle core);
  import "DPI-C" function int fftsim_property(chandle core, string name, output longint value);
  import "DPI-C" function int fftsim_table(
    chandle core, longint index, output longint frame, output longint length);
  import "DPI-C" function int fftsim_table_word(
    chandle core, longint index, longint address, output longint word);

  // The golden model.
  import "DPI-C" function int fftsim_set_frame(
    chandle core, int size, int inverse, int prefix, int strip, int shifts[9], longint shift_count);
  import "DPI-C" function int fftsim_push(chandle core, longint re, longint im, int ends_stream);
  import "DPI-C" function int fftsim_waiting(chandle core, output longint count);
  import "DPI-C" function int fftsim_pop(
    chandle core, output longint re, output longint im, output int overflowed, output int exponent);
  import "DPI-C" function int fftsim_rewind(chandle core);

  // The clocked model.
  import "DPI-C" function int fftsim_device_open(chandle core, output chandle device);
  import "DPI-C" function void fftsim_device_close(chandle device);
  import "DPI-C" function int fftsim_width(chandle device, string name, output int bits);
  import "DPI-C" function int fftsim_set(chandle device, string port, value_t value, longint words);
  import "DPI-C" function int fftsim_get(
    chandle device, string name, output value_t value, input longint words);
  import "DPI-C" function int fftsim_tick(chandle device);
  import "DPI-C" function int fftsim_clock(chandle device, output longint clock);
  import "DPI-C" function int fftsim_toggles(chandle device, string column, output longint toggles);

  // Copied into every caller, these would take several times as long to compile.

  // Ends the simulation if a call has failed.
  function automatic void must(int status);
    /* verilator no_inline_task */
    if (status != 0) $fatal(1, "fftsim: %s", fftsim_message());
  endfunction

  // Sets an input of a device.
  function automatic void drive(chandle device, string port, value_t value);
    /* verilator no_inline_task */
    must(fftsim_set(device, port, value, ValueWords));
  endfunction

  // Reads a port, a register or a word of a memory.
  function automatic value_t peek(chandle device, string name);
    value_t value;
    must(fftsim_get(device, name, value, ValueWords));
    return value;
  endfunction

  function automatic bit is_high(chandle device, string name);
    /* verilator no_inline_task */
    return peek(device, name) != 0;
  endfunction

endpackage
