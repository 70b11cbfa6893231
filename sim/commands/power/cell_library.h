#pragma once

#include <string>

#include "sim/commands/power/liberty_cells.h"

namespace fftsim {

/// The cells of a Liberty file, and those among them that synthesis is told to use.
class CellLibrary {
 public:
  static constexpr const char* kDefaultPath = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

  /// Reads the default for an empty `path`. Throws InputError, or SystemError if that is missing.
  explicit CellLibrary(const std::string& path);

  const std::string& name() const { return library_.name; }
  const std::string& path() const { return path_; }
  /// The file as UTF-8 with plain line ends, for Yosys.
  const std::string& text() const { return text_; }
  double volts() const { return library_.volts; }

  /// Throws InputError if there is none, or it cannot be simulated.
  const CellType& cell(const std::string& name) const;

  /// The plain cells, whose pins are inputs first. Null if there is none.
  const CellType* latch() const;
  const CellType* buffer() const;

 private:
  std::string path_;
  std::string text_;
  LibertyCells library_;
};

}  // namespace fftsim
