#include "sim/measure/toggles/toggle_tally.h"

#include <cstddef>
#include <utility>

namespace fftsim {
namespace {

/// `earlier` is empty before the first stretch.
ToggleTally::Totals sum_of_totals(const ToggleTally::Totals& earlier, ToggleTally::Totals later) {
  for (std::size_t i = 0; i < earlier.size(); ++i) later[i] += earlier[i];
  return later;
}

}  // namespace

void ToggleTally::note(Mark later) { (first_mark ? last_mark : first_mark) = std::move(later); }

void ToggleTally::append(const ToggleTally& later) {
  note(later.peak);
  if (later.at_reset) at_reset = sum_of_totals(columns, *later.at_reset);
  for (const std::optional<Mark>& mark : {later.first_mark, later.last_mark}) {
    if (mark) note(Mark{mark->frame, sum_of_totals(columns, mark->columns)});
  }
  columns = sum_of_totals(columns, later.columns);
  registers = sum_of_totals(registers, later.registers);
}

}  // namespace fftsim
