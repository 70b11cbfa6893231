#include <malloc.h>

#include <cstdlib>
#include <systemc>

#include "sim/base/files/output_file.h"
#include "sim/cli/command_line.h"

int sc_main(int argc, char** argv) {
  fftsim::remove_drafts_on_signals();
  return fftsim::run_command_line({argv + 1, argv + argc});
}

// SystemC's own `main` would print its banner first.
int main(int argc, char** argv) {
  // A heap for each thread would keep what other threads have freed, and so grow with the threads.
  mallopt(M_ARENA_MAX, 2);
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  return sc_core::sc_elab_and_sim(argc, argv);
}
