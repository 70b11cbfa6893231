#include "models/golden/prime.h"

#include <gtest/gtest.h>

#include <cmath>

#include "models/config/prime_numbers.h"
#include "sim/base/exact_fft.h"
#include "sim/base/random.h"

namespace fftsim::prime {
namespace {

/// The largest error of a component, in output LSBs, for a frame of noise at half of full scale.
double largest_error_in_noise(const Config& config) {
  Random random(config.size, Random::kSignal);
  ExactFft fft({config.size}, config.inverse);
  std::vector<Sample> samples(config.size);
  for (int n = 0; n < config.size; ++n) {
    const Sample drawn = random.pair_below(32768);
    samples[n] = {drawn.re - 16384, drawn.im - 16384};
    fft.input()[n] = std::complex<double>(samples[n].re, samples[n].im);
  }
  std::vector<Bin> bins(config.size);
  EXPECT_FALSE(GoldenModel(config).transform(samples.data(), bins.data()));

  const std::complex<double>* exact = fft.transform();
  const double to_lsb = 1 / config.output_scale() / (config.inverse ? config.size : 1);
  double largest = 0;
  for (int k = 0; k < config.size; ++k) {
    const std::complex<double> error =
        std::complex<double>(bins[k].re, bins[k].im) - exact[k] * to_lsb;
    largest = std::max({largest, std::abs(error.real()), std::abs(error.imag())});
  }
  return largest;
}

TEST(PrimeGoldenSlow, IsWithinOneLsbOfTheExactTransformAtEveryPrime) {
  int primes = 0;
  Config config;
  for (config.size = 0; config.size <= Config::kMaxSize; ++config.size) {
    if (!is_odd_prime(config.size)) continue;
    ++primes;
    config.root = least_primitive_root(config.size);
    for (const Variant variant : {Variant::kSplit, Variant::kRader}) {
      for (const bool inverse : {false, true}) {
        config.variant = variant;
        config.inverse = inverse;
        ASSERT_LT(largest_error_in_noise(config), 1) << config.size;
      }
    }
  }
  EXPECT_EQ(primes, 196) << "1201 is the 197th prime";
}

TEST(PrimeGolden, EveryPrimitiveRootGivesTheTransform) {
  std::vector<int> roots;
  Config config;
  for (config.root = -1; config.root <= config.size + 3; ++config.root) {
    if (!is_primitive_root(config.root, config.size)) continue;
    roots.push_back(config.root);
    for (const Variant variant : {Variant::kSplit, Variant::kRader}) {
      config.variant = variant;
      EXPECT_LT(largest_error_in_noise(config), 1) << config.root;
    }
  }
  EXPECT_EQ(roots, (std::vector{3, 11, 12, 13, 17, 21, 22, 24}));
}

TEST(PrimeGolden, TheLeastRootsAreTheTabulatedOnes) {
  for (const int size : {3, 5, 11, 13, 61, 139}) EXPECT_EQ(least_primitive_root(size), 2);
  for (const int size : {7, 17, 31, 127, 257, 571}) EXPECT_EQ(least_primitive_root(size), 3);
  EXPECT_EQ(least_primitive_root(839), 11);
  EXPECT_EQ(least_primitive_root(1151), 17);
}

}  // namespace
}  // namespace fftsim::prime
