#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "sim/base/cache.h"

namespace fftsim {

/// A file of sim/commands/power/yosys, filled in as a template.
std::string yosys_file(const std::string& name,
                       const std::map<std::string, std::string>& values = {},
                       const std::set<std::string>& conditions = {});

/// One run of Yosys, whose result is cached by all that goes in. Errors are SystemError.
class YosysJob {
 public:
  /// `script` reads `inputs`, and writes the file "result".
  YosysJob(const std::string& script, BuildInputs inputs);

  const std::filesystem::path& kept() const { return kept_; }
  bool is_done() const { return read_sealed(kept_).has_value(); }
  /// Runs it unless it is done. With a `purpose`, such as "reading fftsim_sdf", it says so.
  std::string result(const std::string& purpose = "") const;

 private:
  BuildInputs inputs_;
  std::filesystem::path kept_;
};

}  // namespace fftsim
