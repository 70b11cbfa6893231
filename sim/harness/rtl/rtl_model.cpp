#include "sim/harness/rtl/rtl_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/harness/port_image.h"
#include "sim/harness/rtl/library_cache.h"
#include "sim/harness/rtl/verilated_core.h"

namespace fftsim {
namespace {

/// An export has the core one level below its top.
constexpr const char* kExportedInstance = "core.";

/// A listed memory is an instance of fftsim_ram, which has these.
const std::string kRamWords = ".words_q";
const std::string kRamAddress = ".write_address";

/// Finds the variables of a core's blocks.
class Variables {
 public:
  using Entry = std::pair<const std::string, FftsimVariable>;

  Variables(const VerilatedCore& core, const RtlTop& top) : top_(top), by_name_(core.variables()) {}

  const FftsimVariable& port(const std::string& name) const { return by_name_.at(name); }

  const Entry& find(const std::string& block, const std::string& name) const {
    if (const Entry* const found = search(block, name)) return *found;
    fail(block, name);
  }

  /// Below the core's top. `name` may end in an index.
  std::string path(const std::string& block, const std::string& name) const {
    const std::size_t bracket = index_start(name);
    const std::string stem = name.substr(0, bracket);
    const auto* const ram = search(block, stem + kRamWords);
    return (ram != nullptr ? *ram : find(block, stem)).first.substr(root().size()) +
           name.substr(bracket);
  }

  /// `name` may end in an index.
  Field field(const std::string& block, const std::string& name, int width) const {
    const std::size_t bracket = index_start(name);
    const std::size_t index = bracket == name.size() ? 0 : std::stoul(name.substr(bracket + 1));
    const FftsimVariable& variable = find(block, name.substr(0, bracket)).second;
    const auto bytes = static_cast<int>(variable.element_bytes);
    if (index >= variable.elements || 8 * bytes < width) fail(block, name);
    return {static_cast<const char*>(variable.data) + index * bytes, std::min(bytes, 16), width};
  }

 private:
  /// `name` may be in the block's module or, failing that, in the nearest below it. It need not
  /// have every scope on the way.
  const Entry* search(const std::string& block, const std::string& name) const {
    const std::string scope = root() + top_.instance(block) + ".";
    if (const auto own = by_name_.find(scope + name); own != by_name_.end()) return &*own;
    const std::vector<std::string> parts = split(name, '.');
    const std::string ending = "." + parts.back();
    const Entry* nearest = nullptr;
    std::size_t least_depth = SIZE_MAX;
    for (auto at = by_name_.lower_bound(scope);
         at != by_name_.end() && starts_with(at->first, scope); ++at) {
      if (!ends_with(at->first, ending)) continue;
      const std::vector<std::string> path = split(at->first.substr(scope.size()), '.');
      if (path.size() >= least_depth || !has_in_order(path, parts)) continue;
      nearest = &*at;
      least_depth = path.size();
    }
    return nearest;
  }

  std::string root() const { return "TOP." + top_.module + "."; }

  static bool has_in_order(const std::vector<std::string>& path,
                           const std::vector<std::string>& parts) {
    auto wanted = parts.begin();
    for (const std::string& part : path) {
      if (wanted != parts.end() && part == *wanted) ++wanted;
    }
    return wanted == parts.end();
  }

  static std::size_t index_start(const std::string& name) {
    return ends_with(name, "]") ? name.rfind('[') : name.size();
  }

  [[noreturn]] static void fail(const std::string& block, const std::string& name) {
    throw Error(
        kCheckFailed,
        fmt::format("the RTL of {} has no {} like the one in its register list", block, name));
  }

  const RtlTop& top_;
  const std::map<std::string, FftsimVariable>& by_name_;
};

class VerilatedModel : public SteppedModel {
 public:
  VerilatedModel(const RtlTop& top, const std::filesystem::path& library, const PortWidths& widths,
                 const std::vector<BlockState>& blocks, int seed, Assertions assertions)
      : top_(top), core_(library, seed), ports_(widths) {
    const Variables variables(core_, top);
    for (const int port : ports_.ports()) {
      const FftsimVariable& variable = variables.port(PortImage::name(port));
      if (8 * static_cast<int>(variable.element_bytes) < ports_.width(port)) {
        throw Error(kCheckFailed, fmt::format("the RTL's {} is too narrow", PortImage::name(port)));
      }
      ports_.attach(port, variable.data);
    }
    probe_ = {"rtl", blocks, {}};
    for (BlockState& block : probe_.blocks) {
      for (Register& entry : block.list.registers) {
        entry.field = variables.field(block.name, entry.name, entry.field.width);
      }
      block.list.outputs.clear();
      for (Memory& memory : block.list.memories) attach(variables, block.name, memory);
    }
    if (assertions == Assertions::kStateless) stop_stateful_assertions();
  }

  void edge(const InputPins& pins) override {
    ports_.write(pins);
    ports_.set_clock(false);
    evaluate();
    for (WritePort& port : write_ports_) {
      port.written = std::min(static_cast<std::uint32_t>(port.address.read()), port.last);
    }
    ports_.set_clock(true);
    evaluate();
    ports_.read(probe_.pins);
    ++clock_;
  }

  void renumber(std::int64_t clock) override { clock_ = clock; }

  std::vector<TracedScope> scopes(const TraceRequest& request) override {
    std::vector<TracedScope> all = Model::scopes(request);
    const auto settle = [this, &inputs = request.inputs](bool clock) {
      ports_.write(inputs);
      ports_.set_clock(clock);
      evaluate();
    };
    if (request.all_nets)
      all.push_back({"nets", core_.nets(top_.module), nullptr, settle, {}, kExportedInstance});
    return all;
  }

  /// Precondition: it shows every net.
  TracedScope wires() override {
    TracedScope scope{"wires", {}, nullptr, [](bool /*clock*/) {}};
    const std::vector<Net> all = core_.nets(top_.module);
    for (const BlockState& block : probe_.blocks) {
      const std::vector<std::string> path = split(top_.instance(block.name), '.');
      for (const Net& net : all) {
        if (net.scopes == path && ends_with(net.name, "_o"))
          scope.nets.push_back({{block.name}, net.name, net.value, net.width});
      }
    }
    return scope;
  }

 private:
  struct WritePort {
    Field address;
    std::uint32_t last = 0;
    std::uint32_t written = 0;
  };

  void stop_stateful_assertions() {
    // The first evaluation sets the switches.
    ports_.set_clock(false);
    evaluate();
    for (const auto& [name, variable] : core_.variables()) {
      if (ends_with(name, ".checking")) *static_cast<std::uint8_t*>(variable.data) = 0;
    }
  }

  void attach(const Variables& variables, const std::string& block, Memory& memory) {
    const std::string words = memory.name + kRamWords;
    const auto last = static_cast<std::uint32_t>(memory.depth - 1);
    variables.field(block, fmt::format("{}[{}]", words, last), memory.width());
    write_ports_.push_back(
        {variables.field(block, memory.name + kRamAddress, std::max(1, ceil_log2(last + 1))),
         last});
    memory.first = variables.field(block, words + "[0]", memory.width());
    memory.parts = 1;
    memory.stride = variables.find(block, words).second.element_bytes;
    memory.written = &write_ports_.back().written;
  }

  void evaluate() { core_.evaluate(clock_); }

  RtlTop top_;
  VerilatedCore core_;
  PortImage ports_;
  std::deque<WritePort> write_ports_;
  std::int64_t clock_ = -1;
};

}  // namespace

RtlNames exported_names(const RtlTop& top) {
  const auto core = std::make_shared<VerilatedCore>(
      rtl_library(top.module, build_inputs(top, Visible::kRegisters)), 0);
  return [top, core](const std::string& block, const std::string& name) {
    return RtlName{kExportedInstance + Variables(*core, top).path(block, name)};
  };
}

RtlNames approximate_names(const RtlTop& top) {
  return [top](const std::string& block, const std::string& name) {
    return RtlName{kExportedInstance + top.instance(block) + "." + name};
  };
}

ModelMaker rtl_models(const RtlTop& top, const PortWidths& widths,
                      const std::vector<BlockState>& blocks, int seed, Visible visible,
                      Assertions assertions) {
  const std::filesystem::path library = rtl_library(top.module, build_inputs(top, visible));
  return [=] {
    return std::make_unique<VerilatedModel>(top, library, widths, blocks, seed, assertions);
  };
}

}  // namespace fftsim
