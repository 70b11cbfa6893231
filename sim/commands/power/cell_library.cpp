#include "sim/commands/power/cell_library.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "sim/base/errors.h"
#include "sim/base/files/line_reader.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// The usable cells for which `fits` holds, the smallest first.
template <class Fits>
std::vector<const CellType*> cells_that(const std::map<std::string, CellType>& cells,
                                        const Fits& fits) {
  const auto is_name = [](const std::string& text) {
    return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c > ' '; });
  };
  std::vector<const CellType*> found;
  for (const auto& [name, cell] : cells) {
    const bool has_names =
        is_name(name) && std::all_of(cell.pins.begin(), cell.pins.end(),
                                     [&](auto& pin) { return is_name(pin.name); });
    if (cell.is_modelled && cell.may_be_used && has_names && fits(cell)) found.push_back(&cell);
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const CellType* a, const CellType* b) { return a->area < b->area; });
  return found;
}

/// Whether the pin after so many inputs is an output that just passes `source` on.
bool passes_on(const CellType& cell, std::size_t inputs, const std::string& source) {
  if (cell.pins.size() <= inputs || cell.pins[inputs - 1].is_output) return false;
  const std::optional<LogicFunction>& function = cell.pins[inputs].function;
  return function && function->is_identity() && function->variables[0] == source;
}

}  // namespace

CellLibrary::CellLibrary(const std::string& path) : path_(path.empty() ? kDefaultPath : path) {
  if (path.empty() && !std::filesystem::exists(path_)) {
    throw SystemError(path_ +
                      " is missing; install the package qflow-tech-osu018, or give --liberty");
  }
  text_ = read_text_file(path_, 256, "a Liberty file");
  library_ = read_liberty_cells(path_, text_);
  const auto is_flip_flop = [](const CellType& cell) { return cell.is_flip_flop(); };
  if (cells_that(library_.cells, is_flip_flop).empty() || buffer() == nullptr)
    throw InputError(path_ + ": synthesis needs a library with a flip-flop and a buffer");
}

const CellType& CellLibrary::cell(const std::string& name) const {
  const auto found = library_.cells.find(name);
  if (found == library_.cells.end() || !found->second.is_modelled) {
    throw InputError(fmt::format(
        "{}: fftsim cannot simulate the cell {}, which synthesis chose; mark it dont_use", path_,
        in_quotes(name)));
  }
  return found->second;
}

const CellType* CellLibrary::latch() const {
  const auto found = cells_that(library_.cells, [](const CellType& cell) {
    const std::optional<CellType::Storage>& storage = cell.storage;
    return storage && storage->is_latch && passes_on(cell, 2, storage->states[0]) &&
           storage->data.is_identity() &&
           (storage->clock.is_identity() || storage->clock.is_inversion());
  });
  return found.empty() ? nullptr : found.front();
}

// The smallest that drives a tree's load in little more time than the fastest.
const CellType* CellLibrary::buffer() const {
  const auto found = cells_that(library_.cells, [](const CellType& cell) {
    return cell.pins.size() == 2 && passes_on(cell, 1, cell.pins[0].name);
  });
  const auto delay = [&](const CellType* cell) {
    double most = 0;
    for (const CellPin::Arc& arc : cell->pins[1].arcs)
      most = std::max(most, arc.delay.at(arc.delay.slews[0], 16 * found[0]->pins[0].capacitance));
    return most;
  };
  for (const CellType* cell : found) {
    const auto is_far_faster = [&](const CellType* other) {
      return 1.5 * delay(other) < delay(cell);
    };
    if (std::none_of(found.begin(), found.end(), is_far_faster)) return cell;
  }
  return nullptr;
}

}  // namespace fftsim
