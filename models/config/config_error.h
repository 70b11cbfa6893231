#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace fftsim {

/// A configuration that cannot work. `what()` gives the cause and the way out.
class ConfigError : public std::invalid_argument {
 public:
  ConfigError(std::string parameter, const std::string& cause)
      : std::invalid_argument(cause), parameter_(std::move(parameter)) {}

  /// The parameter at fault, named as its option is: "size", "data-bits".
  const std::string& parameter() const { return parameter_; }

 private:
  std::string parameter_;
};

inline void require_range(const std::string& parameter, int value, int least, int most) {
  if (value < least || value > most) {
    throw ConfigError(parameter, std::to_string(value) + " is out of range; use " +
                                     std::to_string(least) + " to " + std::to_string(most));
  }
}

}  // namespace fftsim
