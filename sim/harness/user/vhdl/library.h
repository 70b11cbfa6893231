#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/base/files/temporary.h"
#include "sim/base/process.h"
#include "sim/harness/user/description.h"
#include "sim/harness/user/vhdl/wrapper.h"

namespace fftsim {

/// Someone's VHDL in GHDL's library `work`. GHDL sees their files only under plain names of ours.
/// What it rejects is an InputError.
class VhdlLibrary {
 public:
  /// It is read as VHDL-2008, or if that fails as VHDL-93. `description` must outlive it.
  explicit VhdlLibrary(const Description& description);

  /// GHDL's tree of all units, as XML.
  const std::string& tree() const { return tree_; }
  /// From then on the simulation is that of the wrapper, which sets the generics itself.
  void wrap(const VhdlWrapper& wrapper);
  /// The call that simulates `top` with the description's generics, and these options.
  ToolCall simulation(const std::string& top, const std::vector<std::string>& options) const;
  /// What GHDL has printed, with the user's names for the files.
  std::vector<std::string> messages(const ToolResult& result) const;
  [[noreturn]] void refuse(const ToolResult& result) const;

 private:
  ToolResult analyse(const std::vector<std::string>& files) const;
  ToolCall call(const std::string& command, const std::vector<std::string>& arguments) const;

  const Description& description_;
  TemporaryFolder folder_;
  std::string standard_;
  std::map<std::string, std::string> real_names_;  // by ours
  std::string tree_;
  bool is_wrapped_ = false;
};

}  // namespace fftsim
