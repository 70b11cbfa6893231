#include "sim/cores/filter/options.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cores/fixed_point_options.h"
#include "sim/cores/parallel/options.h"

namespace fftsim::filter {
namespace {

parallel::Config read_fft(const Options& options) {
  parallel::Config fft = default_config(options.integer("size"), options.integer("lanes")).fft;
  fft.mirrored = parallel::read_mirrored(options);
  fft.fixed = read_fixed_point(options, kDefaultGuardBits);
  fft.validate();
  if (options.given("order")) {
    fft.order = parallel::read_order(options, "order", options.text("order"), fft);
  }
  return fft;
}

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

const Choices<Domain> kDomains = {{"time", Domain::kTime}, {"frequency", Domain::kFrequency}};

std::vector<OptionSpec> core_options() {
  constexpr auto kPath = OptionSpec::kPath;
  std::vector<OptionSpec> specs = {
      {"size", "N", "Points: a power of two from 16 to 4096, and at least twice the lanes", "64"},
      {"taps-i", "FILE", "The real taps v, which filter I; 1 is unit gain", "", kPath},
      {"taps-q", "FILE", "The real taps w, which filter Q", "", kPath},
      {"taps", "FILE",
       "The complex taps h, which filter the result. A file left out is the identity; with none, "
       "an example corrects an I/Q imbalance and low-pass filters",
       "", kPath},
      {"taps-domain", "DOMAIN", "time, or frequency: the files hold V, W and H, N values each",
       "time"},
      {"overlap", "K",
       "Samples that each frame repeats: a multiple of the lanes, or 0 for circular convolution "
       "(default: the least that the taps need)"},
      {"order", "ORDER",
       "The order of the FFT's N/L groups, which must be paired: patent, paired, best (up to 1024 "
       "groups) or a list (default: patent at 64 x 8, else paired)"},
      {"reconfigure", "FRAME:FILE",
       "Write a new --taps file through cfg_*, from that frame on; may be repeated", "",
       OptionSpec::kTaggedPaths},
  };
  for (const OptionSpec& spec : parallel::twiddle_options()) {
    if (spec.name == "lanes" || spec.name == "twiddles") specs.insert(specs.begin() + 1, spec);
  }
  return with_fixed_point_options(specs, std::to_string(kDefaultGuardBits), /*scaling=*/"");
}

Setup read_setup(const Options& options) {
  Setup setup;
  Config& config = setup.config;
  config.fft = read_fft(options);
  config.overlap = options.given("overlap") ? options.integer("overlap") : 0;
  config.validate();

  setup.domain = options.choice("taps-domain", kDomains);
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
    return read_taps(path, setup.domain, config.fft.size, real);
  };
  TapSet& taps = setup.taps;
  if (setup.is_example) taps = TapSet::example();
  if (options.given("taps-i")) taps.v = read(options.text("taps-i"), true);
  if (options.given("taps-q")) taps.w = read(options.text("taps-q"), true);
  if (options.given("taps")) taps.h = read(options.text("taps"), false);
  if (!options.given("overlap")) config.overlap = least_overlap(taps, config.fft.lanes);
  require_fit(options, setup.is_example ? "overlap" : longest_option(options, taps), taps, config);

  setup.schedule[0] = taps;
  for (const auto& [frame, path] : parallel::read_changes(options, "FILE", "taps.txt", "files")) {
    setup.schedule[frame] = {taps.v, taps.w, read(path, false)};
    require_fit(options, "reconfigure", setup.schedule[frame], config);
  }
  return setup;
}

}  // namespace fftsim::filter
