#include <gtest/gtest.h>

#include <cstdlib>
#include <systemc>

int sc_main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}

int main(int argc, char** argv) {
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  setenv("XDG_CACHE_HOME", FFTSIM_TEST_CACHE, 1);
  // Each `verilator --binary` compiles the same runtime.
  setenv("OBJCACHE", "ccache", 1);
  // Only scripts/mutate runs the tests on another copy of the RTL.
  if (std::getenv("FFTSIM_MUTANT") == nullptr) unsetenv("FFTSIM_RTL_DIR");
  // Set RC_PARAMS yourself to try other cases.
  setenv("RC_PARAMS", "seed=1", 0);
  return sc_core::sc_elab_and_sim(argc, argv);
}
