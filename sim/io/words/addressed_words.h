// Memory images that give each word's address. The words may come in any order, so all are held.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/files/line_reader.h"
#include "sim/io/value_reader.h"
#include "sim/io/words/word_source.h"

namespace fftsim {

class AddressedWords : public WordSource {
 public:
  static constexpr std::uint64_t kMostWords = std::uint64_t{1} << 23;

  AddressedWords(std::string file, WordFormat format);

  /// Throws InputError beyond the limit, for which a word that is given twice counts twice.
  void put(std::uint64_t address, std::string_view digits, std::uint64_t line);
  void add_doubt(std::string doubt) { doubts_.push_back(std::move(doubt)); }

  /// Ends the putting; the last word for an address holds. A memory of a known `depth` starts at 0
  /// and is zero where it has no word. In any other, a gap is an error.
  void close(std::optional<std::uint64_t> depth = std::nullopt);

  std::optional<WordText> next() override;
  const WordFormat& format() const override { return format_; }
  std::vector<std::string> doubts() const override { return doubts_; }
  std::optional<double> share_read() const override;

 private:
  struct Entry {
    std::uint64_t address;
    std::uint64_t line;
    std::uint32_t start;  // in `digits_`
    std::uint32_t length;
  };

  std::string file_;
  WordFormat format_;
  std::string digits_;
  std::vector<Entry> entries_;
  std::vector<std::string> doubts_;
  std::size_t next_entry_ = 0;
  std::uint64_t first_ = 0;
  std::uint64_t count_ = 0;
  std::uint64_t done_ = 0;
};

/// Nothing if `text` is no address in that radix.
std::optional<std::uint64_t> parse_address(std::string_view text, int radix);

/// Quartus's Memory Initialization File.
bool is_mif(LineReader lines);
std::unique_ptr<WordSource> open_mif(LineReader lines);

/// Intel HEX, with the most significant byte of each word first.
bool is_intel_hex(LineReader lines);
std::unique_ptr<WordSource> open_intel_hex(LineReader lines, const Layout& layout);

/// What ModelSim's `mem save` states in the comments at the top of a file.
struct ModelSimHeader {
  static std::optional<ModelSimHeader> find(LineReader lines);

  WordFormat format;
  std::optional<int> address_radix;  ///< if each line starts with an address and a colon
};

/// Precondition: `header` has an address radix.
std::unique_ptr<WordSource> open_modelsim(LineReader lines, const ModelSimHeader& header);

}  // namespace fftsim
