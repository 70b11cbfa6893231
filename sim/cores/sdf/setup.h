// The files that `sdf` reads beside its samples: a window and a plan.
#pragma once

#include <string>
#include <vector>

#include "models/config/sdf.h"
#include "sim/base/options/options.h"
#include "sim/io/plan_file.h"

namespace fftsim::sdf {

struct Setup : Config {
  std::string window_name;  ///< or the path of its file
  std::string plan_path;
  /// The frames in turn. Without a plan there is one.
  std::vector<Settings> frames;
};

extern const Choices<Window::Kind> kWindows;

/// The window of that name, or else the one in that file. Throws InputError.
Window read_window(const std::string& name, int size);

/// A row takes from `config` what it does not say. Throws InputError, which names the row.
std::vector<Settings> planned_frames(const std::vector<PlanRow>& rows, const Config& config);

}  // namespace fftsim::sdf
