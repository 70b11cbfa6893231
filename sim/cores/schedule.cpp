#include "sim/cores/schedule.h"

#include <fmt/format.h>

#include <algorithm>

#include "models/fixed/word.h"

namespace fftsim {

Schedule schedule_of(const std::vector<ScaledStage>& stages) {
  Schedule schedule;
  for (const ScaledStage& stage : stages) schedule.push_back(stage.shift);
  return schedule;
}

Schedule full_schedule(const std::vector<ScaledStage>& stages) {
  Schedule schedule;
  for (const ScaledStage& stage : stages) schedule.push_back(ceil_log2(stage.radix));
  return schedule;
}

std::string describe_radices(const std::vector<ScaledStage>& stages) {
  std::vector<int> radices;
  radices.reserve(stages.size());
  for (const ScaledStage& stage : stages) radices.push_back(stage.radix);
  return fmt::format("{} {}, so full is {}",
                     stages.size() == 1 ? "its radix is" : "the stages' radices are",
                     fmt::join(radices, ", "), fmt::join(full_schedule(stages), ","));
}

// A shift halves all that follows it. Of passes that share a word, none can overflow before the
// first that has fallen behind `full`.
std::optional<std::size_t> stage_to_shift(const std::vector<ScaledStage>& stages,
                                          const std::string& word) {
  std::optional<std::size_t> with_room;
  std::optional<std::size_t> found;
  int behind = 0;
  for (std::size_t i = 0; i < stages.size(); ++i) {
    const ScaledStage& stage = stages[i];
    if (stage.shift < stage.most_shift) with_room = i;
    behind += ceil_log2(stage.radix) - stage.shift;
    if (std::count(stage.words.begin(), stage.words.end(), word) == 0) continue;
    found = with_room;
    if (behind > 0) break;
  }
  return found;
}

}  // namespace fftsim
