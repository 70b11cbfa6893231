// Each block of the patents alone: its SystemC module against its RTL module. The RTL's default
// parameters are those of the 64-point FFT, its filter, and the 7-point DFT.
#include "models/systemc/filter.h"
#include "models/systemc/prime.h"
#include "tb/models/systemc/block_bench.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

class BlockSlow : public CoreTest {
 protected:
  static RtlTop rtl(const std::string& core, const std::string& module,
                    const std::vector<std::pair<std::string, std::string>>& parameters = {}) {
    return {"fftsim_" + module, core + "/files.f", parameters, {}};
  }

  static void expect_latency(BlockBench& bench, int clocks, const char* output = "valid_o") {
    EXPECT_EQ(bench.latency_to(output), clocks) << bench.difference;
    EXPECT_GT(bench.busy_clocks, 50);
  }

  /// Frames of `beats` valid steps in a row, with at least `least_gap` idle steps between them. It
  /// calls `fill` with the place in the frame, or with -1.
  static BlockBench::Shape bursts(BlockBench& bench, int beats, int least_gap,
                                  const std::function<void(int)>& fill) {
    return [&bench, beats, least_gap, fill, start = 0](int step) mutable {
      if (step >= start + beats + least_gap) start = bench.pauses() ? start + 1 : step;
      fill(step - start < beats ? step - start : -1);
    };
  }

  /// Frames of eight reads, each with its start, and now and then a new table.
  static BlockBench::Shape reads_with_commits(BlockBench& bench, const char* read) {
    return [&bench, read, reads = 0](int step) mutable {
      const bool reading = bench.is_enabled() && !bench.pauses();
      bench.set(read, reading ? 1 : 0);
      bench.set("frame_start_i", reading && reads % 8 == 0 ? 1 : 0);
      bench.set("cfg_commit_i", step % 90 == 89 ? 1 : 0);
      reads += reading ? 1 : 0;
    };
  }

  parallel::Config fft_;
  filter::Config filter_;
  prime::Config dft_ = prime::default_config(7);
};

TEST_F(BlockSlow, ReorderBuffer) {
  parallel::modules::ReorderBuffer<> m("m", fft_);
  BlockBench bench(rtl("parallel", "reorder"), m, m.enable_i, m.beat_i, m.beat_o, m.reading_o,
                   m.read_step_o);
  expect_latency(bench, 9);
}

TEST_F(BlockSlow, FrameReorderBuffer) {
  parallel::modules::FrameReorderBuffer<> m("m", fft_);
  BlockBench bench(rtl("parallel", "frame_reorder"), m, m.enable_i, m.beat_i, m.position_i,
                   m.beat_o, m.reading_o);
  bench.shape = [&, reads = 0](int /*step*/) mutable {
    bench.set("position_i", (5 * reads + 3) % 8);
    reads += bench.is_enabled() && m.reading_o.read() ? 1 : 0;
  };
  expect_latency(bench, 9);
}

TEST_F(BlockSlow, ReadAddressGenerator) {
  fft_.order = natural_order(8);
  parallel::modules::ReadAddressGenerator m("m", fft_);
  BlockBench bench(rtl("parallel", "address_generator"), m, m.enable_i, m.advance_i,
                   m.frame_start_i, m.cfg_i, m.group_o, m.cfg_ready_o);
  bench.shape = reads_with_commits(bench, "advance_i");
  expect_latency(bench, 1, "group_o");
}

TEST_F(BlockSlow, Butterfly) {
  parallel::modules::Butterfly<> m("m", fft_, 1);
  BlockBench bench(rtl("parallel", "butterfly"), m, m.enable_i, m.beat_i, m.rotate_i, m.beat_o);
  expect_latency(bench, 3);
}

TEST_F(BlockSlow, TheBenchFailsOnAButterflyThatRoundsOtherwise) {
  fft_.fixed.rounding = Rounding::kTruncate;
  parallel::modules::Butterfly<> m("m", fft_, 1);
  BlockBench bench(rtl("parallel", "butterfly"), m, m.enable_i, m.beat_i, m.rotate_i, m.beat_o);
  EXPECT_EQ(bench.latency_to("valid_o"), -1);
  EXPECT_THAT(bench.difference, HasSubstr("differs in step 3"));
}

TEST_F(BlockSlow, TwiddleRom) {
  parallel::modules::TwiddleRom<> m("m", fft_, 2);
  BlockBench bench(rtl("parallel", "twiddle_rom"), m, m.enable_i, m.read_i, m.row_i, m.beat_o);
  bench.shape = [&](int /*step*/) { bench.set("read_i", bench.pauses() ? 0 : 1); };
  expect_latency(bench, 1, "re_o[1]");
}

TEST_F(BlockSlow, TwiddleMultiplier) {
  parallel::modules::TwiddleMultiplier<> m("m", fft_, 2);
  BlockBench bench(rtl("parallel", "twiddle_multiplier"), m, m.enable_i, m.beat_i, m.twiddle_i,
                   m.beat_o);
  bench.headroom = 1;  // no twiddle exceeds 1.0
  expect_latency(bench, 2);
}

TEST_F(BlockSlow, ConjugateGenerator) {
  filter::modules::ConjugateGenerator<> m("m", filter_);
  BlockBench bench(rtl("filter", "conjugate_generator"), m, m.enable_i, m.beat_i, m.group_i,
                   m.beat_o, m.conjugate_o);
  bench.shape = bursts(bench, 8, 0, [&](int place) {
    bench.set("valid_i", place >= 0 ? 1 : 0);
    if (place >= 0) bench.set("group_i", filter_.fft.order[place]);
  });
  expect_latency(bench, 1);
}

TEST_F(BlockSlow, CoefficientGenerator) {
  filter::modules::CoefficientGenerator<> m("m", filter_);
  BlockBench bench(rtl("filter", "coefficient_generator"), m, m.enable_i, m.reading_i, m.group_i,
                   m.frame_start_i, m.cfg_i, m.c1_o, m.c2_o, m.cfg_ready_o);
  bench.shape = reads_with_commits(bench, "reading_i");
  expect_latency(bench, 3, "c1_re_o[0]");
}

TEST_F(BlockSlow, ComplexFilter) {
  filter::modules::ComplexFilter<> m("m", filter_, /*conjugate=*/false);
  BlockBench bench(rtl("filter", "complex_multiplier"), m, m.enable_i, m.beat_i, m.coefficient_i,
                   m.beat_o);
  bench.aliases = {{"coefficient_re_i", "c_i"}, {"coefficient_im_i", "s_i"}};
  bench.shape = [&](int /*step*/) { bench.set("coefficient_overflow_i", 0); };
  expect_latency(bench, 2);
}

TEST_F(BlockSlow, ConjugateCombiner) {
  filter::modules::ConjugateCombiner<> m("m", filter_);
  BlockBench bench(rtl("filter", "conjugate_combiner"), m, m.enable_i, m.beat1_i, m.beat2_i,
                   m.rotate_i, m.beat_o);
  bench.aliases = {{"valid1_i", "valid_i"}, {"overflow1_i", "overflow_i"}};
  bench.shape = [&](int /*step*/) { bench.set("overflow2_i", 0); };
  expect_latency(bench, 1);
}

TEST_F(BlockSlow, InputPermuter) {
  prime::modules::InputPermuter m("m", dft_);
  BlockBench bench(rtl("prime", "input_permuter"), m, m.enable_i, m.beat_i, m.beat_o, m.mirror_o);
  bench.aliases = {{"mirror_re_o", "re_o[1]"}, {"mirror_im_o", "im_o[1]"}};
  expect_latency(bench, 8);
}

TEST_F(BlockSlow, PreAdder) {
  prime::modules::PreAdder m("m", dft_);
  BlockBench bench(rtl("prime", "pre_adder"), m, m.enable_i, m.beat_i, m.mirror_i, m.s_o, m.d_o);
  bench.aliases = {
      {"mirror_re_i", "re_i[1]"}, {"mirror_im_i", "im_i[1]"}, {"s_valid_o", "valid_o"}};
  expect_latency(bench, 1, "s_valid_o");
}

TEST_F(BlockSlow, RingControl) {
  prime::modules::RingControl m("m", dft_);
  BlockBench bench(rtl("prime", "ring_control"), m, m.enable_i, m.beat_i, m.ring_o);
  bench.aliases = {{"ring_turn_o", "turn_o"},
                   {"ring_first_o", "first_o"},
                   {"ring_step_o", "valid_o"},
                   {"ring_wanted_o", "wanted_o"}};
  expect_latency(bench, 3, "ring_turn_o");
}

TEST_F(BlockSlow, CirculatingFilter) {
  prime::modules::CirculatingFilter<prime::FilterKind::kSine> m("m", dft_);
  BlockBench bench(rtl("prime", "circulating_filter", {{"Kind", "1"}}), m, m.enable_i, m.beat_i,
                   m.ring_i, m.beat_o);
  for (const char* field : {"turn_i", "first_i", "step_i", "wanted_i"})
    bench.aliases[std::string("ring_") + field] = field;
  bench.headroom = 1;  // a word must have a negative
  // Three words go in, and three turns follow. The ring holds each step a clock after its turn.
  bench.shape = bursts(bench, 7, 0, [&](int place) {
    bench.set("valid_i", place >= 0 && place < 3 ? 1 : 0);
    bench.set("ring_turn_i", place >= 3 && place < 6 ? 1 : 0);
    bench.set("ring_step_i", place >= 4 ? 1 : 0);
    if (place < 4) bench.set("ring_wanted_i", 0);
  });
  expect_latency(bench, 4 + 2);
}

TEST_F(BlockSlow, Accumulator) {
  prime::modules::Accumulator m("m", dft_);
  BlockBench bench(rtl("prime", "accumulator"), m, m.enable_i, m.beat_i, m.started_i, m.pop_i,
                   m.first_o, m.sum_o);
  bench.shape = [&, samples = 0, pops = 0, started = false](int step) mutable {
    const bool valid = bench.is_enabled() && !bench.pauses();
    bench.set("valid_i", valid ? 1 : 0);
    bench.set("started_i", std::exchange(started, valid && samples % 7 == 0) ? 1 : 0);
    const bool pop = bench.is_enabled() && pops < samples / 7 && step % 3 == 2;
    bench.set("pop_i", pop ? 1 : 0);
    pops += pop ? 1 : 0;
    samples += valid ? 1 : 0;
  };
  expect_latency(bench, 7, "sum_re_o");
}

TEST_F(BlockSlow, Combiner) {
  prime::modules::Combiner m("m", dft_);
  BlockBench bench(rtl("prime", "combiner"), m, m.enable_i, m.u_i, m.v_i, m.first_i, m.sum_i,
                   m.beat_o, m.closing_o);
  bench.aliases = {{"u_valid_i", "valid_i"}};
  bench.headroom = 1;
  bench.shape = bursts(bench, 3, 1, [&](int place) { bench.set("u_valid_i", place >= 0 ? 1 : 0); });
  expect_latency(bench, 2);
}

TEST_F(BlockSlow, OutputPermuter) {
  prime::modules::OutputPermuter m("m", dft_);
  BlockBench bench(rtl("prime", "output_permuter"), m, m.enable_i, m.beat_i, m.beat_o, m.index_o);
  bench.shape = bursts(bench, 4, 3, [&](int place) {
    bench.set("valid_i", place >= 0 ? 1 : 0);
    bench.set("last_i", place == 3 ? 1 : 0);
    bench.set("index_i", place < 0 ? 0 : std::array{1, 3, 2, 0}.at(place));
    bench.set("wanted_i", place == 3 ? 1 : 3);
  });
  expect_latency(bench, 3 + 2);
}

}  // namespace
}  // namespace fftsim::tb
