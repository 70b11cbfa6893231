#pragma once

#include <fmt/format.h>

#include <gtest/gtest.h>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <systemc>
#include <vector>

#include "models/systemc/traced_module.h"
#include "sim/base/random.h"
#include "sim/base/text.h"
#include "sim/harness/rtl/library_cache.h"
#include "sim/harness/rtl/verilated_core.h"

namespace fftsim::tb {

/// A SystemC module and its Verilated RTL module under one clock, with the same random inputs.
/// Their ports are matched by name alone, and no port of the RTL may be left over.
class BlockBench {
 public:
  /// Sets the input fields that may not be random, for the `step`th enabled edge.
  using Shape = std::function<void(int step)>;

  /// For a field that the RTL has under another name or in the lanes of a wider port.
  std::map<std::string, std::string> aliases;
  /// So many top bits of each input sample only repeat its sign.
  int headroom = 0;
  Shape shape = [](int /*step*/) {};

  template <class Module, class... Port>
  BlockBench(const RtlTop& top, Module& module, Port&... ports)
      : rtl_(rtl_library(top.module, build_inputs(top, Visible::kAllNets)), 0) {
    for (const auto& [name, variable] : rtl_.variables()) {
      if (starts_with(name, "TOP.TOP.")) ports_[name.substr(name.rfind('.') + 1)] = variable;
    }
    module.clk_i(clock_);
    module.rst_ni(reset_n_);
    (connect(module, ports), ...);
  }

  void set(const std::string& input, std::int64_t value) {
    const Field& field = inputs_.at(input);
    std::memcpy(const_cast<void*>(field.address), &value, field.bytes);
  }

  bool is_enabled() const { return inputs_.at("enable_i").read() != 0; }

  /// For a `shape`: whether a source that may pause does so now. It never does while the latency
  /// is measured.
  bool pauses() { return is_rough_ && random_.chance(0.3); }

  /// Runs without gaps and stalls, and returns the clocks until `output` is first not zero. Then it
  /// runs with them. Returns -1, with the cause in `difference`, if the two ever differ.
  int latency_to(const std::string& output) {
    int latency = -1;
    edge(/*reset=*/true);
    for (int clock = 0; clock < kSmoothClocks + kRoughClocks && difference.empty(); ++clock) {
      is_rough_ = clock >= kSmoothClocks;
      edge(/*reset=*/false);
      if (latency < 0 && outputs_.at(output).read() != 0) latency = clock + 1;
    }
    for (const auto& [name, variable] : ports_) {
      if (used_.count(name) == 0) difference += " no port stands for " + name;
    }
    if (used_.count("clk_i") == 0) difference += " the RTL shows no ports";
    return difference.empty() ? latency : -1;
  }

  std::string difference;
  /// Of the rough clocks, those in which an output changed.
  int busy_clocks = 0;

 private:
  static constexpr int kSmoothClocks = 100;
  static constexpr int kRoughClocks = 1000;

  /// Some bits of a port of the RTL.
  struct Slice {
    std::uint8_t* bytes;
    int first;
  };

  template <class Value, template <class> class Port>
  void connect(const TracedModule& module, Port<Value>& port) {
    constexpr bool kIsInput = std::is_same_v<Port<Value>, sc_core::sc_in<Value>>;
    const auto signal = std::make_shared<sc_core::sc_signal<Value>>();
    const auto value = std::make_shared<Value>();
    port.bind(*signal);
    for (const Terminal& terminal : module.terminals()) {
      if (terminal.port != &port) continue;
      FieldList list(terminal.name);
      list_fields(list, *value);
      for (const Register& entry : list.fields())
        (kIsInput ? inputs_ : outputs_)[entry.name] = entry.field;
    }
    if (kIsInput) {
      drivers_.emplace_back([=] { signal->write(*value); });
    } else {
      samplers_.emplace_back([=] { *value = signal->read(); });
    }
  }

  std::optional<Slice> slice_of(const std::string& field, int width) {
    std::string name = aliases.count(field) != 0 ? aliases.at(field) : field;
    int lane = 0;
    if (const std::size_t bracket = name.find('['); bracket != std::string::npos) {
      lane = std::stoi(name.substr(bracket + 1));
      name.resize(bracket);
      if (aliases.count(name) != 0) name = aliases.at(name);
    }
    const auto found = ports_.find(name);
    if (found == ports_.end()) return std::nullopt;
    used_.insert(name);
    if (found->second.width % width != 0) difference = field + " has another width";
    return Slice{static_cast<std::uint8_t*>(found->second.data), lane * width};
  }

  void put(const std::string& name, int width, std::uint64_t value) {
    const std::optional<Slice> slice = slice_of(name, width);
    for (int i = 0; slice && i < width; ++i) {
      std::uint8_t& byte = slice->bytes[(slice->first + i) / 8];
      const int bit = (slice->first + i) % 8;
      byte = (byte & ~(1U << bit)) | (value >> i & 1) << bit;
    }
  }

  void choose_inputs() {
    for (const auto& [name, field] : inputs_) {
      const auto bits = static_cast<std::int64_t>(random_.next());
      const bool is_sample = starts_with(name, "re") || starts_with(name, "im") ||
                             name.find("_re_") != std::string::npos ||
                             name.find("_im_") != std::string::npos;
      if (name.find("valid") != std::string::npos || name == "enable_i") {
        set(name, pauses() ? 0 : 1);
      } else if (is_sample && field.width > 1) {
        set(name, bits >> (64 - field.width + headroom));
      } else {
        set(name, static_cast<std::int64_t>(random_.next() >> (64 - field.width)));
      }
    }
    // Some RTL modules have the enable in their other inputs.
    if (!slice_of("enable_i", 1)) set("enable_i", 1);
    shape(step_);
  }

  void edge(bool reset) {
    if (!reset) choose_inputs();
    for (const auto& [name, field] : inputs_)
      put(name, field.width, static_cast<std::uint64_t>(field.read()));
    step_ += is_enabled() ? 1 : 0;
    for (const auto& drive : drivers_) drive();
    reset_n_ = !reset;
    put("rst_ni", 1, reset ? 0 : 1);
    for (const bool level : {false, true}) {
      clock_ = level;
      put("clk_i", 1, level ? 1 : 0);
      sc_core::sc_start(5, sc_core::SC_NS);
      rtl_.evaluate(step_);
      compare();
    }
  }

  void compare() {
    for (const auto& sample : samplers_) sample();
    std::vector<Uint128> values;
    for (const auto& [name, field] : outputs_) {
      const std::optional<Slice> slice = slice_of(name, field.width);
      values.push_back(field.read());
      for (int i = 0; slice && i < field.width; ++i) {
        const int bit = slice->first + i;
        if ((slice->bytes[bit / 8] >> bit % 8 & 1) != (values.back() >> i & 1))
          difference = fmt::format("{} differs in step {}", name, step_);
      }
    }
    if (is_rough_ && values != last_values_) ++busy_clocks;
    last_values_ = values;
  }

  VerilatedCore rtl_;
  std::map<std::string, FftsimVariable> ports_;
  sc_core::sc_signal<bool> clock_;
  sc_core::sc_signal<bool> reset_n_;
  std::map<std::string, Field> inputs_;
  std::map<std::string, Field> outputs_;
  std::vector<std::function<void()>> drivers_;
  std::vector<std::function<void()>> samplers_;
  std::set<std::string> used_;
  std::vector<Uint128> last_values_;
  Random random_{1, Random::kSignal};
  int step_ = 0;
  bool is_rough_ = false;
};

}  // namespace fftsim::tb
