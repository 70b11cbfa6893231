// Naming what is wrong with someone's output.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/measure/diagnosis/assessment.h"

namespace fftsim {

struct OutputFault {
  /// An imprecision fails, unless the user asks for no more than it leaves.
  enum Weight { kRemark, kWarning, kImprecision, kFailure };

  /// "timing", "delay", "one-shot" and "sign" leave the arithmetic unjudged. Its kinds are
  /// "wrap-around", "saturation", "stuck", "bin-bias", "slip", "overflow", "twiddle", "noise" and
  /// "bias".
  std::string kind;
  std::string text;
  Weight weight = kFailure;

  bool is_root_cause() const {
    return weight == kFailure &&
           (kind == "timing" || kind == "delay" || kind == "one-shot" || kind == "sign");
  }
};

/// What experiments on the core have shown of a frame that is far off. Files cannot tell.
struct Evidence {
  std::optional<bool> is_right_when_quiet;
  std::optional<bool> is_linear;  ///< its error goes with its level and its sign
};

/// Those of timing and sign that `found` needs. With the `lanes` of a core, places are clocks.
std::vector<OutputFault> faults_in(const Explanation& found, int lanes = 0);

/// A cause is named only if the errors have its shape.
std::vector<OutputFault> arithmetic_faults(const Assessment& found, const Evidence& evidence = {});

}  // namespace fftsim
