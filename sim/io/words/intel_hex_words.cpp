#include <fmt/format.h>

#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/words/addressed_words.h"

namespace fftsim {
namespace {

struct HexRecord {
  enum Type { kData = 0, kEnd = 1, kSegment = 2, kUpperAddress = 4, kLastType = 5 };

  std::uint64_t type = kData;
  std::uint64_t address = 0;
  std::string digits;  // of its data
  std::uint64_t line = 0;

  std::size_t bytes() const { return digits.size() / 2; }
};

class HexRecords {
 public:
  explicit HexRecords(LineReader lines) : lines_(std::move(lines)) {}

  /// The next that has data, at its whole address; nothing at the record that ends the file.
  std::optional<HexRecord> next() {
    while (!ended_) {
      const std::optional<std::string_view> line = lines_.next();
      if (!line) fail("the file is cut off: it has no end record");
      if (trimmed(*line).empty()) continue;
      HexRecord record = parse(trimmed(*line));
      ended_ = record.type == HexRecord::kEnd;
      if (record.type == HexRecord::kSegment || record.type == HexRecord::kUpperAddress) {
        base_ = parse_address(record.digits, 16).value_or(0)
                << (record.type == HexRecord::kSegment ? 4 : 16);
      } else if (record.type == HexRecord::kData && record.bytes() > 0) {
        record.address += base_;
        return record;
      }
    }
    return std::nullopt;
  }

  const std::string& name() const { return lines_.name(); }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(lines_.place() + ": " + cause);
  }

  /// A colon, then bytes: the length, two of the address, the type, the data and a checksum.
  HexRecord parse(std::string_view text) const {
    text = text.substr(0, text.find('\x1a'));
    std::vector<std::uint64_t> bytes;
    std::uint64_t sum = 0;
    for (std::size_t at = 1; at + 1 < text.size(); at += 2) {
      const std::optional<std::uint64_t> byte = parse_address(text.substr(at, 2), 16);
      if (!byte) break;
      bytes.push_back(*byte);
      sum += *byte;
    }
    if (bytes.size() < 5 || text[0] != ':' || text.size() != 2 * bytes.size() + 1 ||
        bytes.size() != bytes[0] + 5 || bytes[3] > HexRecord::kLastType) {
      fail(in_quotes(text) + " is not a whole record of Intel HEX");
    }
    if (sum % 256 != 0) fail("the checksum is wrong, so the record is damaged");
    return {bytes[3], bytes[1] << 8 | bytes[2], std::string(text.substr(9, 2 * bytes[0])),
            lines_.number()};
  }

  LineReader lines_;
  std::uint64_t base_ = 0;
  bool ended_ = false;
};

/// Quartus's addresses count words, so two records show how long a word is. Those of a compiler's
/// tools count bytes, and show nothing.
struct HexWords {
  HexWords(const HexRecord& first, const std::optional<HexRecord>& second, const Layout& layout,
           const std::string& file) {
    constexpr std::size_t kLongestLoneWord = 4;
    const std::uint64_t step =
        second ? std::max(first.address, second->address) - std::min(first.address, second->address)
               : 0;
    const bool divides = step > 0 && first.bytes() % step == 0;
    counts_bytes = !divides || step == first.bytes();
    if (!counts_bytes) {
      bytes = first.bytes() / step;
    } else if (layout.word_bits) {
      bytes = ((layout.packing ? 2 : 1) * *layout.word_bits + 7) / 8;
    } else if (first.bytes() <= kLongestLoneWord) {
      bytes = first.bytes();
    } else {
      throw InputError(fmt::format(
          "{}:{}: its addresses count bytes, and do not show how many make a word; say so, as in "
          "--word-bits {}",
          file, first.line, layout.data_bits));
    }
  }

  std::size_t bytes = 0;
  bool counts_bytes = false;
};

}  // namespace

bool is_intel_hex(LineReader lines) {
  std::optional<std::string_view> line;
  while ((line = lines.next()) && trimmed(*line).empty()) continue;
  const std::string_view text = trimmed(line.value_or(""));
  return text.size() > 10 && text[0] == ':' && parse_address(text.substr(1, 10), 16);
}

std::unique_ptr<WordSource> open_intel_hex(LineReader lines, const Layout& layout) {
  HexRecords records(std::move(lines));
  auto words = std::make_unique<AddressedWords>(records.name(), WordFormat{"Intel HEX", 16});
  std::optional<HexRecord> record = records.next();
  if (!record) return words;
  std::optional<HexRecord> following = records.next();
  const HexWords shape(*record, following, layout, records.name());
  if (shape.counts_bytes && shape.bytes > 1) {
    words->add_doubt(fmt::format(
        "{}: its addresses count bytes, and of each {} the first is read as the most significant; "
        "for the other order, convert the file to raw bytes",
        records.name(), shape.bytes));
  }
  for (; record; record = std::exchange(following, records.next())) {
    if (record->bytes() % shape.bytes != 0) {
      throw InputError(fmt::format("{}:{}: this record's {} are not whole words of {}",
                                   records.name(), record->line, counted(record->bytes(), "byte"),
                                   shape.bytes));
    }
    const std::uint64_t first = record->address / (shape.counts_bytes ? shape.bytes : 1);
    const std::string_view digits = record->digits;
    for (std::size_t i = 0; i < record->bytes() / shape.bytes; ++i)
      words->put(first + i, digits.substr(2 * i * shape.bytes, 2 * shape.bytes), record->line);
  }
  words->close();
  return words;
}

}  // namespace fftsim
