#include "sim/check/check.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/check/expectations.h"
#include "sim/check/measurement.h"
#include "sim/compare/direction.h"
#include "sim/flows/verdict.h"

namespace fftsim {
namespace {

std::filesystem::path compile_top(const Description& description, const UserSources& sources) {
  const std::vector<std::string> modules = sources.outline().module_names();
  if (std::count(modules.begin(), modules.end(), description.top) == 0) {
    throw InputError(fmt::format("{}: top: the sources have no module {}; {}", description.path,
                                 in_quotes(description.top), suggestion(description.top, modules)));
  }
  return sources.compile(description.top, description.parameters);
}

/// A draft only guesses which half of a packed port is re.
void settle_by_ports(const Description& description, std::optional<bool> inverse,
                     CheckResult& result) {
  if (!inverse && description.expect.inverse == result.explanation->inverse) return;
  const bool is_packed = description.has("in_data") && description.has("out_data");
  settle_direction(*result.explanation, inverse,
                   is_packed ? FileTraits::Parts::kByColumn : FileTraits::Parts::kStated,
                   fmt::format("packing = \"{}\"", description.re_high ? "re_low" : "re_high"),
                   result);
}

void add_faults(const Probing& probing, CheckResult& result) {
  result.faults = faults_of(result.assessment, probing.sound_when_quiet);
  for (const OutputFault& fault : probing.full_scale_faults) {
    const auto is_known = [&](const OutputFault& other) { return other.kind == fault.kind; };
    if (std::none_of(result.faults.begin(), result.faults.end(), is_known))
      result.faults.push_back(fault);
  }
}

}  // namespace

Check::Check(const Description& description)
    : description_(description),
      sources_(description.sources, description.include_dirs, description.defines),
      library_(compile_top(description, sources_)),
      files_read_(sources_.included_files()) {
  UserCore core(description, library_);
  UserClock(core).fall();
  for (const std::string& path : core.files_read()) files_read_.push_back(path);
  const std::size_t size = description.size;
  format_ = {
      {description.lanes, core.input_bits(), core.output_bits()}, size, size, {size}, {size}};
}

CheckResult Check::run(const RunSettings& settings, std::optional<bool> inverse,
                       OutputFiles& all_files) const {
  const Expectations& expect = description_.expect;
  Stimulus stimulus(settings.stimulus, format_.ports.input_bits,
                    settings.traffic.reset_at.has_value());
  Framer framer = stimulus.start();
  RunFiles files(settings, format_, all_files);
  const Probing probing =
      probe_core(description_, library_, format_.ports, inverse ? inverse : expect.inverse);

  CheckResult result;
  result.explanation = probing.explanation;
  result.needs_push = probing.needs_push;
  std::optional<Explanation>& found = result.explanation;
  if (found) settle_by_ports(description_, inverse, result);
  if (found && found->inverse && settings.stimulus.generates("qam")) {
    StimulusSettings of_grid = settings.stimulus;
    of_grid.signal.is_grid = true;
    stimulus = Stimulus(of_grid, format_.ports.input_bits, true);
    framer = stimulus.start();
  }
  if (found && expect.scale && std::abs(found->fitted_scale / *expect.scale - 1) <= 1e-3)
    found->output_scale = *expect.scale;
  if (!found) result.failures.push_back(probing.trouble);

  UserCore core(description_, library_);
  if (found || settings.trace.is_wanted() || files.toggles != nullptr || files.saved_input)
    measure_core(core, sources_.outline(), settings, stimulus, framer, probing, files, result);
  files.finish(result.clocks, result.warnings);
  result.input = framer.summary();
  result.add(result.input);
  if (const std::vector<std::string> names = core.unnamed_inputs(); !names.empty())
    result.notes.push_back(
        fmt::format("these inputs are not named, and stay 0: {}", fmt::join(names, ", ")));
  if (const auto names = sources_.outline().clocked_interfaces(description_.top); !names.empty()) {
    result.warnings.push_back(fmt::format(
        "toggles and waveforms leave out the registers that are assigned through an interface: {}",
        fmt::join(names, ", ")));
  }
  if (!found && files.output) {
    all_files.drop(settings.output_path);
    result.notes.push_back(settings.output_path + " is not written, as the order is not known");
  }
  if (!found) return result;

  if (probing.frame_gap != description_.frame_gap) {
    result.warnings.push_back(
        fmt::format("the core fails on frames that follow at once, so each waits for the last to "
                    "come out, as with frame_gap = {}",
                    probing.frame_gap));
  }
  if (settings.stimulus.generates("tone"))
    result.assessment.accuracy.sfdr_db = result.assessment.spectra.sfdr_db();
  add_faults(probing, result);
  result.remark(settings.min_sqnr_db ? settings.min_sqnr_db : expect.min_sqnr_db);
  judge_source(settings, result.assessment.accuracy, result);
  check_expectations(expect, result);
  return result;
}

}  // namespace fftsim
