#include "sim/cores/option_table.h"

#include <fmt/format.h>

#include "models/config/config_error.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

const Choices<Rounding> kRoundings = {{"convergent", Rounding::kConvergent},
                                      {"half-up", Rounding::kHalfUp},
                                      {"truncate", Rounding::kTruncate}};
const Choices<Overflow> kOverflows = {{"saturate", Overflow::kSaturate}, {"wrap", Overflow::kWrap}};

std::string scaling_text(const FixedPoint& fixed) {
  if (fixed.scaling == Scaling::kShifts) return fmt::format("{}", fmt::join(fixed.shifts, ","));
  return fixed.scaling == Scaling::kFull   ? "full"
         : fixed.scaling == Scaling::kNone ? "none"
                                           : "block";
}

void read_scaling(const Options& options, FixedPoint& fixed) {
  const std::string text = options.text("scaling");
  fixed.scaling = text == "full"    ? Scaling::kFull
                  : text == "none"  ? Scaling::kNone
                  : text == "block" ? Scaling::kBlock
                                    : Scaling::kShifts;
  if (fixed.scaling != Scaling::kShifts) return;
  for (const std::string& shift : split(text, ',')) {
    if (!parse_integer(shift))
      throw ConfigError("scaling", in_quotes(text) + " is not full, none or a list of shifts");
  }
  fixed.shifts = options.integers("scaling", text, "a list of shifts");
}

}  // namespace

OptionTable& OptionTable::add(const OptionSpec& spec, int& field) {
  number_ = [&field] { return field; };
  return add(
      spec, [spec, &field](const Options& options) { field = options.integer(spec.name); },
      [&field] { return field; });
}

OptionTable& OptionTable::add(const OptionSpec& spec, bool& field) {
  number_ = [&field] { return field ? 1 : 0; };
  return add(
      spec, [spec, &field](const Options& options) { field = options.flag(spec.name); },
      [&field] { return field; });
}

OptionTable& OptionTable::add(const OptionSpec& spec, Read read, Show show) {
  specs_.push_back(spec);
  reads_.push_back(std::move(read));
  return json(replaced(spec.name, "-", "_"), std::move(show));
}

OptionTable& OptionTable::json(const std::string& key, Show show) {
  keys_.emplace_back(key, std::move(show));
  return *this;
}

void OptionTable::read(const Options& options) const {
  for (std::size_t row = 0; row < specs_.size(); ++row) {
    if (reads_[row] && (options.given(specs_[row].name) || !specs_[row].fallback.empty()))
      reads_[row](options);
  }
}

Json OptionTable::json() const {
  Json json;
  for (const auto& [key, show] : keys_) json[key] = show();
  return json;
}

RtlTop OptionTable::rtl(const std::string& folder) const {
  RtlTop top = {"fftsim_" + folder, folder + "/files.f", {}, {}};
  for (const auto& [name, value] : parameters_) top.parameters.emplace_back(name, value());
  return top;
}

std::string packed(const std::vector<int>& fields, int field_bits, std::size_t width) {
  std::vector<int> digits((width + 3) / 4);
  for (std::size_t bit = 0; bit < fields.size() * field_bits; ++bit) {
    digits[bit / 4] |= (fields[bit / field_bits] >> bit % field_bits & 1) << bit % 4;
  }
  return fmt::format("{}'h{:x}", width, fmt::join(digits.rbegin(), digits.rend(), ""));
}

void add_twiddle_bits(OptionTable& table, FixedPoint& fixed) {
  table
      .add({"twiddle-bits", "T", "Bits of a coefficient, in which 1.0 is 2^(T-2): 4 to 24", "16"},
           fixed.twiddle_bits)
      .verilog("TwiddleBits");
}

void add_fixed_point(OptionTable& table, FixedPoint& fixed, const std::string& default_guard_bits,
                     const std::string& scaling, const FixedPoint::Limits& limits) {
  table
      .add({"data-bits", "B",
            fmt::format("Bits of each component of a sample: 4 to {}", limits.data_bits), "16"},
           fixed.data_bits)
      .verilog("DataBits");
  add_twiddle_bits(table, fixed);
  table
      .add({"guard-bits", "G",
            fmt::format("Extra fraction bits inside the datapath: 0 to {} (default: {})",
                        limits.guard_bits, default_guard_bits)},
           fixed.guard_bits)
      .verilog("GuardBits");
  if (!scaling.empty()) {
    table
        .add(
            {"scaling", "HOW", scaling, "full"},
            [&fixed](const Options& options) { read_scaling(options, fixed); },
            [&fixed] { return scaling_text(fixed); })
        .verilog("Scaling", [&fixed] { return fixed.scaling; });
  }
  table
      .add({"rounding", "MODE", "convergent, half-up or truncate", "convergent"}, fixed.rounding,
           kRoundings)
      .verilog("Rounding");
  table
      .add({"overflow", "MODE", "saturate or wrap; either way it is counted", "saturate"},
           fixed.overflow, kOverflows)
      .verilog("Saturate", [&fixed] { return fixed.overflow == Overflow::kSaturate; });
}

std::string describe(const FixedPoint& fixed, bool with_scaling) {
  return fmt::format("{}-bit data, {}-bit twiddles, {}, {}{}, {}", fixed.data_bits,
                     fixed.twiddle_bits, counted(fixed.guard_bits, "guard bit"),
                     with_scaling ? "scaling " + scaling_text(fixed) + ", " : "",
                     name_of(kRoundings, fixed.rounding), name_of(kOverflows, fixed.overflow));
}

}  // namespace fftsim
