// Steps of the build: `fftsim_prebuild rtl` compiles each core's RTL in its default configuration,
// and `fftsim_prebuild man FILE` writes the man page.
#include <exception>
#include <systemc>

#include "sim/base/text.h"
#include "sim/cli/man_page.h"
#include "sim/cores/core.h"
#include "sim/harness/rtl/library_cache.h"

// SystemC's library refers to this name.
int sc_main(int argc, char** argv) {
  try {
    if (argc == 3) {
      fftsim::write_inputs({{argv[2], fftsim::man_page()}}, ".");
    } else {
      std::vector<fftsim::RtlTop> tops;
      for (const fftsim::Core& core : fftsim::cores()) tops.push_back(core.configure({})->rtl());
      fftsim::prebuild_rtl_libraries(tops);
    }
  } catch (const std::exception& error) {
    fftsim::tell(error.what());
    return fftsim::kSystemFailed;
  }
  return fftsim::kPassed;
}

int main(int argc, char** argv) { return sc_main(argc, argv); }
