#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace fftsim {

/// One option of a command or a core. Help, `list` and configuration files all read these.
struct OptionSpec {
  /// `kSamples` is a path, or two as "RE,IM". Each value of `kTaggedPaths` has a path behind a
  /// colon, as in "10:taps.txt", or behind one of the letters in `parts` too: "10:v:taps.txt".
  enum Kind { kValue, kPath, kSamples, kRepeated, kPaths, kTaggedPaths };

  std::string name;   ///< without the dashes
  std::string value;  ///< what help calls the value; empty for a flag
  std::string help;
  std::string fallback =
      {};  ///< the default; empty if there is none or it depends on other options
  Kind kind = kValue;
  bool is_operand = false;  ///< on the command line it is given without its name
  /// On the command line it overrides these in a file too, since it does not go with them.
  std::vector<std::string> overrides = {};
  std::string parts = {};
  std::vector<std::string> keywords = {};  ///< values of a `kPath` that are no path

  OptionSpec overriding(std::vector<std::string> names) const {
    return {name, value, help, fallback, kind, is_operand, std::move(names), parts, keywords};
  }

  bool is_flag() const { return value.empty(); }
  bool names_files() const { return kind != kValue && kind != kRepeated; }
  bool is_path(const std::string& text) const {
    return names_files() && std::count(keywords.begin(), keywords.end(), text) == 0;
  }
  bool is_repeated() const { return kind != kValue && kind != kPath && kind != kSamples; }
  /// Whether a word behind its value is another value. With "FILE.lib..." that is any which holds
  /// ".lib", so that a shell's pattern can name them.
  bool takes_more(const std::string& word) const {
    const std::size_t dot = value.find('.');
    const std::size_t dots = value.rfind("...");
    return dots != std::string::npos &&
           word.find(value.substr(dot, dots - dot)) != std::string::npos;
  }
  /// Where the path starts in one of its values.
  std::size_t path_start(const std::string& text) const {
    if (kind != kTaggedPaths) return 0;
    const std::size_t start = text.find(':') + 1;
    const bool has_part = text.size() > start + 1 && text[start + 1] == ':' &&
                          parts.find(text[start]) != std::string::npos;
    return has_part ? start + 2 : start;
  }
  /// One of its values, with `folder` before any relative path.
  std::string anchored(const std::filesystem::path& folder, const std::string& text) const;
};

bool has_option(const std::vector<OptionSpec>& specs, const std::string& name);

/// `specs` without those of these names.
std::vector<OptionSpec> without(std::vector<OptionSpec> specs,
                                const std::vector<std::string>& names);

/// The most frames, samples or clocks that an option can name.
inline constexpr std::int64_t kMostCount = 1'000'000'000'000;

struct OptionGroup {
  std::string title;
  std::vector<OptionSpec> options;
};

/// The same for each group. One that is left empty goes.
std::vector<OptionGroup> without(const std::vector<OptionGroup>& groups,
                                 const std::vector<std::string>& names);

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value>
const std::string& name_of(const Choices<Value>& choices, const Value& value) {
  for (const auto& [name, candidate] : choices) {
    if (candidate == value) return name;
  }
  return choices.front().first;
}

/// The options of one command, as text, and where each was given. A getter that cannot make sense
/// of a value throws InputError naming that place.
class Options {
 public:
  /// `place` is for messages: "--size", or "run.toml:3: size".
  void set(const std::string& name, std::vector<std::string> values, const std::string& place);
  void set(const std::string& name, const std::string& value) { set(name, {value}, "--" + name); }

  void override_with(const Options& other);
  /// Says that these options were written in `folder`, and anchors their paths there.
  void anchor_paths(const std::filesystem::path& folder, const std::vector<OptionSpec>& specs);
  void erase(const std::string& name) { entries_.erase(name); }

  /// Makes the getters fall back on the defaults of `specs`, where they have none yet.
  void use_defaults(const std::vector<OptionSpec>& specs);

  bool given(const std::string& name) const { return entries_.count(name) != 0; }
  std::vector<std::string> given_names() const;
  /// Of the file that gave it; nothing for the command line.
  std::optional<std::filesystem::path> folder_of(const std::string& name) const {
    return given(name) ? entries_.at(name).folder : std::nullopt;
  }

  /// Empty if it is neither given nor has a default.
  std::string text(const std::string& name) const;
  std::vector<std::string> all(const std::string& name) const;
  bool flag(const std::string& name) const { return text(name) == "true"; }
  int integer(const std::string& name) const;
  std::int64_t integer(const std::string& name, std::int64_t least, std::int64_t most) const;
  double real(const std::string& name, double least, double most) const;

  /// Parses `text`, a part of the option's value such as "3,5,1,7". `expected` ends the sentence
  /// "... is not ".
  std::vector<int> integers(const std::string& name, const std::string& text,
                            const std::string& expected) const;

  template <class Value>
  Value choice(const std::string& name, const Choices<Value>& choices) const {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto& choice : choices) names.push_back(choice.first);
    return choices[choice_index(name, names)].second;
  }

  [[noreturn]] void fail(const std::string& name, const std::string& cause) const;
  /// Fails for any of `names` that is given: it would have no effect.
  void refuse(const std::vector<std::string>& names, const std::string& cause) const;

 private:
  struct Entry {
    std::vector<std::string> values;
    std::string place;
    std::optional<std::filesystem::path> folder = {};
  };

  std::size_t choice_index(const std::string& name, const std::vector<std::string>& names) const;

  std::map<std::string, Entry> entries_;
  std::map<std::string, std::string> defaults_;
};

}  // namespace fftsim
