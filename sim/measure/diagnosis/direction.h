// Exchanging re and im on both sides of a DFT turns it into the inverse, so no data can tell the
// two apart. Only what is known of the layout can.
#pragma once

#include <optional>
#include <string>

#include "sim/base/remarks.h"
#include "sim/io/value_reader.h"
#include "sim/measure/diagnosis/explanation.h"

namespace fftsim {

/// Holds `found` to the direction that the user has given, or else adds the doubt. `parts` is how
/// surely re and im are known, and `packing` is the setting that would exchange them, if any.
void settle_direction(Explanation& found, std::optional<bool> inverse, FileTraits::Parts parts,
                      const std::string& packing, Remarks& remarks);

}  // namespace fftsim
