#pragma once

#include <functional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "models/config/fixed_point.h"
#include "sim/base/json.h"
#include "sim/base/options/options.h"
#include "sim/harness/rtl/rtl_top.h"

namespace fftsim {

/// A core's options. Each row ties one to a field of a configuration, which must outlive the table,
/// and so gives its help, its reading, its key in the JSON and its Verilog parameter:
///
///     table.add({"size", "N", "Points: a prime from 3 to 1201", "31"},
///     config.size).verilog("Size");
class OptionTable {
 public:
  using Read = std::function<void(const Options&)>;
  using Show = std::function<Json()>;

  OptionTable& add(const OptionSpec& spec, int& field);
  OptionTable& add(const OptionSpec& spec, bool& field);

  template <class Value>
  OptionTable& add(const OptionSpec& spec, Value& field, const Choices<Value>& choices) {
    add(
        spec, [=, &field](const Options& options) { field = options.choice(spec.name, choices); },
        [choices, &field] { return name_of(choices, field); });
    number_ = [&field] { return static_cast<int>(field); };
    return *this;
  }

  /// `read` is called if the option is given or has a default. Without one, the core reads the
  /// option itself, after the others.
  OptionTable& add(const OptionSpec& spec, Read read, Show show);

  /// A key of the JSON that follows from the options.
  OptionTable& json(const std::string& key, Show show);

  /// A parameter that is the latest row's field as a number.
  OptionTable& verilog(const std::string& name) { return verilog(name, number_); }

  /// A parameter that is what `value()` gives: a number, or a literal as text.
  template <class Value>
  OptionTable& verilog(const std::string& name, Value value) {
    parameters_.emplace_back(name, [value] {
      if constexpr (std::is_convertible_v<decltype(value()), std::string>) {
        return value();
      } else {
        return std::to_string(static_cast<int>(value()));
      }
    });
    return *this;
  }

  const std::vector<OptionSpec>& specs() const { return specs_; }
  /// Leaves the ranges to the configuration's `validate`. Throws InputError.
  void read(const Options& options) const;
  Json json() const;
  /// The core's RTL with its parameters: fftsim_`folder` in rtl/`folder`.
  RtlTop rtl(const std::string& folder) const;

 private:
  std::vector<OptionSpec> specs_;
  std::vector<Read> reads_;
  std::vector<std::pair<std::string, Show>> keys_;
  std::vector<std::pair<std::string, std::function<std::string()>>> parameters_;
  std::function<int()> number_;
};

/// A Verilog literal of `width` bits with the fields side by side, the first lowest.
std::string packed(const std::vector<int>& fields, int field_bits, std::size_t width);

void add_twiddle_bits(OptionTable& table, FixedPoint& fixed);

/// The number formats and the arithmetic, which every core takes. The texts are the help that
/// differs by core; one that has no words for `scaling` lacks that option.
void add_fixed_point(OptionTable& table, FixedPoint& fixed, const std::string& default_guard_bits,
                     const std::string& scaling, const FixedPoint::Limits& limits = {});

/// "16-bit data, 16-bit twiddles, ...".
std::string describe(const FixedPoint& fixed, bool with_scaling = true);

}  // namespace fftsim
