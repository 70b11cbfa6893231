// Naming what is wrong with someone's output.
#pragma once

#include <string>
#include <vector>

#include "sim/measure/diagnosis/assessment.h"

namespace fftsim {

struct OutputFault {
  /// An imprecision fails, unless the user asks for no more than it leaves.
  enum Weight { kRemark, kWarning, kImprecision, kFailure };

  /// "wrap-around", "saturation", "stuck", "overflow", "slip", "twiddle", "noise" or "bias".
  std::string kind;
  std::string text;
  Weight weight = kFailure;
};

/// `sound_when_quiet`: the same core is known to be right for a smaller input.
std::vector<OutputFault> faults_of(const Assessment& found, bool sound_when_quiet = false);

}  // namespace fftsim
