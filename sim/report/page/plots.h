// The plots of a report. However long a run, each has a bounded number of points.
#pragma once

#include "sim/measure/spectrum.h"
#include "sim/measure/toggles/toggle_history.h"
#include "sim/report/page/page.h"

namespace fftsim {

/// The spectrum over the exact one, and the error in each bin. `output_bits` is 0 for values that
/// are not whole numbers.
void add_spectra(Page& page, const Spectra& spectra, int output_bits, const std::string& x_label);

void add_toggle_course(Page& page, const Toggles& toggles, const ToggleCourse& course);

}  // namespace fftsim
