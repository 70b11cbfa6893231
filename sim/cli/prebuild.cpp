// A step of the build: compiles each core's RTL in its default configuration.
#include <exception>
#include <systemc>

#include "sim/cores/core.h"
#include "sim/engines/rtl/library_cache.h"
#include "sim/support/text.h"

// SystemC's library refers to this name.
int sc_main(int /*argc*/, char** /*argv*/) {
  try {
    for (const fftsim::Core& core : fftsim::cores())
      fftsim::prebuild_rtl_library(core.configure({})->rtl());
  } catch (const std::exception& error) {
    fftsim::tell(error.what());
    return fftsim::kSystemFailed;
  }
  return fftsim::kPassed;
}

int main(int argc, char** argv) { return sc_main(argc, argv); }
