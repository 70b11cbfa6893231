#include "sim/cores/prime/rtl.h"

#include <string>

namespace fftsim::prime {

RtlTop rtl_top(const Config& config) {
  RtlTop top = {"fftsim_prime",
                "prime/files.f",
                {},
                {{"pre_adder", "split.pre_adder"},
                 {"cosine_filter", "split.cosine_filter"},
                 {"sine_filter", "split.sine_filter"},
                 {"complex_filter", "rader.complex_filter"}}};
  const auto set = [&top](const char* name, auto value) {
    top.parameters.emplace_back(name, std::to_string(static_cast<int>(value)));
  };
  set("Size", config.size);
  set("Root", config.root);
  set("Split", config.split());
  set("Inverse", config.inverse);
  set("DataBits", config.fixed.data_bits);
  set("TwiddleBits", config.fixed.twiddle_bits);
  set("GuardBits", config.fixed.guard_bits);
  set("Scaling", config.fixed.scaling);
  set("Shift", config.fixed.scaling == Scaling::kShifts ? config.shift() : 0);
  set("Rounding", config.fixed.rounding);
  set("Saturate", config.fixed.overflow == Overflow::kSaturate);

  std::string mask = std::to_string(config.size) + "'b";
  for (int bin = config.size - 1; bin >= 0; --bin) mask += config.wants(bin) ? '1' : '0';
  top.parameters.emplace_back("Bins", mask);
  return top;
}

}  // namespace fftsim::prime
