// Many frames at once give what they give one by one.
#include "models/golden/mixed_radix.h"
#include "models/golden/parallel.h"
#include "models/golden/sdf.h"
#include "sim/base/random.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

constexpr std::size_t kFrames = 19;

void draw_words(FixedPoint& fixed, Random& random) {
  fixed.data_bits = 4 + static_cast<int>(random.below(21));
  fixed.twiddle_bits = 4 + static_cast<int>(random.below(21));
  fixed.rounding = static_cast<Rounding>(random.below(3));
  fixed.overflow = static_cast<Overflow>(random.below(2));
  if (random.chance(0.3)) fixed.scaling = Scaling::kNone;
}

/// A tone that goes round the corners of the range, which overflows, and then noise.
std::vector<Sample> draw_samples(std::size_t count, int bits, Random& random) {
  const auto half = static_cast<std::int32_t>(power_of_two(bits - 1));
  std::vector<Sample> samples(count);
  for (std::size_t n = 0; n < count / 3; ++n)
    samples[n] = {(n + 4) % 16 < 8 ? half - 1 : -half, n % 16 < 8 ? half - 1 : -half};
  for (std::size_t n = count / 3; n < count; ++n) {
    const Sample drawn = random.pair_below(power_of_two(bits));
    samples[n] = {drawn.re - half, drawn.im - half};
  }
  return samples;
}

/// Returns the overflows.
std::uint64_t expect_equal(const Tally& a, const Tally& b) {
  EXPECT_EQ(a.operations.real_multiplications, b.operations.real_multiplications);
  EXPECT_EQ(a.operations.real_additions, b.operations.real_additions);
  for (std::size_t i = 0; i < a.words.size(); ++i) {
    EXPECT_EQ(std::tie(a.words[i].overflows, a.words[i].least, a.words[i].greatest),
              std::tie(b.words[i].overflows, b.words[i].least, b.words[i].greatest))
        << a.words[i].block;
  }
  return a.overflows();
}

TEST(ManyFrames, ParallelGivesWhatItDoesOneByOne) {
  Random random(1, Random::kSignal);
  std::uint64_t overflows = 0;
  for (int round = 0; round < 60; ++round) {
    parallel::Config config = parallel::default_config(32 << random.below(3), 2 << random.below(4));
    draw_words(config.fixed, random);
    config.inverse = random.chance(0.5);
    config.mirrored = random.chance(0.5);
    const std::size_t size = config.size;
    const std::vector<Sample> samples =
        draw_samples(kFrames * size, config.fixed.data_bits, random);

    parallel::GoldenModel many(config);
    parallel::GoldenModel single(config);
    Bins together(samples.size());
    Bins apart(samples.size());
    many.transform(samples.data(), together.data(), kFrames);
    for (std::size_t i = 0; i < kFrames; ++i)
      single.transform(&samples[i * size], &apart[i * size]);
    ASSERT_TRUE(together == apart) << round;
    overflows += expect_equal(many.tally(), single.tally());
  }
  EXPECT_GT(overflows, 0U);
}

TEST(ManyFrames, MixedRadixGivesWhatItDoesOneByOne) {
  Random random(3, Random::kSignal);
  std::uint64_t overflows = 0;
  for (int round = 0; round < 60; ++round) {
    mixed_radix::Config config;
    config.size = std::array{6, 25, 32, 90, 200}.at(round % 5);
    draw_words(config.fixed, random);
    config.inverse = random.chance(0.5);
    const std::size_t size = config.size;
    const std::vector<Sample> samples =
        draw_samples(kFrames * size, config.fixed.data_bits, random);

    mixed_radix::GoldenModel many(config);
    mixed_radix::GoldenModel single(config);
    Bins together(samples.size());
    Bins apart(samples.size());
    many.transform(samples.data(), together.data(), config.settings(), kFrames);
    for (std::size_t i = 0; i < kFrames; ++i)
      single.transform(&samples[i * size], &apart[i * size]);
    ASSERT_TRUE(together == apart) << round;
    overflows += expect_equal(many.tally(), single.tally());
  }
  EXPECT_GT(overflows, 0U);
}

TEST(ManyFrames, SdfGivesWhatItDoesOneByOne) {
  Random random(2, Random::kSignal);
  std::uint64_t overflows = 0;
  for (int round = 0; round < 60; ++round) {
    sdf::Config config = sdf::default_config(32 << random.below(3), 1 << random.below(5));
    draw_words(config.fixed, random);
    config.inverse = random.chance(0.5);
    config.prefix = 16 * static_cast<int>(random.below(2));
    config.strip = 16 * static_cast<int>(random.below(2));
    config.choose_words();
    const std::size_t in = config.strip + config.size;
    const std::size_t out = config.prefix + config.size;
    const std::vector<Sample> samples = draw_samples(kFrames * in, config.fixed.data_bits, random);

    sdf::GoldenModel many(config);
    sdf::GoldenModel single(config);
    Bins together(kFrames * out);
    Bins apart(kFrames * out);
    many.transform(samples.data(), together.data(), config.settings(), kFrames);
    for (std::size_t i = 0; i < kFrames; ++i) single.transform(&samples[i * in], &apart[i * out]);
    ASSERT_TRUE(together == apart) << round;
    overflows += expect_equal(many.tally(), single.tally());
  }
  EXPECT_GT(overflows, 0U);
}

}  // namespace
}  // namespace fftsim::tb
