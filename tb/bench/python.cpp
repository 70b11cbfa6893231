#include <algorithm>
#include <ctime>

#include "sim/base/errors.h"
#include "sim/base/installation.h"
#include "sim/base/random.h"
#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

constexpr std::size_t kMillion = 1 << 20;

/// What time_golden.py prints for `core`: the seconds of a call, or the other thread's share.
double from_python(const std::string& measure, const std::string& core, std::size_t samples) {
  const std::filesystem::path package = std::filesystem::path(kProgram).parent_path() / "python";
  const ToolResult result = run_tool(
      {{"env", "PYTHONPATH=" + package.string(), "/usr/bin/python3",
        source_folder() / "tb/bench/time_golden.py", measure, core, std::to_string(samples)},
       package,
       "python3-numpy"});
  if (result.status != 0) throw SystemError(core + ": " + result.errors);
  return std::stod(result.output);
}

Batch noise_for(const StreamFormat& format) {
  Batch batch;
  const FrameSettings& frame = format.first_frame();
  batch.frames.resize(kMillion / frame.samples, {frame});
  batch.lead = format.repeated_samples();
  batch.samples.resize(batch.lead + batch.frames.size() * frame.samples);
  Random random(1, Random::kSignal);
  for (Sample& sample : batch.samples) {
    const Sample drawn = random.pair_below(32768);
    sample = {drawn.re - 16384, drawn.im - 16384};
  }
  return batch;
}

/// The golden model at its fastest, into memory that is there already. Like Python's, it is the
/// processor time of the best of ten calls.
double golden_seconds(Reference& reference, const Batch& batch, std::vector<Bin>& bins) {
  double best = 1e9;
  for (int call = 0; call < 10; ++call) {
    const std::clock_t start = std::clock();
    reference.golden_of_all(batch, batch.frames.front().settings.bins, bins);
    best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return best;
}

const BenchCase kPython("python", "golden", BenchCase::kLong, [](Bench& bench) {
  for (const Core& core : cores()) {
    const auto design = design_of(core.name);
    const auto reference = design->reference();
    const Batch batch = noise_for(design->format());
    std::vector<Bin> bins(kMillion);
    const std::vector<double> seconds = bench.medians(
        {[&] { return from_python("seconds", core.name, batch.samples.size() - batch.lead); },
         [&] { return golden_seconds(*reference, batch, bins); }});
    bench.at_most("Time of `core.golden` over that of the C++ model, for `" + core.name + "`",
                  seconds[0] / seconds[1], 1.3);
  }
  bench.at_most("The longest that another Python thread waits, over the time of the call",
                bench.medians({[] { return from_python("pause", "sdf", 8 * kMillion); }})[0], 0.5);
});

}  // namespace
}  // namespace fftsim::tb
