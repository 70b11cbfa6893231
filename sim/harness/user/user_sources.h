#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "sim/harness/user/description.h"
#include "sim/harness/user/verilog_outline.h"

namespace fftsim {

/// Someone's Verilog, preprocessed. Verilator sees their files only under plain names of ours, so
/// no path can be taken for an option or a variable. What it rejects is an InputError.
class UserSources {
 public:
  using Values = std::map<std::string, std::string>;

  /// For synthesis the comments stay, since they may be directives, and there is no outline.
  enum Purpose { kSimulation, kSynthesis };

  UserSources(const std::vector<std::string>& paths, const std::vector<std::string>& include_dirs,
              const Values& defines, Purpose purpose = kSimulation);
  explicit UserSources(const Description& description, Purpose purpose = kSimulation)
      : UserSources(description.sources, description.include_dirs, description.defines, purpose) {}

  const VerilogOutline& outline() const { return outline_; }
  /// All of it in one piece.
  std::string text() const;
  /// Whether a file ends in .v, so that its names may be keywords of SystemVerilog.
  bool has_old_verilog() const;
  /// A tool's message, with the user's names for the files in place of ours.
  std::string with_real_names(std::string text) const;
  /// The files that the sources include.
  std::vector<std::string> included_files() const;

  /// A library for VerilatedCore that shows every variable.
  std::filesystem::path compile(const std::string& top, const Values& parameters) const;

 private:
  std::string preprocess(const std::vector<std::string>& include_dirs, const Values& defines,
                         Purpose purpose);
  [[noreturn]] void refuse(const std::string& said) const;

  std::vector<std::string> paths_;
  Values real_names_;  // by ours
  std::string text_;
  VerilogOutline outline_;
};

}  // namespace fftsim
