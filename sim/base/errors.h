// The ways in which a command ends early. A message names the place, the cause and the way out.
#pragma once

#include <stdexcept>
#include <string>

namespace fftsim {

enum ExitStatus { kPassed = 0, kCheckFailed = 1, kBadInput = 2, kSystemFailed = 3 };

class Error : public std::runtime_error {
 public:
  Error(ExitStatus status, const std::string& message)
      : std::runtime_error(message), status_(status) {}
  ExitStatus status() const { return status_; }

 private:
  ExitStatus status_;
};

/// A bad option or input file.
struct InputError : Error {
  explicit InputError(const std::string& message) : Error(kBadInput, message) {}
};

/// An outside tool or a write failed.
struct SystemError : Error {
  explicit SystemError(const std::string& message) : Error(kSystemFailed, message) {}
};

}  // namespace fftsim
