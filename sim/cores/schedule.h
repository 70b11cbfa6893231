// A schedule is what `--scaling` lists: a right shift for each stage.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "models/config/fixed_point.h"

namespace fftsim {

using Schedule = std::vector<int>;

struct ScaledStage {
  int radix = 2;
  int shift = 0;
  /// The words that hold its results, as the tally names them. The passes of an in-place core
  /// share theirs.
  std::vector<std::string> words;
  int most_shift = FixedPoint::kMaxShift;
};

Schedule schedule_of(const std::vector<ScaledStage>& stages);
/// The one that `full` stands for.
Schedule full_schedule(const std::vector<ScaledStage>& stages);

/// "its stages have the radices 8, 2, 8, so full is 3,1,3".
std::string describe_radices(const std::vector<ScaledStage>& stages);

/// The place of the stage where one more shift relieves `word`; nothing if none can.
std::optional<std::size_t> stage_to_shift(const std::vector<ScaledStage>& stages,
                                          const std::string& word);

}  // namespace fftsim
