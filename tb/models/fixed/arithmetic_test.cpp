#define SC_INCLUDE_FX
#include "models/fixed/arithmetic.h"

#include <gtest/gtest.h>

#include <cmath>
#include <systemc>

#include "models/fixed/coefficient.h"

namespace fftsim {
namespace {

constexpr int kWidth = 5;

std::int64_t by_sc_fixed(int value, int shift, sc_dt::sc_q_mode rounding,
                         sc_dt::sc_o_mode overflow) {
  return sc_dt::sc_fix(std::ldexp(value, -shift), kWidth, kWidth, rounding, overflow).to_int64();
}

TEST(Arithmetic, RoundingAndOverflowEqualScFixed) {
  for (const auto& [rounding, sc_rounding] : {std::pair(Rounding::kConvergent, sc_dt::SC_RND_CONV),
                                              std::pair(Rounding::kHalfUp, sc_dt::SC_RND),
                                              std::pair(Rounding::kTruncate, sc_dt::SC_TRN)}) {
    for (const auto& [overflow, sc_overflow] : {std::pair(Overflow::kSaturate, sc_dt::SC_SAT),
                                                std::pair(Overflow::kWrap, sc_dt::SC_WRAP)}) {
      const Limiter<> limiter(kWidth, overflow);
      for (int shift = 0; shift <= 4; ++shift) {
        for (int value = -600; value <= 600; ++value) {
          const std::int64_t rounded = Rounder<>(shift, rounding)(value);
          ASSERT_EQ(limiter(rounded), by_sc_fixed(value, shift, sc_rounding, sc_overflow))
              << value << " >> " << shift;
          ASSERT_EQ(limiter.excess(rounded, 0) != 0, rounded < -16 || rounded > 15);
        }
      }
    }
  }
}

TEST(Arithmetic, RoundingToOddFirstDoesNotChangeALaterRounding) {
  for (const Rounding mode : {Rounding::kConvergent, Rounding::kHalfUp, Rounding::kTruncate}) {
    for (int value = -1000; value <= 1000; ++value) {
      ASSERT_EQ(Rounder<>(2, mode)(OddRounder<>(3)(value)), Rounder<>(5, mode)(value)) << value;
      ASSERT_EQ(OddRounder<>(3)(-value), -OddRounder<>(3)(value));
    }
  }
}

TEST(Coefficient, OneIsAQuarterOfTheWordsRange) {
  EXPECT_TRUE(twiddle(0, 64, 16) == (Sample{16384, 0}));
  EXPECT_TRUE(twiddle(8, 64, 16) == (Sample{11585, -11585}));
  EXPECT_TRUE(twiddle(-16, 64, 4) == (Sample{0, 4}));
}

TEST(Coefficient, SignAndMagnitudeHasOnlyPlusZero) {
  EXPECT_EQ(sign_magnitude(0, 8), 0);
  EXPECT_EQ(sign_magnitude(5, 8), 0x05);
  EXPECT_EQ(sign_magnitude(-5, 8), 0x85);
}

}  // namespace
}  // namespace fftsim
