// The syntax of a Liberty file: groups of attributes and groups.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace fftsim {

/// `kind (names) { ... }`.
struct LibertyGroup {
  std::string kind;
  std::vector<std::string> names;
  std::uint64_t line = 0;
  /// `name : value;` and `name (value, ...);`, without quotes.
  std::multimap<std::string, std::vector<std::string>> attributes;
  std::vector<LibertyGroup> groups;

  /// Each is empty if there is none.
  std::string name() const { return names.empty() ? "" : names.front(); }
  std::string text(const std::string& attribute) const;

  /// The values of an attribute, each time that it is given.
  std::vector<std::vector<std::string>> each(const std::string& attribute) const;
  std::vector<const LibertyGroup*> all(std::string_view of_kind) const;
  /// Null if there is none.
  const LibertyGroup* first(std::string_view of_kind) const;
};

/// The group `library` of `text`. Throws InputError, naming `file` and the line.
LibertyGroup parse_liberty(const std::string& file, std::string_view text);

}  // namespace fftsim
