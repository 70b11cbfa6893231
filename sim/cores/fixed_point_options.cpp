#include "sim/cores/fixed_point_options.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/support/text.h"

namespace fftsim {
namespace {

const Choices<Rounding> kRoundings = {{"convergent", Rounding::kConvergent},
                                      {"half-up", Rounding::kHalfUp},
                                      {"truncate", Rounding::kTruncate}};
const Choices<Overflow> kOverflows = {{"saturate", Overflow::kSaturate}, {"wrap", Overflow::kWrap}};

std::string scaling_text(const FixedPoint& fixed) {
  if (fixed.scaling == Scaling::kShifts) return fmt::format("{}", fmt::join(fixed.shifts, ","));
  return fixed.scaling == Scaling::kFull ? "full" : "none";
}

}  // namespace

OptionSpec twiddle_bits_option() {
  return {"twiddle-bits", "T", "Bits of a coefficient, in which 1.0 is 2^(T-2): 4 to 24", "16"};
}

std::vector<OptionSpec> with_fixed_point_options(std::vector<OptionSpec> own,
                                                 const std::string& default_guard_bits,
                                                 const std::string& scaling) {
  own.push_back({"data-bits", "B", "Bits of each component of a sample: 4 to 24", "16"});
  own.push_back(twiddle_bits_option());
  own.push_back(
      {"guard-bits", "G",
       "Extra fraction bits inside the datapath: 0 to 12 (default: " + default_guard_bits + ")"});
  if (!scaling.empty()) own.push_back({"scaling", "HOW", scaling, "full"});
  own.push_back({"rounding", "MODE", "convergent, half-up or truncate", "convergent"});
  own.push_back({"overflow", "MODE", "saturate or wrap; either way it is counted", "saturate"});
  return own;
}

FixedPoint read_fixed_point(const Options& options, int default_guard_bits) {
  FixedPoint fixed;
  fixed.data_bits = options.integer("data-bits");
  fixed.twiddle_bits = options.integer("twiddle-bits");
  fixed.guard_bits =
      options.given("guard-bits") ? options.integer("guard-bits") : default_guard_bits;
  fixed.rounding = options.choice("rounding", kRoundings);
  fixed.overflow = options.choice("overflow", kOverflows);
  const std::string scaling = options.text("scaling");
  if (scaling.empty() && !options.given("scaling")) return fixed;
  fixed.scaling = scaling == "full"   ? Scaling::kFull
                  : scaling == "none" ? Scaling::kNone
                                      : Scaling::kShifts;
  if (fixed.scaling == Scaling::kShifts) {
    fixed.shifts =
        options.integers("scaling", scaling, "full, none or a list of shifts such as 2,3");
  }
  return fixed;
}

void add_to_config(const FixedPoint& fixed, Json& config) {
  config["data_bits"] = fixed.data_bits;
  config["twiddle_bits"] = fixed.twiddle_bits;
  config["guard_bits"] = fixed.guard_bits;
  config["scaling"] = scaling_text(fixed);
  config["rounding"] = name_of(kRoundings, fixed.rounding);
  config["overflow"] = name_of(kOverflows, fixed.overflow);
}

std::string describe(const FixedPoint& fixed, bool with_scaling) {
  return fmt::format("{}-bit data, {}-bit twiddles, {}, {}{}, {}", fixed.data_bits,
                     fixed.twiddle_bits, counted(fixed.guard_bits, "guard bit"),
                     with_scaling ? "scaling " + scaling_text(fixed) + ", " : "",
                     name_of(kRoundings, fixed.rounding), name_of(kOverflows, fixed.overflow));
}

}  // namespace fftsim
