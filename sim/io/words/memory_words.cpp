#include "sim/io/words/memory_words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <set>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

using Kind = WordLayout::Kind;

constexpr int kMostWordBits = 126;

int digit_of(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  const int letter = (c | ' ') - 'a';
  return letter >= 0 && letter < 6 ? 10 + letter : 16;
}

/// A decimal digit stands for no whole number of bits, and counts as the most that it can need.
int bits_of_digit(int radix) { return ceil_log2(radix); }

/// The low `bits` bits, as two's complement.
Int128 as_signed(Int128 value, int bits) {
  return static_cast<Int128>(static_cast<Uint128>(value) << (128 - bits)) >> (128 - bits);
}

template <class To, class From>
To with_bits_of(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

/// The low 32 or 64 bits, as IEEE 754.
double as_float(Int128 value, int bits) {
  return bits == 32 ? with_bits_of<float>(static_cast<std::uint32_t>(value))
                    : with_bits_of<double>(static_cast<std::uint64_t>(value));
}

bool is_sign_extended(const MemoryWord& word, int bits) {
  return (word.value < 0 ? word.value : as_signed(word.value, word.bits)) ==
         as_signed(word.value, bits);
}

bool fits(const MemoryWord& word, int bits) {
  return word.value >> bits == 0 || is_sign_extended(word, bits);
}

class WordChoice {
 public:
  WordChoice(const std::string& file, const std::vector<MemoryWord>& head, const WordFormat& format,
             const Layout& layout, std::vector<std::string>& doubts)
      : format_(format),
        layout_(layout),
        doubts_(doubts),
        radix_(format.radix.value_or(16)),
        bits_(layout.word_bits.value_or(layout.data_bits)),
        stated_(layout.word_bits.has_value()),
        are_real_(format.are_real || layout.holds != Layout::Holds::kSamples) {
    std::copy_if(head.begin(), head.end(), std::back_inserter(words_),
                 [](const MemoryWord& word) { return !word.is_unknown; });
    for (const MemoryWord& word : words_) widest_ = std::max(widest_, word.bits);
    uniform_ =
        format.bits || (radix_ != 10 && all([&](auto& word) { return word.bits == widest_; }));
    const auto on_first_line = [&](const MemoryWord& word) { return word.line == head[0].line; };
    two_in_line_ = format.has_rows && !format.are_real && layout.holds != Layout::Holds::kPart &&
                   std::count_if(head.begin(), head.end(), on_first_line) == 2;
    place_ = fmt::format("{}:{}: its words have {}{} bits, ", file, words_[0].line,
                         radix_ == 10 && !format.bits ? "up to " : "", widest_);
  }

  WordLayout choose() const {
    if (format_.float_bits > 0) return of_floats();
    if (layout_.packing) return as_packed();
    doubt_floats();
    return splits() ? split() : unsplit(width());
  }

 private:
  template <class Predicate>
  bool all(const Predicate& predicate) const {
    return std::all_of(words_.begin(), words_.end(), predicate);
  }

  /// The bits of the digits that a word of `width` is written with.
  int in_digits(int width) const {
    const int digit = radix_ == 10 || format_.bits ? 1 : bits_of_digit(radix_);
    return (width + digit - 1) / digit * digit;
  }

  bool is_wide() const { return widest_ > in_digits(bits_); }
  bool all_sign_extended() const {
    return all([&](auto& word) { return is_sign_extended(word, bits_); });
  }

  WordLayout packed(int bits) const {
    return {Kind::kPacked, bits, false, layout_.packing == Layout::Packing::kReLow,
            format_.float_bits > 0};
  }

  WordLayout of_floats() const {
    const int bits = format_.float_bits;
    if (widest_ == 2 * bits && !are_real_) return packed(bits);
    if (layout_.packing || stated_)
      throw InputError(place_ + "one float each, so --packing and --word-bits do not apply");
    WordLayout words = unsplit(bits);
    words.is_float = true;
    return words;
  }

  WordLayout as_packed() const {
    if (are_real_ || (two_in_line_ && !is_wide()))
      throw InputError(place_ + "and each is one number, so --packing does not apply");
    const bool by_digits = !stated_ && widest_ != in_digits(2 * bits_) &&
                           (uniform_ || (radix_ != 10 && widest_ > in_digits(2 * bits_)));
    return packed(by_digits ? std::max(widest_ / 2, 1) : bits_);
  }

  bool splits() const {
    if (!is_wide() || are_real_) return false;
    if (format_.bits && !stated_) return widest_ >= 2 * bits_ && widest_ % 2 == 0;
    if (stated_ && uniform_ && widest_ < 2 * bits_ &&
        all([&](auto& word) { return fits(word, bits_); }))
      return false;
    if (!two_in_line_) return true;
    if (!stated_ && widest_ >= 2 * bits_ && !all_sign_extended()) {
      throw InputError(place_ + fmt::format("two on a line; give --word-bits {} if they are re and "
                                            "im, or --word-bits {} if each holds both",
                                            widest_, widest_ / 2));
    }
    return stated_ && !all_sign_extended();
  }

  WordLayout split() const {
    if (stated_) return packed(bits_);
    if (uniform_ && widest_ < 2 * bits_) {
      throw InputError(place_ + fmt::format("too few for re and im of {} each; say how wide those "
                                            "are, as in --word-bits {}, or give --word-bits {} if "
                                            "each is one number",
                                            bits_, widest_ / 2, widest_));
    }
    const bool by_digits = uniform_ || radix_ != 10;
    const int half = by_digits && widest_ > in_digits(2 * bits_) ? widest_ / 2 : bits_;
    const bool has_negative = !all([](auto& word) { return word.value >> (word.bits - 1) == 0; });
    if (!by_digits || (has_negative && all_sign_extended())) {
      doubts_.push_back(place_ + fmt::format("and are read as re above im; --packing re_high "
                                             "confirms that, and --word-bits {} takes each as one "
                                             "number",
                                             whole_width()));
    }
    return packed(half);
  }

  /// Of a word that is one number and needs all its digits.
  int whole_width() const { return radix_ == 10 && !format_.bits ? widest_ + 1 : widest_; }

  int width() const {
    if (stated_) return bits_;
    if (format_.bits) return *format_.bits;
    if (uniform_ && widest_ < bits_ &&
        !all([&](auto& w) { return w.value >> (widest_ - 1) != 1; })) {
      throw InputError(place_ +
                       fmt::format("so the large ones may be negative; give --word-bits {} "
                                   "if they are, or --word-bits {} if not",
                                   widest_, bits_));
    }
    // Where some words have a sign, the others have no sign bit.
    const int room = all([](auto& word) { return word.value >= 0; }) ? bits_ : bits_ - 1;
    if (is_wide() || !all([&](auto& word) { return word.value >> room <= 0; }))
      return whole_width();
    doubt_narrower_words();
    return bits_;
  }

  WordLayout unsplit(int bits) const {
    if (two_in_line_ || layout_.channels.size() == 2) return {Kind::kPairs, bits, two_in_line_};
    if (layout_.channels.empty() && !are_real_) {
      doubts_.push_back(place_ +
                        "and each is read as a real sample; --channels 0 confirms that, "
                        "--channels 0,1 takes them as re and im in turn" +
                        (format_.float_bits > 0 ? "" : ", and a smaller --word-bits splits each"));
    }
    return {Kind::kReal, bits};
  }

  /// Narrow words that are padded with zeros jump where they should cross zero.
  void doubt_narrower_words() const {
    if (!all([](auto& word) { return word.value >= 0; })) return;
    int used = 0;
    while (!all([&](auto& word) { return word.value >> used == 0; })) ++used;
    if (used < 6 || used >= bits_ || words_.size() < 16) return;
    const std::size_t stride = two_in_line_ ? 2 : 1;
    const auto roughness = [&](int bits) {
      double sum = 0;
      for (std::size_t i = stride; i < words_.size(); ++i) {
        const Int128 step =
            as_signed(words_[i].value, bits) - as_signed(words_[i - stride].value, bits);
        sum += std::pow(static_cast<double>(step), 2);
      }
      return sum;
    };
    if (2 * roughness(used) >= roughness(bits_)) return;
    doubts_.push_back(place_ + fmt::format("but use only {0}, and jump as if the large ones were "
                                           "negative; give --word-bits {0} if they are, or "
                                           "--word-bits {1} if not",
                                           used, bits_));
  }

  /// The floats of a signal have exponents near that of 1, which the top bits of integers have not.
  void doubt_floats() const {
    if (stated_ || radix_ != 16 || !uniform_ || (widest_ != 32 && widest_ != 64)) return;
    std::set<int> exponents;
    const bool are_usual = all([&](const MemoryWord& word) {
      const double value = as_float(word.value, widest_);
      if (value != 0) exponents.insert(std::ilogb(value));
      return value == 0 || (std::abs(value) > 1e-18 && std::abs(value) < 1e9);
    });
    if (!are_usual || exponents.size() < 3 || words_.size() < 16) return;
    doubts_.push_back(place_ + fmt::format("and look like floats; --format f{}hex reads those, and "
                                           "--word-bits confirms integers",
                                           widest_));
  }

  const WordFormat& format_;
  const Layout& layout_;
  std::vector<std::string>& doubts_;
  int radix_;
  int bits_;  // of re or im, as the user or the core has it
  bool stated_;
  bool are_real_;
  std::vector<MemoryWord> words_;
  int widest_ = 0;
  bool uniform_ = false;  // all have the same width
  bool two_in_line_ = false;
  std::string place_;
};

}  // namespace

std::optional<MemoryWord> MemoryWord::parse(std::string_view text, const WordFormat& format,
                                            std::uint64_t line) {
  const int radix = format.radix.value_or(16);
  if (radix == 10 && format.float_bits > 0) {
    const std::optional<double> real = parse_real(text.substr(starts_with(text, "+") ? 1 : 0));
    if (!real) return std::nullopt;
    return MemoryWord{with_bits_of<std::uint64_t>(*real), line, 64};
  }
  const bool negative = starts_with(text, "-");
  if (negative || starts_with(text, "+")) text.remove_prefix(1);
  if (radix == 16 && (starts_with(text, "0x") || starts_with(text, "0X"))) text.remove_prefix(2);
  MemoryWord word{0, line, 0, text.size() > 1 && text[0] == '0'};
  const int digit_bits = bits_of_digit(radix);
  // Two doubles fill the widest integer.
  const int most_bits = format.float_bits > 0 ? 128 : kMostWordBits;
  Uint128 value = 0;
  for (const char c : text) {
    if (c == '_' && word.bits > 0) continue;
    word.bits += digit_bits;
    if (digit_of(c) >= radix || word.bits > most_bits) return std::nullopt;
    value = value * radix + digit_of(c);
  }
  if (word.bits == 0 || (negative && format.float_bits > 0)) return std::nullopt;
  word.value = static_cast<Int128>(value);
  if (radix == 10) {
    word.padded = false;
    for (word.bits = 1; word.value >> word.bits != 0;) ++word.bits;
  }
  if (format.bits) word.bits = word.value >> *format.bits == 0 ? *format.bits : word.bits + 1;
  if (negative) word.value = -word.value;
  return word;
}

WordLayout WordLayout::find(const std::string& file, const std::vector<MemoryWord>& head,
                            const WordFormat& format, const Layout& layout,
                            std::vector<std::string>& doubts) {
  return WordChoice(file, head, format, layout, doubts).choose();
}

Complex<double> WordLayout::values_of(const MemoryWord& word, const std::string& file) const {
  const int width = kind == Kind::kPacked ? 2 * bits : bits;
  if (is_float && word.bits != width && word.value != 0) {
    throw InputError(fmt::format("{}:{}: this word has {} bits, and not the {} of {}", file,
                                 word.line, word.bits, width,
                                 width > bits ? "two floats" : "a float"));
  }
  if (!is_float && !fits(word, width)) {
    throw InputError(
        fmt::format("{}:{}: this word is too wide for {}; give the width with --word-bits", file,
                    word.line, text()));
  }
  const auto number = [&](Int128 value) {
    return is_float ? as_float(value, bits) : static_cast<double>(as_signed(value, bits));
  };
  const double low = number(word.value);
  if (kind != Kind::kPacked) return {low, 0};
  const double high = number(word.value >> bits);
  return re_is_low ? Complex<double>{low, high} : Complex<double>{high, low};
}

std::string WordLayout::text() const {
  const char* const parts = kind == Kind::kPairs  ? "re im"
                            : kind == Kind::kReal ? "real"
                            : re_is_low           ? "im above re"
                                                  : "re above im";
  return fmt::format("{}, {}{} bits each", parts, is_float ? "floats of " : "", bits);
}

}  // namespace fftsim
