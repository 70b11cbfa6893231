#pragma once

#include <string>
#include <vector>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {

/// What a command has to say beside its figures.
struct Remarks {
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::vector<std::string> failures;  ///< a line for each check that failed

  bool passed() const { return failures.empty(); }

  /// Appends the notes and warnings of `other`.
  template <class Other>
  void add(const Other& other) {
    notes.insert(notes.end(), other.notes.begin(), other.notes.end());
    warnings.insert(warnings.end(), other.warnings.begin(), other.warnings.end());
  }

  /// Writes them to standard error, and gives the status to exit with.
  ExitStatus conclude() const {
    for (const std::string& note : notes) tell("note: " + note);
    for (const std::string& warning : warnings) tell("warning: " + warning);
    for (const std::string& failure : failures) tell(failure);
    return passed() ? kPassed : kCheckFailed;
  }
};

}  // namespace fftsim
