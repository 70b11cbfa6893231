#include "sim/harness/user/vhdl/design.h"

#include <fmt/format.h>
#include <sys/socket.h>

#include <algorithm>
#include <utility>

#include "sim/base/cache.h"
#include "sim/harness/rtl/verilator.h"
#include "sim/harness/user/vhdl/outline.h"

namespace fftsim {
namespace {

/// The compiled sim/harness/rtl/ghdl_bridge.cpp, which also says what passes between the two.
std::filesystem::path ghdl_bridge() {
  const BuildInputs inputs = {
      {"bridge.cpp", read_source(source_folder() / "sim/harness/rtl/ghdl_bridge.cpp")}};
  const std::string include(trimmed(tool_output({{"ghdl", "--vpi-include-dir"}, {}, "ghdl"})));
  std::filesystem::path module = cache_folder() / ("ghdl-" + digest(include, inputs) + ".vpi");
  make_once(module, "bridge.vpi", [&](const std::filesystem::path& folder) {
    write_inputs(inputs, folder);
    std::vector<std::string> call = compiler_command();
    call.insert(call.end(), {"-std=c++17", "-O1", "-shared", "-fPIC", "-I", include, "bridge.cpp",
                             "-o", "bridge.vpi"});
    tool_output({call, folder, "g++"});
  });
  return module;
}

class VhdlDesign : public UserDesign {
 public:
  explicit VhdlDesign(Description described)
      : description(std::move(described)),
        library(description),
        outline(library, description),
        bridge(ghdl_bridge()) {
    constexpr std::size_t kMostNames = 8;
    std::vector<std::string> hidden;
    for (const VhdlSignal& signal : outline.signals) {
      if (signal.is_clocked && signal.bits == 0)
        hidden.push_back(replaced(signal.path, "fftsim_core.", ""));
    }
    hidden.insert(hidden.end(), outline.variables.begin(), outline.variables.end());
    if (hidden.empty()) return;
    if (hidden.size() > kMostNames) {
      hidden[kMostNames - 1] = fmt::format("and {} more", hidden.size() - kMostNames + 1);
      hidden.resize(kMostNames);
    }
    remarks.warnings.push_back(fmt::format(
        "GHDL does not show arrays, records or variables, so their state is not counted in toggles "
        "and waveforms: {}",
        fmt::join(hidden, ", ")));
  }

  std::unique_ptr<Simulator> start(bool shows_inside) const override;

  Description description;
  VhdlLibrary library;
  VhdlOutline outline;
  std::filesystem::path bridge;
};

class GhdlRun : public Simulator {
 public:
  GhdlRun(const VhdlDesign& design, bool shows_inside)
      : design_(design),
        ghdl_(
            design.library.simulation(design.outline.top.name, {"--vpi=" + design.bridge.string()}),
            3) {
    std::string request;
    std::size_t words = 0;
    for (const bool inputs : {true, false}) {
      for (const VhdlSignal& signal : design.outline.signals) {
        const bool is_shown = signal.is_port() || (shows_inside && signal.bits > 0);
        if (!is_shown || (signal.kind == VhdlSignal::kInput) != inputs) continue;
        request +=
            fmt::format("{} {} {:d} {:d}\n", signal.path, signal.bits, signal.is_signed, inputs);
        shown_.emplace_back(&signal, words);
        words += signal.bits / 64 + 1;
      }
      if (inputs) input_words_ = words;
    }
    values_.resize(words);
    for (const auto& [signal, first] : shown_) {
      if (signal->is_port()) ports_[signal->name] = variable_of(*signal, first);
    }
    const std::uint64_t length = request.size();
    send_bytes(&length, sizeof(length));
    send_bytes(request.data(), length);
  }

  const Variables& ports() const override { return ports_; }

  void evaluate(std::int64_t clock) override {
    send_bytes(values_.data(), 8 * input_words_);
    const std::size_t bytes = 8 * (values_.size() - input_words_);
    if (recv(ghdl_.socket()->get(), &values_[input_words_], bytes, MSG_WAITALL) ==
        static_cast<ssize_t>(bytes))
      return;
    for (const std::string& line : design_.library.messages(ghdl_.finish())) tell(line);
    throw Error(kCheckFailed, clock < 0 ? "the simulation ended during the reset"
                                        : fmt::format("the simulation ended at clock {}", clock));
  }

  bool is_unknown(const FftsimVariable& port) const override {
    return static_cast<const std::uint64_t*>(port.data)[port.width / 64] >> 63 != 0;
  }

  std::vector<State> registers() const override {
    std::vector<State> all;
    for (const auto& [signal, first] : shown_) {
      if (!signal->is_clocked) continue;
      std::vector<std::string> path = indexed(signal->scopes);
      path.push_back(signal->name);
      const auto inner = path.begin() + static_cast<std::ptrdiff_t>(signal->instance_depth);
      all.push_back({{{path.begin(), inner}, fmt::to_string(fmt::join(inner, path.end(), "_"))},
                     signal->path,
                     variable_of(*signal, first)});
    }
    return all;
  }

  std::vector<Net> nets(bool all) const override {
    std::vector<Net> found;
    for (const auto& [signal, first] : shown_) {
      if (!all && !signal->is_port()) continue;
      found.push_back({indexed(signal->scopes), signal->name,
                       reinterpret_cast<const std::uint8_t*>(&values_[first]), signal->bits});
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const Net& a, const Net& b) { return a.scopes < b.scopes; });
    return found;
  }

 private:
  /// With the brackets of Verilog, as reports and waveforms have them.
  static std::vector<std::string> indexed(std::vector<std::string> scopes) {
    for (std::string& scope : scopes) scope = replaced(replaced(scope, "(", "["), ")", "]");
    return scopes;
  }

  FftsimVariable variable_of(const VhdlSignal& signal, std::size_t first) const {
    return {signal.name.c_str(),
            const_cast<std::uint64_t*>(&values_[first]),
            8 * static_cast<std::size_t>(signal.bits / 64 + 1),
            1,
            signal.bits,
            signal.kind == VhdlSignal::kInput,
            signal.kind == VhdlSignal::kOutput};
  }

  /// If GHDL has ended, the next answer shows it.
  void send_bytes(const void* bytes, std::size_t count) const {
    send(ghdl_.socket()->get(), bytes, count, MSG_NOSIGNAL);
  }

  const VhdlDesign& design_;
  ToolProcess ghdl_;
  std::vector<std::pair<const VhdlSignal*, std::size_t>> shown_;  // with the first word of each
  std::vector<std::uint64_t> values_;
  std::size_t input_words_ = 0;
  Variables ports_;
};

std::unique_ptr<Simulator> VhdlDesign::start(bool shows_inside) const {
  return std::make_unique<GhdlRun>(*this, shows_inside);
}

}  // namespace

std::unique_ptr<UserDesign> compile_vhdl(const Description& description) {
  return std::make_unique<VhdlDesign>(description);
}

TopModule outline_vhdl(const Description& description) {
  VhdlLibrary library(description);
  return VhdlOutline(library, description).top;
}

}  // namespace fftsim
