#pragma once

#include <string>
#include <vector>

#include "sim/base/cache.h"
#include "sim/commands/power/liberty/cell_library.h"

namespace fftsim {

/// The cells of a library that synthesis uses: the smallest for each job. Yosys never reads the
/// library itself. It knows cell i as `c<i>`, and its pin k as `p<k>`.
class CellChoice {
 public:
  /// Throws InputError if the library lacks what any design needs.
  explicit CellChoice(const CellLibrary& library);

  const CellType& cell(std::size_t number) const { return *cells_.at(number); }
  /// For trees.
  const CellType& buffer() const { return *buffer_; }
  bool has_clock_gate() const { return files_.count("clock_gate.v") != 0; }
  bool has_latch() const { return has_latch_; }

  /// cells.genlib for ABC, and the rules storage.v and clock_gate.v for techmap.
  const BuildInputs& files() const { return files_; }
  /// The arguments of `dfflegalize` that allow what storage.v maps.
  const std::string& legal_storage() const { return legal_storage_; }

 private:
  std::string name_of(const CellType& cell);
  void choose_storage(const CellLibrary& library);
  void choose_clock_gate(const CellLibrary& library);
  void choose_logic(const CellLibrary& library);

  std::vector<const CellType*> cells_;
  const CellType* buffer_ = nullptr;
  bool has_flip_flop_ = false;
  bool has_latch_ = false;
  BuildInputs files_;
  std::string legal_storage_;
};

}  // namespace fftsim
