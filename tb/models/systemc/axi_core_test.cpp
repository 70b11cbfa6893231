#include "models/systemc/prime.h"
#include "sim/base/installation.h"
#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

TEST(AxiCore, WrongWidthsAreRefusedWithTheRightOnes) {
  using Dft = prime::Datapath<prime::SplitFilters>;
  prime::Config config = prime::default_config(7);
  config.fixed.scaling = Scaling::kNone;
  EXPECT_THAT([&] { (AxiCore<Dft, AxiWidths<32, 32, 4>>("dft", Dft(config))); },
              testing::ThrowsMessage<ConfigError>(HasSubstr("use AxiWidths<32, 48, 4, 1, 1>")));
}

using AxiCoreSlow = ProgramTest;

TEST_F(AxiCoreSlow, AModelAndItsVerilatedRtlTakeEachOthersPlace) {
  write("h.txt", "1\n");
  report("export filter --size 16 --lanes 2 --overlap 2 --data-bits 12 --taps h.txt --dir core");
  std::filesystem::create_directory_symlink(source_folder(), path("fftsim"));
  const ToolResult result = shell(R"sh(
    cd core && verilator --sc --pins-bv 2 -f files.f --top-module fftsim_top --prefix Vfilter &&
    include=$(verilator --getenv VERILATOR_ROOT)/include &&
    for file in ../fftsim/tb/models/systemc/swap/platform.cpp obj_dir/*.cpp \
        "$include"/verilated{,_threads}.cpp; do echo "#include \"$file\""; done > all.cpp &&
    c++ -std=c++17 -w -DVM_SC=1 -I ../fftsim -I obj_dir -I "$include" -I "$include/vltstd" all.cpp \
      "$(dirname "$0")/models/libfftsim_models.a" $(pkg-config --cflags --libs systemc) -pthread &&
    ./a.out)sh");
  EXPECT_THAT(result.output, HasSubstr("equal, busy")) << result.errors;
}

}  // namespace
}  // namespace fftsim::tb
