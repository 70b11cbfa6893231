#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "sim/measure/diagnosis/values.h"

namespace fftsim {

/// The order in which the bins of a frame come out.
struct BinOrder {
  std::string name;  ///< "natural", "bit-reversed", "digit-reversed", "centred" or "other"
  int radix = 0;     ///< of the digits
  std::vector<std::uint32_t> bins;  ///< at each place
  std::vector<bool> unsure = {};    ///< of "other": the places whose bins look alike

  /// "digit-reversed (radix 4)".
  std::string text() const;
  /// Whole frames in this order, from natural order.
  Signal applied_to(const Signal& natural) const;
  /// The other way round. Values beyond the last whole frame are left out.
  Signal undone_in(const Signal& ordered) const;
};

/// The orders that have a name, the most usual first. One that has several names is there once,
/// unless `with_synonyms`.
std::vector<BinOrder> named_orders(std::size_t size, bool with_synonyms = false);

}  // namespace fftsim
