#include "models/fixed/lanes.h"

#include <gtest/gtest.h>

#include <array>

#include "sim/base/random.h"

namespace fftsim {
namespace {

template <class Lanes>
class LaneType : public testing::Test {
 protected:
  void SetUp() override {
    if (Lanes::kVector && !simd::available()) GTEST_SKIP() << "this processor has no AVX2";
  }

  Lanes random_words(int bits) {
    return Lanes::generate([&](int) {
      return static_cast<std::int64_t>(random_.below(power_of_two(bits))) - power_of_two(bits - 1);
    });
  }

 private:
  Random random_{1, Random::kSignal};
};

using LaneTypes = testing::Types<NarrowLanes<4>, NarrowLanes<8>, NarrowLanes<16>, LongLanes<2>,
                                 LongLanes<16>, WideLanes<2>, WideLanes<16>>;
TYPED_TEST_SUITE(LaneType, LaneTypes, );

TYPED_TEST(LaneType, ProductsAndTheirRoundingEqualScalarArithmetic) {
  for (int round = 0; round < 100; ++round) {
    const TypeParam a = this->random_words(kNarrowBits);
    const TypeParam b = this->random_words(23);
    const Products<TypeParam> products = multiply(a, b);
    const auto rounded =
        narrow<TypeParam>(Rounder<Products<TypeParam>>(22, Rounding::kConvergent)(products));
    for (int lane = 0; lane < TypeParam::kLanes; ++lane) {
      const std::int64_t product = std::int64_t{a[lane]} * b[lane];
      ASSERT_EQ(static_cast<std::int64_t>(*products.address(lane)), product);
      ASSERT_EQ(rounded[lane], Rounder<>(22, Rounding::kConvergent)(product));
    }
  }
}

TEST(LongLanes, MultiplyAndRoundWordsOfFortyBits) {
  if (!simd::available()) GTEST_SKIP() << "this processor has no AVX2";
  using Lanes = LongLanes<4>;
  constexpr std::int64_t kLeast = -power_of_two(39);
  constexpr std::array<std::int64_t, 4> kWords = {kLeast, -kLeast - 1, -power_of_two(31),
                                                  0x7fffffff};
  for (const std::int64_t factor : {-power_of_two(22), power_of_two(22), std::int64_t{-3}}) {
    const Lanes products =
        multiply(Lanes::generate([&](int i) { return kWords[i]; }), Lanes::all(factor));
    const Lanes floors = Rounder<Lanes>(22, Rounding::kTruncate)(products);
    for (int lane = 0; lane < Lanes::kLanes; ++lane) {
      EXPECT_EQ(products[lane], kWords[lane] * factor);
      EXPECT_EQ(floors[lane], kWords[lane] * factor >> 22);
    }
  }
}

TYPED_TEST(LaneType, SwappingExchangesLanesByExclusiveOr) {
  const TypeParam words = this->random_words(20);
  for (int distance = 0; distance < TypeParam::kLanes; ++distance) {
    for (int lane = 0; lane < TypeParam::kLanes; ++lane)
      ASSERT_EQ(words.swapped(distance)[lane], words[lane ^ distance]);
  }
  EXPECT_TRUE(words.template swapped<1>() == words.swapped(1));
  EXPECT_FALSE(words.template swapped<1>() == words);
}

TYPED_TEST(LaneType, ScatterAndGatherKeepEachLane) {
  const ComplexLanes<TypeParam> words = {this->random_words(30), this->random_words(30)};
  std::array<Complex<typename TypeParam::Element>, TypeParam::kLanes> cells;
  std::array<Bin, TypeParam::kLanes> bins;
  const auto at = [&](int lane) -> auto& { return cells[TypeParam::kLanes - 1 - lane]; };
  scatter(words, at);
  store(words, bins.data());
  for (int lane = 0; lane < TypeParam::kLanes; ++lane) {
    EXPECT_TRUE(at(lane).re == words.re[lane] && at(lane).im == words.im[lane]);
    EXPECT_TRUE(bins[lane] == (Bin{words.re[lane], words.im[lane]}));
  }
  EXPECT_TRUE(gather<TypeParam>([&](int lane) -> const auto& { return at(lane); }) == words);
}

TYPED_TEST(LaneType, ARowMayStartAtAnyWord) {
  const ComplexLanes<TypeParam> words = {this->random_words(30), this->random_words(30)};
  alignas(32) std::array<Complex<typename TypeParam::Element>, 1 + TypeParam::kLanes> cells;
  store_row(words, &cells[1]);
  for (int lane = 0; lane < TypeParam::kLanes; ++lane)
    EXPECT_TRUE(cells[1 + lane].re == words.re[lane] && cells[1 + lane].im == words.im[lane]);
  EXPECT_TRUE(load_row<TypeParam>(&cells[1]) == words);
}

TYPED_TEST(LaneType, AnOverflowInAnyOneLaneIsSeen) {
  const Limiter<TypeParam> limiter(8, Overflow::kSaturate);
  for (int lane = 0; lane < TypeParam::kLanes; ++lane) {
    ComplexLanes<TypeParam> words = {
        TypeParam::all(127), TypeParam::generate([&](int i) { return i == lane ? -129 : -128; })};
    EXPECT_TRUE(limit(limiter, words));
    EXPECT_EQ(words.im[lane], -128);
    EXPECT_FALSE(limit(limiter, words));
  }
}

}  // namespace
}  // namespace fftsim
