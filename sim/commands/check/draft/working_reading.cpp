#include <set>

#include "sim/commands/check/check.h"
#include "sim/commands/check/draft/draft.h"
#include "sim/commands/check/draft/port_names.h"
#include "sim/commands/check/experiments.h"

namespace fftsim {
namespace {

struct Outcome {
  Description description;
  std::optional<Explanation> explanation;
  std::optional<std::size_t> true_size;

  bool works() const { return explanation && explanation->misfit < 0.3; }
};

bool can_run(const Description& description) {
  return description.has("clock") && description.input_bits &&
         description.size % description.lanes == 0 && description.size % description.out_lanes == 0;
}

Outcome try_reading(const UserDesign* design, const Description& description,
                    std::optional<bool> inverse, bool is_likeliest) {
  if (design == nullptr) {
    RunSettings settings;
    settings.count_toggles = false;
    OutputFiles none;
    const CheckResult result = check_waveform(description, settings, std::nullopt, none);
    return {description, result.explanation, result.true_size};
  }
  const Probing probing = (is_likeliest ? probe_core : probe_briefly)(
      Laboratory(*design, description, inverse), description);
  return {probing.trial.setup.description, probing.trial.explanation, probing.true_size};
}

Outcome try_sizes(const UserDesign* design, Description reading, bool is_size_open,
                  std::optional<bool> inverse, bool is_likeliest) {
  // A wrong reading may wait for an output that never comes.
  if (design != nullptr) reading.timeout = 4096 + 64 * reading.size;
  const auto try_size = [&](std::size_t size) {
    Description sized = reading;
    sized.size = size;
    return try_reading(design, sized, inverse, is_likeliest);
  };
  // One impulse costs far less than all the experiments at a wrong size.
  if (design != nullptr && is_size_open && !reading.has("done")) {
    const std::optional<std::size_t> size =
        size_by_impulse(Laboratory(*design, reading, inverse), {reading});
    Outcome outcome = size && size != reading.size ? try_size(*size) : Outcome();
    if (outcome.works()) return outcome;
  }
  Outcome outcome = try_size(reading.size);
  return outcome.true_size && is_size_open ? try_size(*outcome.true_size) : outcome;
}

}  // namespace

std::optional<Description> working_reading(const Draft& draft, std::optional<bool> inverse) {
  const std::vector<Description> readings = draft.readings();
  const std::unique_ptr<UserDesign> design =
      readings[0].waveform.empty() && can_run(readings[0]) ? compile_design(readings[0]) : nullptr;
  std::set<std::string> tried;
  for (const Description& reading : readings) {
    if (!can_run(readings[0]) || !can_run(reading) ||
        !tried.insert(description_text(reading, "", "")).second)
      continue;
    Outcome outcome;
    const bool is_likeliest = &reading == readings.data();
    try {
      outcome =
          try_sizes(design.get(), reading, !draft.reason_for_size().empty(), inverse, is_likeliest);
    } catch (const InputError&) {
      // A reading need not fit the ports' widths.
      if (is_likeliest) throw;
    }
    if (!outcome.works()) continue;

    Description& found = outcome.description;
    found.timeout.reset();
    // No data can tell the packing, but only one gives the direction that is meant.
    const bool is_meant_inverse =
        inverse.value_or(NameWords(found.top).has({"ifft", "idft", "inv"}));
    if (found.has("in_data") && found.has("out_data") &&
        outcome.explanation->inverse != is_meant_inverse)
      found.re_high = !found.re_high;
    if (found.has("in_data") != found.has("out_data") &&
        outcome.explanation->parts == Parts::kSwapped)
      found.re_high = !found.re_high;
    return found;
  }
  return std::nullopt;
}

}  // namespace fftsim
