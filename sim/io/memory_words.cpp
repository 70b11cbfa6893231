#include "sim/io/memory_words.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

constexpr int kMostWordBits = 126;

int digit_of(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  const int letter = (c | ' ') - 'a';
  return letter >= 0 && letter < 6 ? 10 + letter : 16;
}

/// The low `bits` bits, as two's complement.
Int128 as_signed(Int128 value, int bits) {
  return static_cast<Int128>(static_cast<Uint128>(value) << (128 - bits)) >> (128 - bits);
}

bool is_sign_extended(const MemoryWord& word, int bits) {
  return (word.value < 0 ? word.value : as_signed(word.value, word.bits)) ==
         as_signed(word.value, bits);
}

/// What the first words of a file have in common.
struct WordSurvey {
  WordSurvey(const std::vector<MemoryWord>& head, int radix, int bits) {
    for (const MemoryWord& word : head) {
      widest = std::max(widest, word.bits);
      uniform = uniform && word.bits == head[0].bits && radix != 10;
      if (word.line == head[0].line) ++first_line;
      has_top_bit = has_top_bit || word.value >> (word.bits - 1) == 1;
      exceeds = exceeds || word.value >> bits > 0;
      sign_extended = sign_extended && is_sign_extended(word, bits);
    }
  }

  int widest = 0;
  std::size_t first_line = 0;  // words on it
  bool uniform = true;         // all have the same digits
  bool has_top_bit = false;    // of its digits
  bool exceeds = false;        // a word has a 1 above `bits`
  bool sign_extended = true;   // from `bits`
};

}  // namespace

std::optional<MemoryWord> MemoryWord::parse(std::string_view text, int radix, std::uint64_t line) {
  const bool negative = starts_with(text, "-");
  if (negative || starts_with(text, "+")) text.remove_prefix(1);
  if (radix == 16 && (starts_with(text, "0x") || starts_with(text, "0X"))) text.remove_prefix(2);
  MemoryWord word{0, 0, text.size() > 1 && text[0] == '0', line};
  for (const char c : text) {
    if (c == '_' && word.bits > 0) continue;
    word.bits += radix == 2 ? 1 : 4;
    if (digit_of(c) >= radix || word.bits > kMostWordBits) return std::nullopt;
    word.value = word.value * radix + digit_of(c);
  }
  if (word.bits == 0) return std::nullopt;
  if (radix == 10) {
    word.padded = false;
    for (word.bits = 1; word.value >> word.bits != 0;) ++word.bits;
  }
  if (negative) word.value = -word.value;
  return word;
}

WordLayout WordLayout::find(const std::string& file, const std::vector<MemoryWord>& head, int radix,
                            const Layout& layout, std::vector<std::string>& doubts) {
  const int bits = layout.word_bits.value_or(layout.data_bits);
  const bool stated = layout.word_bits.has_value();
  const WordSurvey found(head, radix, bits);
  const auto in_digits = [&](int width) { return radix == 16 ? (width + 3) / 4 * 4 : width; };
  const std::string place = fmt::format(
      "{}:{}: its words have {} bits, ", file, head[0].line,
      radix == 10 ? fmt::format("up to {}", found.widest) : std::to_string(found.widest));
  const bool wide = found.widest > in_digits(bits);
  const bool two_in_line = found.first_line == 2;

  if (wide && two_in_line && !stated && found.widest >= 2 * bits && !found.sign_extended) {
    throw InputError(place + fmt::format("two on a line; give --word-bits {} if they are re and "
                                         "im, or --word-bits {} if each holds both",
                                         found.widest, found.widest / 2));
  }
  if (wide && (!two_in_line || (stated && !found.sign_extended))) {
    if (!stated && found.uniform && found.widest < 2 * bits) {
      throw InputError(place + fmt::format("too few for re and im of {} each; say how wide those "
                                           "are, as in --word-bits {}",
                                           bits, found.widest / 2));
    }
    const bool halve = !stated && radix != 10 && found.widest > in_digits(2 * bits);
    return {Kind::kPacked, halve ? found.widest / 2 : bits, false};
  }

  if (!stated && found.uniform && found.widest < bits && found.has_top_bit) {
    throw InputError(place + fmt::format("so the large ones may be negative; give --word-bits {} "
                                         "if they are, or --word-bits {} if not",
                                         found.widest, bits));
  }
  int width = bits;
  if (!stated && (wide || found.exceeds)) width = radix == 10 ? found.widest + 1 : found.widest;
  if (two_in_line || layout.channels.size() == 2) return {Kind::kPairs, width, two_in_line};
  if (layout.channels.empty()) {
    doubts.push_back(place +
                     "and each is read as a real sample; --channels 0 confirms that, "
                     "--channels 0,1 takes them as re and im in turn, and a smaller --word-bits "
                     "splits each");
  }
  return {Kind::kReal, width, false};
}

std::optional<Complex<double>> WordLayout::values_of(const MemoryWord& word) const {
  const int width = kind == Kind::kPacked ? 2 * bits : bits;
  if (word.value >> width != 0 && !is_sign_extended(word, width)) return std::nullopt;
  const auto low = static_cast<double>(as_signed(word.value, bits));
  if (kind != Kind::kPacked) return Complex<double>{low, 0};
  return Complex<double>{static_cast<double>(as_signed(word.value >> bits, bits)), low};
}

}  // namespace fftsim
