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

}  // namespace fftsim
