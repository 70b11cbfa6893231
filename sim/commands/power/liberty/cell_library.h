#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "sim/commands/power/liberty/cell_type.h"
#include "sim/commands/power/liberty/wire_load.h"

namespace fftsim {

/// The cells of some Liberty files.
class CellLibrary {
 public:
  static constexpr const char* kDefaultPath = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

  /// Reads the default if there are no `paths`. A cell whose name matches one of the shell patterns
  /// `banned` is not used. Throws InputError, or SystemError if the default is missing.
  explicit CellLibrary(std::vector<std::string> paths = {},
                       const std::vector<std::string>& banned = {});
  CellLibrary(const CellLibrary&) = delete;
  CellLibrary& operator=(const CellLibrary&) = delete;

  /// Both are those of the first file.
  const std::string& name() const { return name_; }
  const std::string& path() const { return path_; }
  double volts() const { return volts_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  const std::map<std::string, CellType>& cells() const { return cells_; }
  /// Those that may be used and can be simulated, the smallest first.
  const std::vector<const CellType*>& usable() const { return usable_; }
  /// Null if the library has no wire loads.
  const WireLoad* wire_load(double area) const;

 private:
  void add_file(const std::string& path, std::map<std::string, std::string>& homes);

  std::string name_;
  std::string path_;
  double volts_ = 0;
  std::map<std::string, CellType> cells_;
  std::vector<const CellType*> usable_;
  std::map<double, WireLoad> wire_loads_;
  std::vector<std::string> warnings_;
};

}  // namespace fftsim
