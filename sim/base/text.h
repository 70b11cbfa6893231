// Small conversions between text and values.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fftsim {

std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
/// "data_bits" for "data-bits".
std::string underscored(std::string name);
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::vector<std::string> split(std::string_view text, char separator);

inline bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}
inline bool ends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

/// Each takes the whole of `text` or gives nothing. A real number is finite.
std::optional<std::int64_t> parse_integer(std::string_view text);
std::optional<double> parse_real(std::string_view text);

/// "1,234,567".
std::string grouped(std::uint64_t value);
/// A count, or a mean with one decimal.
std::string amount(double value);
/// "72.1 dB", or "unbounded".
std::string decibels(double value);
/// "1 frame", "1,200 frames".
std::string counted(std::uint64_t count, std::string_view noun);
/// "a, b or c".
std::string alternatives(const std::vector<std::string>& words);
/// A user's text in quotes, shortened if it is long.
std::string in_quotes(std::string_view text);

/// `text` as one word for a shell, in quotes if it needs them.
std::string shell_word(std::string_view text);

/// The words of `text`. Blanks part them, unless they are within '...' or "...". Nothing
/// else is special. Gives nothing if a quote is not closed.
std::optional<std::vector<std::string>> shell_words(std::string_view text);

/// The candidate that `word` is probably a misspelling of.
std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& candidates);

/// "did you mean b? Use a, b or c", or just the second part.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

/// Writes "fftsim: message" to standard error, as one line whatever the message holds.
void tell(std::string_view message);

}  // namespace fftsim
