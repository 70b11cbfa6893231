// The part of reading samples that depends on the file's format: from bytes to numbers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/fixed/word.h"

namespace fftsim {

/// Some consecutive samples, as the file has them.
struct ValueChunk {
  static constexpr std::size_t kUsualSize = 4096;

  std::vector<Complex<double>> values;
  std::vector<std::uint64_t> lines;  ///< of each value, if the file is text
};

/// Errors are InputError, and name their place.
class ValueReader {
 public:
  virtual ~ValueReader() = default;

  /// Replaces `chunk` with the next samples. Returns false at the end of the file.
  virtual bool read(ValueChunk& chunk) = 0;

  /// How the file is being read: "ci16", "text, columns re im".
  virtual std::string description() const = 0;

  /// The value of full scale, if the format has one.
  virtual std::optional<double> full_scale() const { return std::nullopt; }

  /// What the reader had to assume, and the option that says otherwise.
  virtual std::vector<std::string> doubts() const { return {}; }
};

/// What the user has said about the layout of a file.
struct Layout {
  enum class Decimal { kAuto, kPoint, kComma };

  std::vector<int> channels;  ///< I and Q, or just I, counting from 0; empty to find them
  Decimal decimal = Decimal::kAuto;
  std::size_t frame_size = 0;
};

/// Which of a file's columns make a sample.
struct Channels {
  std::size_t re = 0;
  std::optional<std::size_t> im;

  /// Those that `layout` names, or else all of one or two. Throws InputError, naming `place`, if
  /// the file has too few for the first or too many for the second.
  static Channels choose(const Layout& layout, std::size_t count, const std::string& place);
};

}  // namespace fftsim
