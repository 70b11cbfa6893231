#include "sim/cores/filter/rtl.h"

#include <fmt/format.h>

#include "sim/cores/parallel/rtl.h"

namespace fftsim::filter {

RtlTop rtl_top(const Config& config) {
  RtlTop top = {"fftsim_filter",
                "filter/files.f",
                {{"Overlap", std::to_string(config.overlap)}},
                {{"coefficient_generator", "coefficient_generator.tables"}}};
  for (const auto& parameter : parallel::rtl_top(config.fft).parameters) {
    const std::string& name = parameter.first;
    if (name == "Scaling" || name == "Shifts" || name == "Inverse" || name == "SequentialOutput") {
      continue;
    }
    top.parameters.push_back(parameter);
  }

  parallel::name_instances(config.forward_stages(), top);
  for (const Stage& stage : config.inverse_stages()) {
    const std::string scope = fmt::format("ifft.stage[{}].blocks.", stage.number);
    top.instances[stage.name("butterfly")] = scope + "butterfly";
    top.instances[stage.name("twiddle_counter")] = scope + "twiddled.by_step.twiddle_counter";
    top.instances[stage.twiddle_name("twiddle_rom")] = scope + "twiddled.twiddle_rom";
    top.instances[stage.twiddle_name("twiddle_multiplier")] = scope + "twiddled.twiddle_multiplier";
    top.instances[stage.name("reorder")] =
        scope + (stage.last ? "permuting" : "fixed") + ".reorder";
  }
  return top;
}

}  // namespace fftsim::filter
