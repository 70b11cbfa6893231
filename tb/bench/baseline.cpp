// The benchmark's yardstick: a plain loop around a Verilated core, with no SystemC and no counting.
// It prints the seconds that it took.
//
//     Vcore CLOCKS BEATS BITS PAUSES
//
// A frame has BEATS beats, or with 0 the stream is endless. A component has BITS bits. PAUSES is
// the chance of a gap in each clock, and that of a stall.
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

/// Noise at half of full scale, in components of whole bytes.
template <class Bytes>
void fill_with_noise(Bytes& bytes, int bits, std::minstd_rand& random) {
  const std::size_t step = (bits + 7) / 8;
  for (std::size_t at = 0; at + step <= bytes.size(); at += step) {
    const long word = static_cast<long>(random() % (1L << (bits - 1))) - (1L << (bits - 2));
    std::memcpy(&bytes[at], &word, step);
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 5) return 2;
  const long clocks = std::atol(argv[1]);
  const long beats = std::atol(argv[2]);
  VerilatedContext context;
  context.threads(1);
  Vcore core(&context);

  // All that is random is drawn ahead. The pauses are too many for a branch predictor to learn.
  constexpr std::size_t kPatterns = 1024;
  constexpr std::size_t kPauses = 1 << 18;
  static std::array<std::array<char, sizeof(core.s_axis_tdata)>, kPatterns> patterns;
  static std::array<std::array<bool, 2>, kPauses> pauses;
  std::minstd_rand random;
  std::bernoulli_distribution pause(std::atof(argv[4]));
  for (auto& pattern : patterns) fill_with_noise(pattern, std::atoi(argv[3]), random);
  for (auto& both : pauses) both = {pause(random), pause(random)};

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
  core.aresetn = 1;
  long step = 0;
  long outputs = 0;
  bool is_offering = false;
  const auto start = std::chrono::steady_clock::now();
  for (long clock = 0; clock < clocks; ++clock) {
    const auto [gap, stall] = pauses[clock % kPauses];
    if (!is_offering) {
      std::memcpy(static_cast<void*>(&core.s_axis_tdata), patterns[clock % kPatterns].data(),
                  sizeof(core.s_axis_tdata));
      core.s_axis_tlast = step + 1 == beats ? 1 : 0;
      core.s_axis_tvalid = gap ? 0 : 1;
    }
    core.m_axis_tready = stall ? 0 : 1;
    is_offering = core.s_axis_tvalid > core.s_axis_tready;
    if ((core.s_axis_tvalid & core.s_axis_tready) != 0)
      step = core.s_axis_tlast != 0 ? 0 : step + 1;
    edge();
    outputs += core.m_axis_tvalid;
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%.9f\n", elapsed.count());
  return outputs > 0 ? 0 : 1;
}
