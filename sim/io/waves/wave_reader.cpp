#include "sim/io/waves/wave_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr std::uint32_t kNoNet = ~std::uint32_t{0};

enum WaveDigit : std::uint8_t { kLowDigit = 0, kHighDigit = 1, kUnknownDigit = 2, kNoDigit = 4 };

/// VHDL's simulators write all nine values of std_logic.
constexpr std::array<std::uint8_t, 256> kWaveDigits = [] {
  std::array<std::uint8_t, 256> digits = {};
  for (std::uint8_t& digit : digits) digit = kNoDigit;
  for (const char c : std::string_view("0lL")) digits[c] = kLowDigit;
  for (const char c : std::string_view("1hH")) digits[c] = kHighDigit;
  for (const char c : std::string_view("xXzZuUwW-")) digits[c] = kUnknownDigit;
  return digits;
}();

unsigned wave_digit(char c) { return kWaveDigits[static_cast<unsigned char>(c)]; }

/// Nearly all codes have up to three printable characters, and those index a table.
std::optional<std::size_t> short_code(std::string_view code) {
  if (code.size() > 3) return std::nullopt;
  std::size_t number = 0;
  for (auto c = code.rbegin(); c != code.rend(); ++c) {
    if (*c < '!' || *c > '~') return std::nullopt;
    number = number * 95 + (*c - ' ');
  }
  return number;
}

}  // namespace

WaveReader::WaveReader(const std::string& path) : tokens_(path), header_(tokens_), first_words_{0} {
  for (const int width : header_.widths)
    first_words_.push_back(first_words_.back() + (width + 63) / 64);
  settled_.resize(first_words_.back());
  latest_ = settled_;
  written_.has.resize(header_.widths.size());
  changing_ = written_;
  for (const auto& [code, net] : header_.nets_by_code) {
    const std::optional<std::size_t> number = short_code(code);
    if (!number) continue;
    nets_by_short_code_.resize(std::max(nets_by_short_code_.size(), *number + 1), kNoNet);
    nets_by_short_code_[*number] = net;
  }
}

bool WaveReader::next_edge(std::size_t clock) {
  written_.clear();
  const Word& before = settled_[first_words_[clock]];
  const Word& after = latest_[first_words_[clock]];
  for (settle(); !has_ended_; settle()) {
    has_ended_ = !read_time_step();
    if (((before.value | before.unknown) & 1) == 0 && (after.value & 1) != 0 && !is_cut_off_)
      return true;
  }
  return false;
}

void WaveReader::settle() {
  for (const std::size_t net : changing_.nets) {
    for (std::size_t word = first_words_[net]; word < first_words_[net + 1]; ++word)
      settled_[word] = latest_[word];
    written_.add(net);
  }
  changing_.clear();
}

/// Returns whether another follows.
bool WaveReader::read_time_step() {
  for (std::string_view word = tokens_.next(); !word.empty(); word = tokens_.next()) {
    if (word[0] == '#') {
      if (word == time_) continue;
      time_ = word;
      return true;
    }
    if (word == "$comment") {
      while (!word.empty() && word != "$end") word = tokens_.next();
    } else if (word[0] != '$' && !read_change(word)) {
      is_cut_off_ = true;
      break;
    }
  }
  return false;
}

/// Returns false if it is the file's last, and not whole.
bool WaveReader::read_change(std::string_view word) {
  const bool is_scalar = wave_digit(word[0]) != kNoDigit;
  const char kind = static_cast<char>(word[0] | 0x20);
  digits_ = is_scalar ? word.substr(0, 1) : word.substr(1);
  const std::string_view code = is_scalar && word.size() > 1 ? word.substr(1) : tokens_.next();
  const std::size_t net = code.empty() ? kNoNet : net_of(code);
  const bool has_bits = is_scalar || kind == 'b';
  if (net != kNoNet && (has_bits ? assign(digits_, net) : kind == 'r' || kind == 's')) return true;

  const std::string cause =
      net == kNoNet && (has_bits || kind == 'r' || kind == 's')
          ? fmt::format("no $var has the code {}", in_quotes(code))
          : fmt::format("{} is no value",
                        in_quotes((is_scalar ? "" : std::string(1, kind)) + digits_));
  const std::string place = tokens_.place();
  if (tokens_.next().empty()) return false;
  throw InputError(place + ": " + cause);
}

std::size_t WaveReader::net_of(std::string_view code) const {
  if (const std::optional<std::size_t> number = short_code(code))
    return *number < nets_by_short_code_.size() ? nets_by_short_code_[*number] : kNoNet;
  const auto found = header_.nets_by_code.find(std::string(code));
  return found == header_.nets_by_code.end() ? kNoNet : found->second;
}

// Digits that are left out are 0, or unknown if the first that is given is.
bool WaveReader::assign(std::string_view digits, std::size_t net) {
  if (digits.empty()) return header_.widths[net] == 0;
  const std::uint64_t filler = wave_digit(digits[0]) == kUnknownDigit ? ~std::uint64_t{0} : 0;
  digits.remove_prefix(digits.size() - std::min<std::size_t>(digits.size(), header_.widths[net]));
  unsigned all = 0;
  for (std::size_t index = first_words_[net]; index < first_words_[net + 1]; ++index) {
    const std::size_t count = std::min<std::size_t>(digits.size(), 64);
    Word word = {0, filler};
    for (const char c : digits.substr(digits.size() - count)) {
      const unsigned digit = wave_digit(c);
      word = {word.value << 1 | (digit & 1), word.unknown << 1 | (digit >> 1 & 1)};
      all |= digit;
    }
    latest_[index] = word;
    digits.remove_suffix(count);
  }
  changing_.add(net);
  return (all & kNoDigit) == 0;
}

}  // namespace fftsim
