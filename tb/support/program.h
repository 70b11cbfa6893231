// Running the program as a user does, for the tests and the benchmark.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "sim/base/process.h"
#include "sim/cores/core.h"

namespace fftsim::tb {

inline const std::string kProgram = FFTSIM_PROGRAM;

/// The words of `text`, which has no quoting.
std::vector<std::string> words(const std::string& text);

/// The design for a core and its options: "parallel --size 16".
std::unique_ptr<Design> design_of(const std::string& arguments);

/// A folder of its own to work in, which is removed at the end.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  std::filesystem::path path(const std::string& name = "") const { return folder_ / name; }
  void write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;
  /// The names in the folder, sorted.
  std::vector<std::string> files() const;

  /// Runs `fftsim ARGUMENTS` in the folder. `environment` has words such as "NAME=value".
  ToolResult fftsim(const std::string& arguments,
                    const std::vector<std::string>& environment = {}) const;
  /// For pipes and limits. In `script`, "$0" is the program.
  ToolResult shell(const std::string& script) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace fftsim::tb
