#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/harness/engines/model.h"

namespace fftsim {

/// A copy of all that can be seen of a model, for a thread that is some edges behind it. The
/// model's thread notes a record after each edge, and the other shows them in turn.
class Mirror {
 public:
  /// An aligned load cannot fault, but it may take in a neighbour's bytes.
  struct alignas(16) Piece {
    std::array<std::uint8_t, 16> bytes;
  };

  /// `original` must outlive it.
  explicit Mirror(const Probe& original);
  Mirror(const Mirror&) = delete;
  Mirror& operator=(const Mirror&) = delete;
  ~Mirror() = default;

  const Probe& probe() const { return probe_; }

  /// In a record: the registers, the ports, and of each memory the word at its write port.
  std::size_t record_pieces() const;
  void note(Piece* record) const;
  void show(const Piece* record);
  /// Takes every word of the memories as it is now.
  void show_memories();

 private:
  static constexpr std::size_t kPortPieces = sizeof(OutputPins) / sizeof(Piece);

  struct Bank {
    const char* original;
    const std::uint32_t* original_written;
    std::size_t stride;
    std::size_t word_bytes;
    std::vector<char> words;
  };

  const Probe& original_;
  Probe probe_;
  std::vector<const Piece*> sources_;  // of the registers, by rising address
  std::vector<Piece> registers_;
  std::vector<Bank> banks_;
  std::vector<std::uint32_t> written_;
};

}  // namespace fftsim
