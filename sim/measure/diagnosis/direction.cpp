#include "sim/measure/diagnosis/direction.h"

#include <fmt/format.h>

namespace fftsim {
namespace {

/// For s(x) = j conj(x), which exchanges the parts, s(fft(x)) = N ifft(s(x)).
void exchange_in_both(Explanation& found) {
  const auto size = static_cast<double>(found.order.bins.size());
  const double sign = found.parts == Parts::kConjugated ? -1 : 1;
  for (double* scale : {&found.fitted_scale, &found.output_scale})
    *scale = sign * (found.inverse ? *scale * size : *scale / size);
  found.inverse = !found.inverse;
  found.is_exchanged = true;
}

}  // namespace

void settle_direction(Explanation& found, std::optional<bool> inverse, FileTraits::Parts parts,
                      const std::string& packing, Remarks& remarks) {
  if (!found.direction_is_known || inverse == found.inverse) return;
  const char* const other = found.inverse ? "forward" : "inverse";
  if (inverse && parts == FileTraits::Parts::kStated) {
    remarks.failures.push_back(
        fmt::format("--direction is {}, but the transform is {}", other, found.direction()));
  } else if (inverse) {
    exchange_in_both(found);
    remarks.warnings.push_back(fmt::format(
        "the transform is {} only if re and im are exchanged in both the input and the output, "
        "so they are taken so",
        other));
  } else if (parts == FileTraits::Parts::kByHalf ||
             (parts == FileTraits::Parts::kByColumn && found.inverse)) {
    found.doubts.push_back(fmt::format(
        "the transform is {} if re and im are exchanged in both the input and the output{}; "
        "--direction settles it",
        other, packing.empty() ? "" : ", as " + packing + " would have them"));
  }
}

}  // namespace fftsim
