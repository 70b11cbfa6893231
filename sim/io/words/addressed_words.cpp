#include "sim/io/words/addressed_words.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {

AddressedWords::AddressedWords(std::string file, WordFormat format)
    : file_(std::move(file)), format_(std::move(format)) {
  format_.has_rows = false;
}

void AddressedWords::put(std::uint64_t address, std::string_view digits, std::uint64_t line) {
  if (entries_.size() == kMostWords) {
    throw InputError(fmt::format("{}:{}: over {} words, which is the limit for this format", file_,
                                 line, grouped(kMostWords)));
  }
  // No word is so long, and its start is enough for the message that says so.
  digits = digits.substr(0, 256);
  if (!ends_with(digits_, digits)) digits_ += digits;
  entries_.push_back({address, line, static_cast<std::uint32_t>(digits_.size() - digits.size()),
                      static_cast<std::uint32_t>(digits.size())});
}

void AddressedWords::close(std::optional<std::uint64_t> depth) {
  std::reverse(entries_.begin(), entries_.end());
  std::stable_sort(entries_.begin(), entries_.end(),
                   [](const Entry& a, const Entry& b) { return a.address < b.address; });
  const auto is_same = [](const Entry& a, const Entry& b) { return a.address == b.address; };
  entries_.erase(std::unique(entries_.begin(), entries_.end(), is_same), entries_.end());
  if (entries_.empty()) return;

  count_ = depth.value_or(entries_.size());
  if (depth) {
    if (entries_.size() == *depth) return;
    add_doubt(fmt::format("{}: {} of its {} are not given, and are read as zeros", file_,
                          grouped(*depth - entries_.size()), counted(*depth, "word")));
    return;
  }
  first_ = entries_.front().address;
  const auto jumps = [](const Entry& a, const Entry& b) { return b.address != a.address + 1; };
  const auto gap = std::adjacent_find(entries_.begin(), entries_.end(), jumps);
  if (gap != entries_.end()) {
    throw InputError(fmt::format("{}:{}: the addresses leave a gap: word {} is missing", file_,
                                 gap[1].line, gap->address + 1));
  }
}

std::optional<WordText> AddressedWords::next() {
  if (done_ == count_) return std::nullopt;
  const Entry& entry = entries_[std::min(next_entry_, entries_.size() - 1)];
  if (entry.address != first_ + done_++) return WordText{"0", entry.line};
  ++next_entry_;
  return WordText{std::string_view(digits_).substr(entry.start, entry.length), entry.line};
}

std::optional<double> AddressedWords::share_read() const {
  return static_cast<double>(done_) / static_cast<double>(std::max<std::uint64_t>(count_, 1));
}

std::optional<std::uint64_t> parse_address(std::string_view text, int radix) {
  std::uint64_t address = 0;
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, address, radix);
  if (parsed.ec != std::errc() || parsed.ptr != end || address >> 62 != 0) return std::nullopt;
  return address;
}

}  // namespace fftsim
