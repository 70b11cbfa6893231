// The plots of a report. However long a run, each has a bounded number of points.
#pragma once

#include <complex>
#include <optional>
#include <string>
#include <vector>

#include "sim/measure/spectrum.h"
#include "sim/measure/toggles/toggle_history.h"
#include "sim/report/page/page.h"

namespace fftsim {

/// Says that the values of a spectrum are all the bins of a forward transform.
struct Frequencies {
  std::optional<double> sample_rate;  ///< in hertz
  bool are_mirrored = false;          ///< frequency f is in bin -f
};

/// The spectrum over the exact one, and the error in each bin. `output_bits` is 0 for values that
/// are not whole numbers. With `frequencies` bin 0 is in the middle, and a sample rate puts hertz
/// in the place of `x_label`.
void add_spectra(Page& page, const Spectra& spectra, int output_bits, const std::string& x_label,
                 const std::optional<Frequencies>& frequencies = {});

/// A square result and its error. Those of a forward transform have bin 0 in the centre.
void add_images(Page& page, const Spectra& spectra, std::size_t side, bool is_inverse);

/// Of points whose exact places have odd whole parts.
void add_constellation(Page& page, const std::vector<std::complex<double>>& points);

void add_toggle_course(Page& page, const Toggles& toggles, const ToggleCourse& course);

}  // namespace fftsim
