#include "models/golden/parallel.h"

#include <algorithm>
#include <cmath>

#include "sim/base/random.h"
#include "tb/support/fixture.h"
#include "tb/support/property.h"

namespace fftsim::parallel {
namespace {

using tb::pick;

Config any_config() {
  Config config;
  config.lanes = 1 << pick(1, 4);
  config.size = std::max(2 * config.lanes, 1 << pick(4, 7));
  config.order = natural_order(config.groups());
  config.inverse = pick(0, 1) == 1;
  config.mirrored = pick(0, 1) == 1;
  config.fixed = {pick(4, 24),
                  pick(4, 24),
                  pick(0, 12),
                  static_cast<Scaling>(pick(0, 1)),
                  {},
                  static_cast<Rounding>(pick(0, 2)),
                  static_cast<Overflow>(pick(0, 1))};
  return config;
}

/// Noise of some level, or the corners of full scale that follow a tone.
tb::Bins any_frame(const Config& config) {
  Random random(pick(1, 1000), Random::kSignal);
  const std::int64_t limit = power_of_two(config.fixed.data_bits - 1);
  const std::int64_t peak = std::max<std::int64_t>(1, limit >> pick(0, 3));
  const int bin = pick(-config.size, config.size - 1);
  tb::Bins frame(config.size);
  for (int n = 0; n < config.size; ++n) {
    const double angle = 6.283185307179586 * bin * n / config.size;
    frame[n] = bin >= 0 ? Bin{std::cos(angle) > 0 ? limit - 1 : -limit,
                              std::sin(angle) > 0 ? limit - 1 : -limit}
                        : Bin{static_cast<std::int64_t>(random.below(2 * peak)) - peak,
                              static_cast<std::int64_t>(random.below(2 * peak)) - peak};
  }
  return frame;
}

bool transform(GoldenModel& model, const tb::Bins& frame, tb::Bins& bins) {
  std::vector<Sample> samples;
  for (const Bin& value : frame)
    samples.push_back({static_cast<int>(value.re), static_cast<int>(value.im)});
  bins.resize(frame.size());
  return model.transform(samples.data(), bins.data());
}

TEST(ParallelGolden, StaysWithinItsBoundOfTheDefinitionAndOverflowsOnlyAtTheOutput) {
  int overflowed = 0;
  int compared = 0;
  tb::for_all(200, [&] {
    const Config config = any_config();
    const tb::Bins frame = any_frame(config);
    GoldenModel model(config);
    tb::Bins bins;
    const bool overflow = transform(model, frame, bins);
    for (const WordTally& word : model.tally().words) {
      const bool may_overflow =
          &word == &model.tally().words.back() && config.fixed.scaling == Scaling::kFull;
      RC_ASSERT(word.overflows == 0 || may_overflow);
    }
    ++(overflow ? overflowed : compared);
    if (overflow) return;

    double power = 0;
    double largest = 0;
    const tb::Spectrum exact = tb::exact_dft(frame, config.inverse);
    for (int k = 0; k < config.size; ++k) {
      const std::complex<double> wanted = exact[k] / config.output_scale();
      power += std::norm(wanted);
      largest = std::max(largest, std::abs(std::complex<double>(bins[k].re, bins[k].im) - wanted));
    }
    const ErrorBound bound = error_bound(config);
    RC_ASSERT(largest <= bound.absolute + bound.relative * std::sqrt(power));
  });
  EXPECT_GT(overflowed, 10);
  EXPECT_GT(compared, 100);
}

TEST(ParallelGolden, CountsTheOperationsOfThePatentsDatapath) {
  GoldenModel model({});
  tb::Bins bins;
  transform(model, tb::Bins(64), bins);
  // 16 butterflies of 4 multiplications and 52 additions; 56 twiddles of 4 and 2.
  EXPECT_EQ(model.tally().operations.real_multiplications, 16U * 4 + 56 * 4);
  EXPECT_EQ(model.tally().operations.real_additions, 16U * 52 + 56 * 2);
}

TEST(ParallelGolden, TalliesThePeakOfEachWord) {
  GoldenModel model({});
  tb::Bins bins;
  EXPECT_FALSE(transform(model, tb::Bins(64, {-1000, 500}), bins));
  EXPECT_EQ(bins[0], (Bin{-1000, 500}));
  EXPECT_EQ(model.tally().words.front().least, -4000) << "with two guard bits";
  EXPECT_EQ(model.tally().words.back().greatest, 500);
}

}  // namespace
}  // namespace fftsim::parallel
