#include "sim/io/text/text_row.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr auto kNone = std::string_view::npos;

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Whether a character can stand in a line that `plain_text` has nothing to change in.
bool is_plain(char c) {
  return (c >= '*' && c <= 'Z' && c != '/') || (c >= 'a' && c <= 'z') || is_blank(c);
}

bool starts_comment(std::string_view line, std::size_t at) {
  const std::string_view rest = line.substr(at);
  if (starts_with(rest, "//")) return true;
  if (at > 0 && !is_blank(line[at - 1])) return false;
  // A spreadsheet's failed formula is a missing sample, not a remark.
  for (const char* failure : {"#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!"}) {
    if (starts_with(rest, failure)) return false;
  }
  return rest[0] == '#' || rest[0] == '%';
}

/// Parentheses around a complex number or a pair mean nothing. Around one real number, they may be
/// an accountant's minus sign, so they stay and make it an error.
void blank_parentheses(std::string& text) {
  for (std::size_t open = text.find('('); open != kNone; open = text.find('(', open + 1)) {
    const std::size_t close = text.find_first_of("()", open + 1);
    if (close == kNone || text[close] == '(') continue;
    const std::string_view inside =
        trimmed(std::string_view(text).substr(open + 1, close - open - 1));
    if (inside.find_first_of("ijIJ,; \t") != kNone) text[open] = text[close] = ' ';
  }
}

/// Reads numbers from the front of a cell.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : at_(text.data()), end_(text.data() + text.size()) {}

  const char* position() const { return at_; }

  /// "3", "2j", "1+2j", "1 - 2i", or "1+-2j" as NumPy's savetxt writes it.
  bool number(Cell& cell) {
    double first = 0;
    if (!real(first)) return false;
    cell.is_complex = imaginary_unit();
    cell.value = cell.is_complex ? Complex<double>{0, first} : Complex<double>{first, 0};
    if (cell.is_complex) return true;

    Scanner ahead = *this;
    ahead.skip_blanks();
    const bool negative = ahead.take('-');
    if (!negative && !ahead.take('+')) return true;
    ahead.skip_blanks();
    double second = 0;
    if (ahead.real(second) && ahead.imaginary_unit()) {
      cell.value->im = negative ? -second : second;
      cell.is_complex = true;
      *this = ahead;
    }
    return true;
  }

 private:
  bool take(char c) {
    const bool found = at_ != end_ && *at_ == c;
    if (found) ++at_;
    return found;
  }

  bool imaginary_unit() { return take('j') || take('i') || take('J') || take('I'); }

  void skip_blanks() { at_ = std::find_if_not(at_, end_, is_blank); }

  bool real(double& value) {
    if (take('+') && take('-')) return false;
    const auto [next, error] = std::from_chars(at_, end_, value);
    at_ = next;
    return error == std::errc();
  }

  const char* at_;
  const char* end_;
};

/// Rewrites the commas of a number so that `from_chars` reads it. Gives nothing if they, or its
/// points, are not where the dialect has them.
std::optional<std::string> without_commas(std::string_view text, Dialect::Comma comma) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (comma == Dialect::Comma::kDecimal) {
      if (text[i] == '.') return std::nullopt;
      result += text[i] == ',' ? '.' : text[i];
    } else if (text[i] != ',') {
      result += text[i];
    } else if (i == 0 || !is_digit(text[i - 1]) ||
               std::find_if_not(text.begin() + i + 1, text.end(), is_digit) !=
                   text.begin() + i + 4) {
      return std::nullopt;
    }
  }
  return result;
}

std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  const bool quoted = text.size() > 1 && text.front() == text.back() &&
                      (text.front() == '"' || text.front() == '\'');
  return quoted ? trimmed(text.substr(1, text.size() - 2)) : text;
}

Cell parse_cell(std::string_view text, Dialect::Comma comma) {
  Cell cell{text, std::nullopt, false};
  std::optional<std::string> rewritten;
  if (comma != Dialect::Comma::kSeparator) {
    rewritten = without_commas(text, comma);
    if (!rewritten) return cell;
    text = *rewritten;
  }
  Scanner scanner(text);
  if (!scanner.number(cell) || scanner.position() != text.data() + text.size()) cell.value.reset();
  return cell;
}

/// The length of the first cell of `rest`, which starts with no blank.
std::size_t cell_length(std::string_view rest, char separator) {
  const std::size_t from = rest[0] == '"' ? std::min(rest.find('"', 1), rest.size()) : 0;
  if (separator != ' ') return std::min(rest.find(separator, from), rest.size());

  const auto word_end = [&](std::size_t at) {
    return static_cast<std::size_t>(std::find_if(rest.begin() + at, rest.end(), is_blank) -
                                    rest.begin());
  };
  const auto word_start = [&](std::size_t at) {
    return static_cast<std::size_t>(std::find_if_not(rest.begin() + at, rest.end(), is_blank) -
                                    rest.begin());
  };
  const auto imaginary = [&](std::size_t end) {
    return std::string_view("ijIJ").find(rest[end - 1]) != kNone;
  };

  // Blanks may stand on either side of the sign in a complex number.
  const std::size_t end = word_end(from);
  const std::size_t sign = word_start(end);
  if (sign == rest.size() || imaginary(end) || (rest[sign] != '+' && rest[sign] != '-')) return end;
  std::size_t second_end = word_end(sign);
  if (second_end == sign + 1) second_end = word_end(word_start(second_end));
  const std::string_view second = rest.substr(sign + 1, second_end - sign - 1);
  const std::size_t inner_sign = second.find_last_of("+-");
  const bool is_whole = inner_sign != kNone && inner_sign > 0 && is_digit(second[inner_sign - 1]);
  return imaginary(second_end) && !is_whole ? second_end : end;
}

}  // namespace

std::string_view plain_text(std::string_view line, std::string& scratch) {
  if (std::all_of(line.begin(), line.end(), is_plain)) return trimmed(line);

  static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kReplacements = {{
      {"\u2212", "-"},
      {"\u2013", "-"},
      {"\u00a0", " "},
      {"\u202f", " "},
      {"\u200b", ""},
      {"\ufeff", ""},
      {"\xa0", " "},  // the no-break space of Latin-1
      {"\x1a", ""},   // DOS's end of file
  }};
  scratch.clear();
  for (std::size_t at = 0; at < line.size() && !starts_comment(line, at);) {
    const auto* found =
        std::find_if(kReplacements.begin(), kReplacements.end(),
                     [&](const auto& pair) { return starts_with(line.substr(at), pair.first); });
    if (found != kReplacements.end()) {
      scratch += found->second;
      at += found->first.size();
    } else {
      scratch += std::string_view("[]{}\f\v").find(line[at]) == kNone ? line[at] : ' ';
      ++at;
    }
  }
  blank_parentheses(scratch);
  return trimmed(scratch);
}

bool read_plain_row(std::string_view line, char separator, std::vector<double>& numbers) {
  const char* const end = line.data() + line.size();
  const auto after_blanks = [end](const char* from) {
    while (from != end && is_blank(*from)) ++from;
    return from;
  };
  const char* at = after_blanks(line.data());
  for (double& number : numbers) {
    const auto [next, error] = std::from_chars(at, end, number);
    if (error != std::errc()) return false;
    at = after_blanks(next);
    if (&number == &numbers.back()) break;
    if (separator == ' ' ? at == next : at == end || *at != separator) return false;
    if (separator != ' ') at = after_blanks(at + 1);
  }
  return at == end;
}

void split_row(std::string_view line, const Dialect& dialect, std::vector<Cell>& cells) {
  cells.clear();
  // MATLAB ends a row with a semicolon, whatever separates its cells.
  if (ends_with(line, ";")) line.remove_suffix(1);
  for (std::uint32_t place = 0; !(line = trimmed(line)).empty(); ++place) {
    const std::size_t length = cell_length(line, dialect.separator);
    const std::string_view text = unquoted(line.substr(0, length));
    if (!text.empty() && place >= dialect.margin) {
      cells.push_back(parse_cell(text, dialect.comma));
      cells.back().place = place;
    }
    line.remove_prefix(std::min(length + 1, line.size()));
  }
}

}  // namespace fftsim
