#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace fftsim {

/// A greyscale PNG of the magnitudes in a square of bins, with bin 0 in the centre. Grey goes with
/// log(1 + magnitude), from black at 0 to white at the largest.
std::string spectrum_png(const std::vector<double>& magnitudes, std::size_t side);

}  // namespace fftsim
