#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/io/waves/wave_reader.h"
#include "sim/measure/toggles/toggle_counter.h"

namespace fftsim {

/// Counts the bits of a waveform's nets that differ from one edge to the next, and are 0 or 1 at
/// both. A net with several names counts once, in the innermost scope that has one.
class WaveToggles : public ToggleCounter {
 public:
  /// `columns` has one for each scope: a name, or none to leave it out. The clock is left out too.
  WaveToggles(const WaveReader& reader, const std::vector<std::string>& columns, std::size_t clock);

  /// Takes the values that the reader has come to, and adds their toggles as those of `clock`, if
  /// any.
  void follow(std::optional<std::uint64_t> clock);

  std::vector<std::string> column_names() const override { return names_; }
  void read_totals(std::vector<std::uint64_t>& totals) const override { totals = totals_; }
  const std::vector<std::size_t>& column_bits() const { return bits_; }
  /// With so many of the busiest nets.
  Toggles result(std::size_t hot) const;

 private:
  struct Counted {
    std::size_t column = 0;
    std::size_t first_word = 0;
    std::size_t words = 0;  ///< 0 if it is left out
    const WaveHeader::Variable* variable = nullptr;
    std::uint64_t total = 0;
  };

  const WaveReader& reader_;
  std::vector<std::string> names_;
  std::vector<std::size_t> bits_;
  std::vector<Counted> nets_;
  std::vector<WaveReader::Word> before_;
  std::vector<std::uint64_t> totals_;
  std::uint64_t peak_ = 0;
  std::uint64_t peak_clock_ = 0;
};

}  // namespace fftsim
