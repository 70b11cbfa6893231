#include "sim/harness/user/vhdl/source_text.h"

#include <algorithm>
#include <cctype>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {
namespace {

/// Calls `visit(piece, rest)` for each word, each comment and each other character.
template <class Visit>
void for_each_piece(std::string_view text, const Visit& visit) {
  const auto is_letter = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  while (!text.empty()) {
    const std::size_t word = std::find_if_not(text.begin(), text.end(), is_letter) - text.begin();
    const std::size_t length = starts_with(text, "--") ? std::min(text.size(), text.find('\n'))
                                                       : std::max<std::size_t>(word, 1);
    visit(text.substr(0, length), text.substr(length));
    text.remove_prefix(length);
  }
}

}  // namespace

std::string with_work_for(const std::string& library, const std::string& source) {
  std::string text;
  bool in_clause = false;
  for_each_piece(source, [&](std::string_view piece, std::string_view rest) {
    in_clause = lowercase(piece) == "library" || (in_clause && piece != ";");
    text += lowercase(piece) == library && (in_clause || starts_with(rest, ".")) ? "work" : piece;
  });
  return text;
}

std::vector<std::size_t> order_of_analysis(const std::vector<std::string>& sources) {
  std::map<std::string, std::size_t> homes;
  std::vector<std::set<std::string>> selected(sources.size());
  for (std::size_t index = 0; index < sources.size(); ++index) {
    std::string before_last;
    std::string last;
    for_each_piece(sources[index], [&](std::string_view piece, std::string_view /*rest*/) {
      if (trimmed(piece).empty() || piece == "\n" || starts_with(piece, "--")) return;
      const std::string word = lowercase(piece);
      if (word == "is" && (before_last == "package" || before_last == "entity"))
        homes[last] = index;
      if (last == ".") selected[index].insert(word);
      before_last = std::exchange(last, word);
    });
  }
  std::vector<std::size_t> order;
  std::vector<bool> is_placed(sources.size());
  const std::function<void(std::size_t)> place = [&](std::size_t index) {
    if (is_placed[index]) return;
    is_placed[index] = true;
    for (const std::string& name : selected[index]) {
      if (homes.count(name) != 0) place(homes.at(name));
    }
    order.push_back(index);
  };
  for (std::size_t index = 0; index < sources.size(); ++index) place(index);
  return order;
}

}  // namespace fftsim
