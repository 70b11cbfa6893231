#include "sim/cores/sdf/setup.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "models/config/config_error.h"
#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/coefficient_file.h"

namespace fftsim::sdf {

const Choices<Window::Kind> kWindows = {{"none", Window::Kind::kNone},
                                        {"hann", Window::Kind::kHann},
                                        {"hamming", Window::Kind::kHamming},
                                        {"blackman-harris", Window::Kind::kBlackmanHarris}};

Window read_window(const std::string& name, int size) {
  std::vector<std::string> names;
  for (const auto& [known, kind] : kWindows) {
    if (known == name) return {kind};
    names.push_back(known);
  }
  if (std::error_code ignored; name != "-" && !std::filesystem::exists(name, ignored)) {
    throw ConfigError("window", fmt::format("there is no file or window {}; {}", in_quotes(name),
                                            suggestion(name, names)));
  }
  const Coefficients weights = read_coefficients(name, size, "weight");
  if (weights.values.size() != static_cast<std::size_t>(size)) {
    throw InputError(fmt::format("{}: it has {}, not one for each of the {} points; match --size",
                                 name, counted(weights.values.size(), "weight"), size));
  }
  Window window = {Window::Kind::kTable};
  for (const auto& [re, im] : weights.values) {
    // A formula's peak may come out a hair above 1.
    if (im != 0 || !(std::abs(re) < 1 + 1e-6)) {
      throw InputError(
          fmt::format("{}: a weight must be real and from -1 to 1; scale the window "
                      "to a peak of 1",
                      weights.place(window.table.size())));
    }
    window.table.push_back(std::clamp(re, -1.0, 1.0));
  }
  return window;
}

std::vector<Settings> planned_frames(const std::vector<PlanRow>& rows, const Config& config) {
  std::vector<Settings> frames;
  for (const PlanRow& row : rows) {
    const Settings frame = {row.size.value_or(config.size), row.inverse.value_or(config.inverse),
                            row.prefix.value_or(config.prefix), row.strip.value_or(config.strip),
                            row.shifts.value_or(config.fixed.shifts)};
    try {
      if (row.shifts && config.grows()) {
        throw ConfigError("scaling",
                          "where the word grows, a frame cannot choose its scaling; "
                          "leave out this column, or --scaling");
      }
      config.validate(frame);
    } catch (const ConfigError& error) {
      throw InputError(fmt::format("{}: {}: {}", row.place, error.parameter(), error.what()));
    }
    frames.push_back(frame);
  }
  return frames;
}

}  // namespace fftsim::sdf
