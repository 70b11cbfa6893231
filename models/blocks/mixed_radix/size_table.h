#pragma once

#include <cstdint>
#include <vector>

#include "models/config/mixed_radix.h"

namespace fftsim::mixed_radix {

/// Gates that give a constant for each size that is built, from the tag of a beat.
template <class Row>
class SizeTable {
 public:
  /// `row_of` takes each of `sources`, which are the sizes or a stage's duties.
  template <class Source, class RowOf>
  [[gnu::cold]] SizeTable(const std::vector<Source>& sources, const RowOf& row_of) {
    for (const Source& source : sources) rows_.insert(rows_.end(), 2, row_of(source));
  }

  const Row& operator[](std::uint64_t tag) const { return rows_[tag]; }

 private:
  std::vector<Row> rows_;  // once for each direction
};

/// What a butterfly puts on top of a tag: the shift that its stage's rounding has to add.
class ShiftTable : public SizeTable<std::uint64_t> {
 public:
  explicit ShiftTable(const Stage& stage)
      : SizeTable(stage.duties, [&](const Duty& duty) {
          return static_cast<std::uint64_t>(duty.shift - stage.least_shift) << stage.scale.tag_bits;
        }) {}
};

}  // namespace fftsim::mixed_radix
