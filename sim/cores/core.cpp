#include "sim/cores/core.h"

#include "models/config/config_error.h"
#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// To end a message about `--scaling` with. It is empty if another option is wrong as well.
std::string on_radices(const Core& core, Options options) {
  options.erase("scaling");
  try {
    const std::vector<ScaledStage> stages = core.make_design(options)->scaled_stages();
    return stages.empty() ? "" : "; " + describe_radices(stages);
  } catch (const ConfigError&) {
    return "";
  } catch (const InputError&) {
    return "";
  }
}

}  // namespace

std::vector<OptionSpec> options_of_any_core() {
  std::vector<OptionSpec> specs;
  for (const Core& core : cores()) {
    for (const OptionSpec& spec : core.options) {
      if (!has_option(specs, spec.name)) specs.push_back(spec);
    }
  }
  return specs;
}

const Core& find_core(const std::string& name) {
  std::vector<std::string> names;
  for (const Core& core : cores()) {
    if (core.name == name) return core;
    names.push_back(core.name);
  }
  throw InputError(
      (name.empty() ? "name a core: " : "there is no core " + in_quotes(name) + "; use ") +
      alternatives(names));
}

bool Design::is_plain_dft() const {
  const StreamFormat stream = format();
  return stream.output_shape.size() == 1 &&
         stream.first_frame().bins == stream.first_frame().samples;
}

std::unique_ptr<Design> Design::with_plan(const std::vector<PlanRow>& rows) const {
  throw InputError(rows.front().place + ": only a core with --runtime takes a frame's settings");
}

std::unique_ptr<Design> Core::configure(Options given) const {
  given.use_defaults(options);
  try {
    return make_design(given);
  } catch (const ConfigError& error) {
    const bool is_of_scaling = error.parameter() == "scaling" && given.given("scaling");
    given.fail(error.parameter(), error.what() + (is_of_scaling ? on_radices(*this, given) : ""));
  }
}

}  // namespace fftsim
