#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "sim/base/cache.h"
#include "sim/harness/user/description.h"

namespace fftsim {

/// Someone's Verilog, preprocessed. Verilator sees their files only under plain names of ours, so
/// no path can be taken for an option or a variable. What it rejects is an InputError.
class VerilogSources {
 public:
  /// For synthesis the comments stay, since they may be directives.
  enum Purpose { kSimulation, kSynthesis };

  struct NoSuchTop : std::exception {};

  /// `description` must outlive it.
  explicit VerilogSources(const Description& description, Purpose purpose = kSimulation);

  /// All of it in one piece.
  std::string text() const;
  /// Whether a file ends in .v, so that its names may be keywords of SystemVerilog.
  bool has_old_verilog() const;
  /// A tool's message, with the user's names for the files in place of ours.
  std::string with_real_names(std::string text) const;
  /// The files that the sources include.
  std::vector<std::string> included_files() const;

  /// Has `verilate` run Verilator on inputs that hold the design, from `top` down, or whole if that
  /// is empty. If it throws a ToolError, the .v files get another turn as Verilog-2005.
  void feed(const std::string& top, const std::function<void(const BuildInputs&)>& verilate) const;

 private:
  std::string preprocess(Purpose purpose);
  [[noreturn]] void refuse(const std::string& said) const;

  const Description& description_;
  std::map<std::string, std::string> real_names_;  // by ours
  std::string text_;
};

}  // namespace fftsim
