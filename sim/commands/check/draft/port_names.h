// What the name of a port suggests.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "sim/harness/user/user_design.h"

namespace fftsim {

/// The words of a name, whatever its style: " din re " for "DinRe_0".
class NameWords {
 public:
  explicit NameWords(const std::string& name);

  /// A pattern between blanks must be a whole word.
  bool has(std::initializer_list<const char*> patterns) const;
  bool starts_with_any(std::initializer_list<const char*> patterns) const;
  bool ends_with_any(std::initializer_list<const char*> patterns) const;

 private:
  std::string words_ = " ";
};

/// The roles that a port may have, the likeliest first. "in_data" and "out_data" stand for any part
/// of a sample, "=0" and "=1" for a tie, and "" for an output that is not needed.
std::vector<std::string> plausible_roles(const TopModule::Port& port);

/// The names that the im of a port may have, in small letters, if that port is re.
std::vector<std::string> names_of_im(const std::string& name);
bool sounds_like_re(const std::string& name);

/// For a waveform, which does not tell. Nothing for what seems to be no port.
std::optional<bool> sounds_like_input(const std::string& signal);

}  // namespace fftsim
