// The benchmark's yardstick: a plain loop around a Verilated core, with no SystemC and no counting.
// Its arguments are the clocks to run and the beats in a frame, or 0 for an endless stream.
// It prints the seconds taken.
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>

#include "Vcore.h"
#if VM_TRACE
#include <verilated_vcd_c.h>
#endif

namespace {

/// Only a stream core has tkeep, and for it the first overload is the better match.
template <class Core>
auto keep_every_byte(Core& core, int /*preferred*/) -> decltype(void(core.s_axis_tkeep)) {
  std::memset(static_cast<void*>(&core.s_axis_tkeep), 0xff, sizeof(core.s_axis_tkeep));
}
template <class Core>
void keep_every_byte(Core& /*core*/, long /*fallback*/) {}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const long clocks = std::atol(argv[1]);
  const long beats = std::atol(argv[2]);
  VerilatedContext context;
  context.threads(1);
  Vcore core(&context);

  // Noise at half of full scale, in 16-bit components.
  constexpr std::size_t kPatterns = 1024;
  static std::array<std::array<std::int16_t, sizeof(core.s_axis_tdata) / 2>, kPatterns> patterns;
  std::minstd_rand random;
  for (auto& pattern : patterns) {
    for (std::int16_t& word : pattern) word = static_cast<std::int16_t>(random() % 32768 - 16384);
  }

#if VM_TRACE
  context.traceEverOn(true);
  VerilatedVcdC vcd;
  core.trace(&vcd, 99);
  vcd.open("baseline.vcd");
#endif
  const auto edge = [&] {
    for (const int level : {0, 1}) {
      core.aclk = level;
      core.eval();
#if VM_TRACE
      context.timeInc(1);
      vcd.dump(context.time());
#endif
    }
  };
  edge();
  keep_every_byte(core, 0);
  core.aresetn = core.s_axis_tvalid = core.m_axis_tready = 1;

  long step = 0;
  long outputs = 0;
  const auto start = std::chrono::steady_clock::now();
  for (long clock = 0; clock < clocks; ++clock) {
    std::memcpy(static_cast<void*>(&core.s_axis_tdata), patterns[clock % kPatterns].data(),
                sizeof(core.s_axis_tdata));
    core.s_axis_tlast = step + 1 == beats ? 1 : 0;
    if (core.s_axis_tready != 0) step = core.s_axis_tlast != 0 ? 0 : step + 1;
    edge();
    outputs += core.m_axis_tvalid;
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%.9f\n", elapsed.count());
  return outputs > 0 ? 0 : 1;
}
