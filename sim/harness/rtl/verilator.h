// Compiling RTL into a shared library, with Verilator and the C++ compiler.
#pragma once

#include <filesystem>
#include <future>
#include <string>
#include <vector>

#include "sim/harness/rtl/rtl_top.h"

namespace fftsim {

/// What compiled RTL shows of itself. Showing every net makes it several times slower.
enum class Visible { kRegisters, kAllNets };

/// The bridge, and Verilator's flags in "arguments.f", to which a design adds its own. Each line of
/// a file "verbatim.txt" is one more argument, which Verilator takes as it is.
BuildInputs common_build_inputs(Visible visible);
BuildInputs build_inputs(const RtlTop& top, Visible visible = Visible::kRegisters);

/// For the folder that holds `inputs`.
std::vector<std::string> verilator_call(const BuildInputs& inputs);

/// Such as 5.006, from what `verilator --version` prints.
double verilator_number(const std::string& version);

/// The compiler that $CXX names, perhaps with flags, or else `c++`.
std::vector<std::string> compiler_command();

/// The Verilator in PATH, and that compiler. Errors are SystemError.
class Toolchain {
 public:
  Toolchain();

  /// Changes with the tools' versions and our flags.
  const std::string& identity() const { return identity_; }

  /// Compiles Verilator's own library, which all cores share, into `folder`/runtime.o.
  void build_runtime(const std::filesystem::path& folder) const;

  /// Fills `folder` with Verilator's headers in a form that spares `compile` their parsing.
  void precompile_headers(const std::filesystem::path& folder) const;

  /// Each step works in `folder`. The last leaves core.so there. `headers` is the folder of
  /// `precompile_headers`, and need not exist.
  void verilate(const BuildInputs& inputs, const std::filesystem::path& folder) const;
  void compile(const std::filesystem::path& folder, const std::filesystem::path& headers) const;
  void link(const std::filesystem::path& folder, const std::filesystem::path& runtime) const;

 private:
  void compile_with(const std::filesystem::path& folder, std::vector<std::string> arguments) const;

  /// Runs the compiler with these arguments, and gives its output.
  std::string run_compiler(const std::vector<std::string>& arguments,
                           const std::filesystem::path& folder = {}) const;

  std::vector<std::string> compiler_;
  std::shared_future<std::filesystem::path> include_;  // asked for only if something is compiled
  std::string identity_;
  bool is_early_ = false;  // Verilator needs workarounds
};

}  // namespace fftsim
