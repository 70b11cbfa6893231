#include "sim/harness/user/verilog/design.h"

#include <fmt/format.h>

#include <utility>

#include "sim/harness/rtl/library_cache.h"
#include "sim/harness/rtl/verilated_core.h"
#include "sim/harness/user/verilog/outline.h"

namespace fftsim {
namespace {

DesignUnits modules_in(const VerilogSources& sources) {
  return VerilogOutline(read_verilator_tree(sources, "")).units();
}

VerilogOutline outline_from(const VerilogSources& sources, const Description& description) {
  if (description.top.empty())
    return VerilogOutline(read_verilator_tree(sources, modules_in(sources).only_top(description)));
  try {
    return VerilogOutline(read_verilator_tree(sources, description.top));
  } catch (const VerilogSources::NoSuchTop&) {
    modules_in(sources).refuse_top(description);
  }
}

class VerilogDesign : public UserDesign {
 public:
  explicit VerilogDesign(Description described) : description(std::move(described)) {
    const VerilogSources sources(description);
    const VerilogOutline outline = outline_from(sources, description);
    sources.feed(description.top, [&](const BuildInputs& inputs) {
      library = rtl_library(description.top, inputs);
    });
    registers = outline.registers();
    included_files = sources.included_files();
    remarks.warnings = outline.warnings();
    if (registers.hidden.empty()) return;
    remarks.warnings.push_back(fmt::format(
        "toggles and waveforms leave out the registers that are assigned through an interface: {}",
        fmt::join(registers.hidden, ", ")));
  }

  std::unique_ptr<Simulator> start(bool shows_inside) const override;

  Description description;
  std::filesystem::path library;
  VerilogOutline::Registers registers;
};

class VerilatorRun : public Simulator {
 public:
  explicit VerilatorRun(const VerilogDesign& design)
      : design_(design),
        core_(design.library, 0, design.description.folder / "."),
        ports_(variables_in("TOP")) {}

  const Variables& ports() const override { return ports_; }

  void evaluate(std::int64_t clock) override {
    core_.evaluate(clock);
    if (const char* const name = clock < 0 ? core_.missing_file() : nullptr) {
      const std::string& path = design_.description.path;
      throw InputError(fmt::format("{}the design cannot open {}, which it looks for {}",
                                   path.empty() ? "" : path + ": ", in_quotes(name),
                                   path.empty() ? "in the current folder" : "beside this file"));
    }
  }

  std::vector<State> registers() const override {
    std::vector<State> all;
    for (const auto& [path, variable] : variables_in(design_.description.top)) {
      // An escaped name keeps its backslash and its blank in some versions.
      const auto home = design_.registers.by_path.find(replaced(replaced(path, "\\", ""), " ", ""));
      if (home != design_.registers.by_path.end()) all.push_back({home->second, path, variable});
    }
    return all;
  }

  std::vector<Net> nets(bool all) const override {
    return core_.nets(all ? design_.description.top : "TOP");
  }

  std::vector<std::string> files_read() const override { return core_.files_read(); }

 private:
  Variables variables_in(const std::string& scope) const {
    const std::string prefix = "TOP." + scope + ".";
    Variables found;
    for (const auto& [path, variable] : core_.variables()) {
      if (starts_with(path, prefix)) found[path.substr(prefix.size())] = variable;
    }
    return found;
  }

  const VerilogDesign& design_;
  VerilatedCore core_;
  Variables ports_;
};

std::unique_ptr<Simulator> VerilogDesign::start(bool /*shows_inside*/) const {
  return std::make_unique<VerilatorRun>(*this);
}

}  // namespace

std::unique_ptr<UserDesign> compile_verilog(const Description& description) {
  return std::make_unique<VerilogDesign>(description);
}

TopModule outline_verilog(const Description& description) {
  return outline_from(VerilogSources(description), description).top();
}

}  // namespace fftsim
