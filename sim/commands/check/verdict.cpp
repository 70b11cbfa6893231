// What the measurements of `check` mean for its exit status.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/commands/check/check.h"
#include "sim/commands/run/run.h"
#include "sim/measure/diagnosis/direction.h"

namespace fftsim {
namespace {

void check_expectations(const Expectations& expect, CheckResult& result) {
  const Explanation& found = result.explanation.value();
  const auto differs = [&](const char* what, const auto& expected, const auto& actual) {
    result.failures.push_back(fmt::format("expected {} {}, but found {}", what, expected, actual));
  };
  // At a small size, two names can mean one order.
  const std::vector<BinOrder> orders = named_orders(found.order.bins.size(), true);
  const auto is_it = [&](const BinOrder& order) {
    return order.name == expect.order && order.bins == found.order.bins;
  };
  if (expect.order && expect.order != found.order.name &&
      std::none_of(orders.begin(), orders.end(), is_it))
    differs("the order", *expect.order, found.order.name);
  if (const auto [wanted, got] = std::mismatch(expect.permutation.begin(), expect.permutation.end(),
                                               found.order.bins.begin());
      wanted != expect.permutation.end()) {
    differs("the bin", fmt::format("{} at place {}", *wanted, got - found.order.bins.begin()),
            *got);
  }
  if (expect.inverse && *expect.inverse != found.inverse)
    differs("the direction", *expect.inverse ? "inverse" : "forward", found.direction());
  if ((expect.order || expect.inverse || !expect.permutation.empty()) &&
      found.parts != Parts::kPlain)
    differs("re and im", "as they are",
            found.parts == Parts::kSwapped ? "them exchanged" : "im negated");
  if (expect.scale && found.output_scale != *expect.scale)
    differs("the scale", *expect.scale, fmt::format("{:.7g} (fitted)", found.fitted_scale));
  // Gaps and stalls only add to it.
  const std::uint64_t latency = result.times.first_out.least;
  if (expect.latency && result.times.first_out.count > 0 &&
      static_cast<double>(latency) != *expect.latency)
    differs("a latency of", *expect.latency, latency);
}

}  // namespace

void CheckResult::settle(const Description& description, const Explanation& found,
                         std::optional<bool> inverse) {
  explanation = found;
  const Expectations& expect = description.expect;
  if (inverse || expect.inverse != found.inverse) {
    // A draft only guesses which half of a packed port is re.
    const bool is_packed = description.has("in_data") && description.has("out_data");
    settle_direction(*explanation, inverse,
                     is_packed ? FileTraits::Parts::kByColumn : FileTraits::Parts::kStated,
                     fmt::format("packing = \"{}\"", description.re_high ? "re_low" : "re_high"),
                     *this);
  }
  if (expect.scale && std::abs(explanation->fitted_scale / *expect.scale - 1) <= 1e-3)
    explanation->output_scale = *expect.scale;
}

void CheckResult::drop_output(const std::string& path, OutputFiles& files) {
  if (path.empty()) return;
  files.drop(path);
  notes.push_back(path + " is not written, as the order is not known");
}

void CheckResult::judge(const Description& description, const RunSettings& settings,
                        std::uint64_t unknown_beats) {
  if (unknown_beats > 0) {
    warnings.push_back(fmt::format("{} of the output had unknown bits, such as x, which count as 0",
                                   counted(unknown_beats, "beat")));
  }
  remark(settings.min_sqnr_db ? settings.min_sqnr_db : description.expect.min_sqnr_db);
  if (!explanation) return;
  if (assessment.rescaled_frames > 0 && !assessment.is_mostly_wrong()) {
    failures.push_back(description.has("out_exponent")
                           ? fmt::format("{} of {} do not have the exponent that out_exponent "
                                         "gives with their first output",
                                         grouped(assessment.rescaled_frames),
                                         counted(assessment.frames, "frame"))
                           : "the scale changes from frame to frame, as in block floating point; "
                             "name the port that tells it as out_exponent");
  }
  judge_source(settings, assessment.accuracy, *this);
  check_expectations(description.expect, *this);
}

}  // namespace fftsim
