#include "sim/commands/power/liberty/cell_library.h"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "sim/base/errors.h"
#include "sim/base/files/output_file.h"
#include "sim/base/text.h"
#include "sim/commands/power/liberty/cell_reader.h"

namespace fftsim {

namespace {

/// Whether Verilog can name it and its pins.
bool has_plain_names(const CellType& cell) {
  const auto is_name = [](const std::string& text) {
    return !text.empty() &&
           std::all_of(text.begin(), text.end(), [](unsigned char c) { return c > ' '; });
  };
  return is_name(cell.name) && std::all_of(cell.pins.begin(), cell.pins.end(), [&](auto& pin) {
           return pin.role == CellPin::kState || is_name(pin.name);
         });
}

}  // namespace

CellLibrary::CellLibrary(std::vector<std::string> paths, const std::vector<std::string>& banned) {
  if (paths.empty() && !std::filesystem::exists(paths.emplace_back(kDefaultPath))) {
    throw SystemError(paths[0] +
                      " is missing; install the package qflow-tech-osu018, or give --liberty");
  }
  std::map<std::string, std::string> homes;
  for (const std::string& path : paths) add_file(path, homes);

  for (const std::string& pattern : banned) {
    bool has_matched = false;
    for (auto& [name, cell] : cells_) {
      if (fnmatch(pattern.c_str(), name.c_str(), 0) != 0) continue;
      cell.may_be_used = false;
      has_matched = true;
    }
    if (!has_matched) warnings_.push_back("--dont-use: no cell matches " + in_quotes(pattern));
  }
  for (const auto& [name, cell] : cells_) {
    if (cell.is_modelled && cell.may_be_used && has_plain_names(cell)) usable_.push_back(&cell);
  }
  std::stable_sort(usable_.begin(), usable_.end(),
                   [](const CellType* a, const CellType* b) { return a->area < b->area; });
}

void CellLibrary::add_file(const std::string& path, std::map<std::string, std::string>& homes) {
  const LibertyFile file(path);
  if (path_.empty()) {
    path_ = path;
    name_ = file.library().name();
    volts_ = file.supply_volts();
  } else if (std::abs(file.supply_volts() / volts_ - 1) > 1e-3) {
    file.fail(file.library(),
              fmt::format("it is for {:g} V, and {} for {:g} V; give the files of one corner",
                          file.supply_volts(), path_, volts_));
  }
  if (wire_loads_.empty()) wire_loads_ = read_wire_loads(file);
  for (const LibertyGroup* cell : file.library().all("cell")) {
    const std::string& home = homes.emplace(cell->name(), path).first->second;
    if (home != path && !same_file(home, path))
      file.fail(*cell, "it is also in " + home + "; give the files of one corner");
    cells_[cell->name()] = read_cell(file, *cell);
  }
}

const WireLoad* CellLibrary::wire_load(double area) const {
  if (wire_loads_.empty()) return nullptr;
  const auto fitting = wire_loads_.lower_bound(area);
  return fitting == wire_loads_.end() ? &wire_loads_.rbegin()->second : &fitting->second;
}

}  // namespace fftsim
