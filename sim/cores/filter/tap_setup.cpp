#include "sim/cores/filter/tap_setup.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cores/parallel/core.h"

namespace fftsim::filter {
namespace {

int least_overlap(const TapSet& taps, int lanes) {
  return (taps.length() - 1 + lanes - 1) / lanes * lanes;
}

/// The option that gave the longest taps.
std::string longest_option(const Options& options, const TapSet& taps) {
  const int longest = std::max({taps.v.length(), taps.w.length(), taps.h.length()});
  if (options.given("taps") && taps.h.length() == longest) return "taps";
  return taps.v.length() == longest ? "taps-i" : "taps-q";
}

/// Refuses `taps` unless a frame has room for them. `option` is the one to blame.
void require_room(const Options& options, const std::string& option, const TapSet& taps,
                  const Config& config, bool circular) {
  const int lanes = config.fft.lanes;
  const int needed = circular ? taps.length() : least_overlap(taps, lanes) + lanes;
  if (needed <= config.fft.size) return;
  const std::string way_out =
      needed <= kMaxSize ? fmt::format("use --size {} or more", 1 << ceil_log2(needed))
                         : fmt::format("even --size {} takes only {}, so shorten them", kMaxSize,
                                       circular ? kMaxSize : kMaxSize - lanes + 1);
  options.fail(option,
               fmt::format("taps with a combined length of {} are too long for {} points; {}",
                           taps.length(), config.fft.size, way_out));
}

/// The same, and for the overlap.
void require_fit(const Options& options, const std::string& option, const TapSet& taps,
                 const Config& config) {
  const bool circular = options.given("overlap") && config.overlap == 0;
  require_room(options, option, taps, config, circular);
  const int least = least_overlap(taps, config.fft.lanes);
  if (circular || least <= config.overlap) return;
  options.fail(option,
               fmt::format("taps with a combined length of {} do not fit an overlap of {}; use "
                           "--overlap {}",
                           taps.length(), config.overlap, least));
}

}  // namespace

void fit_taps(const Options& options, Setup& setup) {
  setup.is_example = !options.given("taps-i") && !options.given("taps-q") && !options.given("taps");
  if (setup.domain == Domain::kFrequency) {
    if (setup.is_example) {
      options.fail("taps-domain", "it describes files, so it needs --taps, --taps-i or --taps-q");
    }
    if (!options.given("overlap")) {
      options.fail("taps-domain",
                   "a frequency response does not say how long its taps are; add --overlap K, or "
                   "--overlap 0 for circular convolution");
    }
  }

  const auto read = [&](const std::string& path, bool real) {
    return read_taps(path, setup.domain, setup.fft.size, real);
  };
  TapSet& taps = setup.taps;
  if (setup.is_example) taps = TapSet::example();
  if (options.given("taps-i")) taps.v = read(options.text("taps-i"), true);
  if (options.given("taps-q")) taps.w = read(options.text("taps-q"), true);
  if (options.given("taps")) taps.h = read(options.text("taps"), false);
  if (!options.given("overlap")) setup.overlap = least_overlap(taps, setup.fft.lanes);
  require_fit(options, setup.is_example ? "overlap" : longest_option(options, taps), taps, setup);

  setup.schedule[0] = taps;
  TapSet latest = taps;
  for (const auto& [when, path] :
       parallel::read_changes(options, "FILE", "taps.txt", "files", {"v", "w", "h"})) {
    const auto& [frame, part] = when;
    (part == "v" ? latest.v : part == "w" ? latest.w : latest.h) = read(path, part != "h");
    setup.schedule[frame] = latest;
    setup.changes.insert(frame);
  }
  for (const std::uint64_t frame : setup.changes)
    require_fit(options, "reconfigure", setup.schedule[frame], setup);
}

}  // namespace fftsim::filter
