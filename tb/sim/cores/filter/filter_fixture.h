#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>

#include "tb/support/core_checks.h"

namespace fftsim::tb {

/// Tests of the filter, with taps files in their folder: v differs from w, and h is complex and
/// asymmetric, so that no wrong sign or index in C2 can hide. Their gain is near 1.
class FilterTest : public CoreTest {
 protected:
  struct Taps {
    Spectrum v = {0.08, 0.97, -0.12};
    Spectrum w = {-0.1, 1.02, 0.15, -0.03};
    Spectrum h = {{0.1, -0.05}, {0.85, 0.42}, {-0.15, 0.2}, {0.04, -0.08}, {0.02, 0.03}};
  };

  static inline const std::string kFilter = "filter --taps-i v.txt --taps-q w.txt --taps h.txt ";

  FilterTest() { write_taps(taps_); }

  void write_values(const std::string& name, const Spectrum& values) const {
    std::string text;
    for (const auto& value : values)
      text += fmt::format("{:.17e} {:.17e}\n", value.real(), value.imag());
    write(name, text);
  }

  void write_taps(const Taps& taps) const {
    write_values("v.txt", taps.v);
    write_values("w.txt", taps.w);
    write_values("h.txt", taps.h);
  }

  /// The causal convolution, as long as `x`; with `circular`, the start follows on from the end.
  static Spectrum convolve(const Spectrum& taps, const Spectrum& x, bool circular) {
    Spectrum y(x.size());
    for (std::size_t n = 0; n < x.size(); ++n) {
      for (std::size_t m = 0; m < taps.size() && (circular || m <= n); ++m) {
        y[n] += taps[m] * x[(n + x.size() - m) % x.size()];
      }
    }
    return y;
  }

  /// h * (v * Re x + j w * Im x), in the time domain.
  static Spectrum filtered(const Taps& taps, const Bins& input, bool circular = false) {
    Spectrum i;
    Spectrum q;
    for (const Bin& sample : input) {
      i.emplace_back(sample.re, 0);
      q.emplace_back(0, sample.im);
    }
    i = convolve(taps.v, i, circular);
    q = convolve(taps.w, q, circular);
    for (std::size_t n = 0; n < i.size(); ++n) i[n] += q[n];
    return convolve(taps.h, i, circular);
  }

  /// A run, with what went in and what came out.
  struct Outcome {
    Json json;
    Bins input;
    Bins output;

    /// Per component, in output LSBs.
    double rms_error(const Spectrum& exact) const {
      EXPECT_EQ(output.size(), exact.size());
      const double scale = json["output_scale"];
      double power = 0;
      for (std::size_t n = 0; n < exact.size(); ++n) {
        const Bin& sample = output.at(n);
        power += std::norm(std::complex<double>(sample.re, sample.im) - exact[n] / scale);
      }
      return std::sqrt(power / (2.0 * exact.size()));
    }

    double sqnr_db(const Spectrum& exact) const {
      double power = 0;
      for (const auto& value : exact)
        power += std::norm(value / json["output_scale"].get<double>());
      return 10 * std::log10(power / (2.0 * exact.size())) - 20 * std::log10(rms_error(exact));
    }
  };

  Outcome outcome_of(const std::string& arguments, const std::string& engine = "fast") const {
    return {run(arguments + " --engine " + engine + " --save-input x.txt --output y.txt"),
            read_samples("x.txt"), read_samples("y.txt")};
  }

  Taps taps_;
};

}  // namespace fftsim::tb
