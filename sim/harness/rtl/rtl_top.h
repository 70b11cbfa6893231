#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "sim/base/cache.h"
#include "sim/base/installation.h"

namespace fftsim {

/// A core's RTL in one configuration.
struct RtlTop {
  std::string module;
  /// Below the RTL folder. It names one source on each line, likewise.
  std::string file_list;
  /// Each value is a Verilog literal.
  std::vector<std::pair<std::string, std::string>> parameters;
  /// The instance of each block, below the top. A block that is not here has its own name.
  std::map<std::string, std::string> instances;

  /// A generate block that only chooses a variant, and that `check` leaves out of a block's name.
  std::string variant_scope = {};
  /// Connections for the ports that this configuration has no use for: ".port('0)".
  std::vector<std::string> idle_ports = {};

  std::string instance(const std::string& block) const {
    return instances.count(block) != 0 ? instances.at(block) : block;
  }

  /// What goes between the brackets of an instance, among signals that are named as its ports.
  std::string connections() const;

  /// The sources, relative to `rtl_folder()`. Throws SystemError.
  std::vector<std::string> sources() const;
  /// Adds them to `inputs`, below rtl/, and returns their names there.
  std::vector<std::string> add_sources(BuildInputs& inputs) const;
};

/// $FFTSIM_RTL_DIR, or the project's rtl/.
std::filesystem::path rtl_folder();

}  // namespace fftsim
