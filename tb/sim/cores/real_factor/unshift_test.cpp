// The inverse of the shifted transform.
#include <fmt/format.h>

#include "models/fixed/coefficient.h"
#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using Unshift = ProgramTest;

TEST_F(Unshift, GivesTheSumOfTheEditorsFootnote) {
  for (const int size : {4, 8, 16, 64}) {
    run(
        fmt::format("real-factor --unshift --size {} --frames 1 --engine fast --twiddle-bits 24 "
                    "--scaling none --save-input a.txt --output x.txt",
                    size));
    const Bins a = read_samples("a.txt");
    const Bins x = read_samples("x.txt");
    for (int k = 0; k < size; ++k) {
      std::complex<double> sum;
      for (int r = 0; r < size; ++r)
        sum +=
            std::complex<double>(a[r].re, a[r].im) * std::polar(1.0, -kTurn * r * (k + 0.5) / size);
      EXPECT_NEAR(x[k].re, sum.real(), 1.5) << size << " points, sample " << k;
      EXPECT_NEAR(x[k].im, sum.imag(), 1.5) << size << " points, sample " << k;
    }
  }
}

// Rounding a / N to whole numbers leaves each sample an error with the RMS sqrt(N / 12).
TEST_F(Unshift, UndoesEitherAlgorithmToWithinTheirRounding) {
  for (const int size : {4, 16, 256, 1024}) {
    for (const char* variant : {"first", "second"}) {
      const std::string core =
          fmt::format("real-factor --size {} --engine fast --twiddle-bits 20 ", size);
      run(fmt::format("{}--shifted --variant {} --frames {} --save-input x.txt --output a.txt",
                      core, variant, 4096 / size));
      const Bins x = read_samples("x.txt");
      const Bins back = output_of(core + "--unshift --scaling none --input a.txt");
      double power = 0;
      for (std::size_t k = 0; k < x.size(); ++k)
        power += std::norm(std::complex<double>(back[k].re - x[k].re, back[k].im - x[k].im));
      EXPECT_LT(std::sqrt(power / (2.0 * x.size())), 1.25 * std::sqrt((size + 1) / 12.0))
          << core << variant;
    }
  }
}

TEST_F(Unshift, TakesAsManyMultiplicationsAndClocksAsTheShiftedTransform) {
  const Json shifted = run("real-factor --size 256 --engine fast --shifted");
  const Json json = run("real-factor --size 256 --engine fast --unshift");
  EXPECT_EQ(json["operations"], shifted["operations"]);
  EXPECT_EQ(json["latency"]["frame_interval"], shifted["latency"]["frame_interval"]);
  EXPECT_GE(json["accuracy"]["sqnr_db"], json["accuracy"]["ideal_sqnr_db"].get<double>() - 0.5);
  EXPECT_EQ(json["output_scale"], 1);
}

TEST_F(Unshift, RefusesWhatContradictsIt) {
  expect_refusal("run real-factor --unshift --shifted", "leave out --shifted");
  expect_refusal("run real-factor --unshift --inverse", "leave out --inverse");
  expect_refusal("run real-factor --unshift --variant first", "use --variant second");
}

}  // namespace
}  // namespace fftsim::tb
