#include "sim/io/spectrum_image.h"

#include <png.h>

#include <algorithm>
#include <cmath>

#include "sim/base/errors.h"

namespace fftsim {

std::string grey_png(const std::vector<double>& greys, std::size_t side) {
  std::vector<png_byte> pixels(greys.size());
  std::transform(greys.begin(), greys.end(), pixels.begin(),
                 [](double grey) { return static_cast<png_byte>(std::lround(255 * grey)); });

  png_image image = {};
  image.version = PNG_IMAGE_VERSION;
  image.width = image.height = side;
  image.format = PNG_FORMAT_GRAY;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, 0);
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data(), 0, nullptr) == 0)
    throw SystemError(std::string("libpng failed: ") + image.message);
  bytes.resize(size);
  return bytes;
}

std::string spectrum_png(const std::vector<double>& magnitudes, std::size_t side) {
  const double white = std::log1p(*std::max_element(magnitudes.begin(), magnitudes.end()));
  std::vector<double> greys(magnitudes.size());
  const auto centred = [&](std::size_t index) { return (index + side / 2) % side; };
  for (std::size_t k = 0; white > 0 && k < magnitudes.size(); ++k)
    greys[centred(k / side) * side + centred(k % side)] = std::log1p(magnitudes[k]) / white;
  return grey_png(greys, side);
}

}  // namespace fftsim
