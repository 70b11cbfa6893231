#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "sim/io/waves/wave_tokens.h"

namespace fftsim {

/// The declarations of a waveform.
struct WaveHeader {
  static constexpr std::size_t kMostNameBytes = 4096;
  static constexpr int kMostWidth = 1 << 21;
  static constexpr std::size_t kMostDepth = 256;
  static constexpr std::size_t kMostBits = std::size_t{1} << 28;  ///< of all nets, each in 64s

  struct Scope {
    std::string name;
    std::size_t parent = 0;
    std::size_t depth = 0;
  };

  /// One name of a net. It may have several.
  struct Variable {
    std::size_t scope = 0;
    std::string name;  ///< without an escape, and without the last index or range
    /// The `3` of `data[3]`, or the lower end of `data[7:4]`.
    std::optional<std::int64_t> index;
    bool is_word = false;  ///< that index picks a word of an array, not bits of a bus
    std::size_t net = 0;
  };

  /// Reads up to the first value. Throws InputError.
  explicit WaveHeader(WaveTokens& tokens);

  /// The names of the scopes from just below `top` down to `scope`; nothing if it is not below.
  std::optional<std::vector<std::string>> path_of(std::size_t scope, std::size_t top = 0) const;
  /// "tb.dut".
  std::string name_of(std::size_t scope) const;
  /// Throws InputError, naming `place`, if there is none.
  std::size_t find_scope(const std::string& name, const std::string& place) const;

  std::vector<Scope> scopes = {{}};  ///< the first is the root, and a parent precedes its children
  std::vector<Variable> variables;
  std::vector<int> widths;  ///< of each net; 0 for a real number, a string or an event
  std::unordered_map<std::string, std::size_t> nets_by_code;
};

}  // namespace fftsim
