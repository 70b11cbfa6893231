#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace fftsim {

/// A PNG of a square of greys from 0, which is black, to 1.
std::string grey_png(const std::vector<double>& greys, std::size_t side);

/// A greyscale PNG of the magnitudes in a square of bins, with bin 0 in the centre. Grey goes with
/// log(1 + magnitude), from black at 0 to white at the largest.
std::string spectrum_png(const std::vector<double>& magnitudes, std::size_t side);

}  // namespace fftsim
