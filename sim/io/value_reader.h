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

  /// "capture.txt:17" or "capture.wav: sample 17", for a value. `first` counts the earlier chunks'.
  std::string place(const std::string& file, std::uint64_t first, std::size_t index) const {
    return lines.empty() ? file + ": sample " + std::to_string(first + index)
                         : file + ":" + std::to_string(lines[index]);
  }
};

/// What a file shows of its samples, beside their values.
struct FileTraits {
  /// How it is known which of two numbers is re, from the least sure to the surest.
  enum class Parts { kByHalf, kByColumn, kStated };

  Parts parts = Parts::kByColumn;
  bool may_be_packed = false;           ///< each sample is one whole cell of a table
  bool may_alternate = false;           ///< each is one word, though two may make re and im
  std::optional<double> integer_range;  ///< of the type of integers that have no full scale
  std::uint64_t unknown_samples = 0;    ///< left out at the start, since they have bits such as x
  std::string unknown_place;            ///< of the first of those
  std::optional<double> sample_rate;    ///< in hertz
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

  /// Complete once a chunk has been read.
  virtual FileTraits traits() const { return {}; }

  /// How much of the file has been read, from 0 to 1; nothing if its length is unknown.
  virtual std::optional<double> share_read() const = 0;

  /// Whether the file's bytes are words of `bits` bits already. Then `read_words` is a faster way
  /// than `read`. It gives none only at the end.
  virtual bool holds_words(int /*bits*/) const { return false; }
  virtual std::size_t read_words(Sample* /*samples*/, std::size_t /*most*/) { return 0; }
};

/// What the user has said about the layout of a file.
struct Layout {
  enum class Decimal { kAuto, kPoint, kComma };
  enum class Packing { kReHigh, kReLow };
  /// `kPart` is re alone or im alone.
  enum class Holds { kSamples, kPart, kTaps };

  std::vector<int> channels;  ///< I and Q, or just I, counting from 0; empty to find them
  Decimal decimal = Decimal::kAuto;
  std::size_t frame_size = 0;
  /// The axes of a frame, for a core that takes images and arrays. Larger ones are cut into tiles.
  std::vector<std::size_t> frame_shape = {};
  int data_bits = 16;
  std::optional<int> word_bits = {};  ///< of re or im in a word
  std::optional<Packing> packing = {};
  std::optional<int> radix = {};
  std::uint64_t skip_lines = 0;
  std::uint64_t skip = 0;  ///< samples that the caller drops, and that may therefore be unknown
  Holds holds = Holds::kSamples;
};

/// Which of a file's columns make a sample.
struct Channels {
  std::size_t re = 0;
  std::optional<std::size_t> im;

  /// Those that `layout` names, or else all of one or two. Throws InputError, naming `place`, if
  /// the file has too few for the first or too many for the second.
  static Channels choose(const Layout& layout, std::size_t count, const std::string& place,
                         const std::string& noun = "column");

  /// Replaces the values of `chunk` with a sample from each row of `numbers`.
  void take(const std::vector<double>& numbers, std::size_t columns, ValueChunk& chunk) const;
};

}  // namespace fftsim
