#include <gtest/gtest.h>

#include "models/blocks/prime/product_tree.h"
#include "sim/base/random.h"

namespace fftsim::prime {
namespace {

std::vector<Sample> random_words(Random& random, std::size_t count, int bits) {
  std::vector<Sample> words(count);
  for (Sample& word : words) {
    const Sample drawn = random.pair_below(power_of_two(bits));
    word = {drawn.re - (1 << (bits - 1)), drawn.im - (1 << (bits - 1))};
  }
  return words;
}

template <bool IsComplex>
void expect_exact_sum(int taps, int latency, bool use_simd) {
  Random random(taps, Random::kSignal);
  const std::vector<Sample> coefficients = random_words(random, taps, 23);
  const std::vector<Sample> words = random_words(random, taps + kGroup, 25);
  TapWords ring(taps);
  for (auto word = words.rbegin(); word != words.rend(); ++word) ring.move_up(ring, *word);

  Bin expected;
  for (int r = 0; r < taps; ++r) {
    const Bin c = {coefficients[r].re, IsComplex ? coefficients[r].im : 0};
    expected.re += c.re * words[r].re - c.im * words[r].im;
    expected.im += c.re * words[r].im + c.im * words[r].re;
  }
  ProductTree<IsComplex> tree(coefficients, 48, use_simd);
  for (int clock = 0; clock < latency; ++clock) {
    EXPECT_FALSE(tree.valid());
    tree.advance(ring, clock == 0, clock == 0);
  }
  EXPECT_TRUE(tree.valid());
  EXPECT_TRUE(tree.sum() == expected) << taps << " taps, " << IsComplex << use_simd;
}

TEST(PrimeProductTree, GivesTheExactSumOfTheWidestWordsWithAndWithoutSimd) {
  for (const auto& [taps, latency] : std::vector<std::pair<int, int>>{
           {1, 2}, {8, 2}, {9, 2}, {64, 2}, {65, 3}, {512, 3}, {513, 4}, {1200, 4}}) {
    for (const bool use_simd : {false, true}) {
      expect_exact_sum<false>(taps, latency, use_simd);
      expect_exact_sum<true>(taps, latency, use_simd);
    }
  }
}

}  // namespace
}  // namespace fftsim::prime
