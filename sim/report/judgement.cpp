#include "sim/report/judgement.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>

#include "sim/report/page/plots.h"
#include "sim/report/run_json.h"
#include "sim/report/run_summary.h"

namespace fftsim {
namespace {

constexpr std::size_t kWorstBins = 5;
constexpr std::size_t kListed = 16;  // of an order's bins, or of the exponents

std::string order_phrase(const BinOrder& order) {
  if (order.name != "other") return order.text() + " order";
  std::vector<std::string> bins;
  for (std::size_t place = 0; place < std::min(kListed, order.bins.size()); ++place)
    bins.push_back(order.unsure[place] ? "?" : std::to_string(order.bins[place]));
  return fmt::format("the order {}{}", fmt::join(bins, ", "),
                     order.bins.size() > kListed ? ", ..." : "");
}

Json found_json(const Explanation& found, const Assessment& assessment) {
  Json permutation;
  for (std::size_t place = 0; place < found.order.unsure.size(); ++place)
    permutation.push_back(found.order.unsure[place] ? Json() : Json(found.order.bins[place]));
  return {{"order", found.order.name},
          {"radix", found.order.radix > 0 ? Json(found.order.radix) : Json()},
          {"permutation", permutation},
          {"input_order", found.input_order.name},
          {"input_radix", found.input_order.radix > 0 ? Json(found.input_order.radix) : Json()},
          {"direction", found.direction()},
          {"swapped", found.parts == Parts::kSwapped},
          {"exchanged_in_both", found.is_exchanged},
          {"conjugated", found.parts == Parts::kConjugated},
          {"fitted_scale", found.fitted_scale},
          {"output_scale", number(found.output_scale)},
          {"exponents", assessment.has_exponents ? Json(assessment.exponents) : Json()},
          {"skip", found.output_skip},
          {"input_skip", found.input_skip},
          {"doubts", found.doubts}};
}

}  // namespace

void Judgement::remark(std::optional<double> min_sqnr_db) {
  const bool has_cause =
      std::any_of(faults.begin(), faults.end(), std::mem_fn(&OutputFault::is_root_cause));
  for (const OutputFault& fault : faults) {
    if (fault.is_root_cause()) failures.push_back(fault.kind + ": " + fault.text);
  }
  if (!explanation || has_cause) return;
  notes.insert(notes.end(), explanation->doubts.begin(), explanation->doubts.end());
  const double sqnr = assessment.accuracy.sqnr_db;
  const auto is_overflow = [](const OutputFault& fault) {
    return fault.kind == "overflow" && fault.weight != OutputFault::kWarning;
  };
  const bool is_lost =
      assessment.is_mostly_wrong() && std::none_of(faults.begin(), faults.end(), is_overflow);
  if (is_lost && assessment.sound_frames > 0) {
    failures.push_back(fmt::format("{} of {} wrong, first frame {}, which leaves an SQNR of {}",
                                   grouped(assessment.spoilt_frames),
                                   counted(assessment.frames, "frame"),
                                   assessment.first_spoilt_frame, decibels(sqnr)));
  } else if (is_lost) {
    failures.push_back(
        fmt::format("no order, direction or scale explains the output: the closest "
                    "leaves an SQNR of {}",
                    decibels(sqnr)));
  }
  const std::optional<double> excuse = assessment.excusing_sqnr_db();
  for (const OutputFault& fault : faults) {
    std::string text = fault.kind + ": " + fault.text;
    const bool is_coarse = fault.weight == OutputFault::kImprecision && excuse;
    if (fault.weight == OutputFault::kRemark) continue;
    if (fault.weight == OutputFault::kWarning ||
        (is_coarse && min_sqnr_db && min_sqnr_db <= excuse)) {
      warnings.push_back(std::move(text));
    } else if (is_coarse) {
      failures.push_back(fmt::format("{}; if it is meant to be so coarse, give --min-sqnr {}", text,
                                     std::floor(*excuse)));
    } else if (!is_lost) {
      failures.push_back(std::move(text));
    }
  }
  if (min_sqnr_db && !(sqnr >= *min_sqnr_db))
    failures.push_back(
        fmt::format("the SQNR of {:.2f} dB is below the {} asked for", sqnr, *min_sqnr_db));
}

std::string Judgement::sentence() const {
  if (!explanation) return "Nothing explains the output.";
  const Explanation& found = *explanation;
  std::string text =
      fmt::format("The output is {}the {} of the input, in {}, divided by {:.7g} (fitted: {:.7g})",
                  assessment.is_mostly_wrong() ? "closest to " : "",
                  !found.direction_is_known ? "DFT"
                  : found.inverse           ? "inverse DFT"
                                            : "forward DFT",
                  order_phrase(found.order), found.output_scale, found.fitted_scale);
  if (assessment.has_exponents) text += ", in block floating point";
  if (!found.input_order.bins.empty())
    text += ", taking the input in " + order_phrase(found.input_order);
  if (found.is_exchanged) text += ", taking im for re on both sides";
  if (found.parts != Parts::kPlain)
    text += found.parts == Parts::kSwapped ? ", with re and im exchanged" : ", with im negated";
  if (found.output_skip > 0) text += ", after " + counted(found.output_skip, "leading sample");
  if (found.input_skip > 0) text += fmt::format(", from input sample {} on", found.input_skip);
  return text + (found.direction_is_known ? "." : ". Its direction is undetermined.");
}

Rows Judgement::rows() const {
  Rows rows = {{passed() ? "PASS" : "FAIL", sentence()}};
  const auto with_faults = [&] {
    for (const OutputFault& fault : faults) rows.push_back({fault.kind, fault.text});
    return rows;
  };
  if (!explanation) return with_faults();
  const Accuracy& accuracy = assessment.accuracy;
  const bool is_whole = assessment.output_bits > 0;
  rows.push_back(
      {"SQNR",
       fmt::format("{} over {}{}", decibels(accuracy.sqnr_db), counted(assessment.frames, "frame"),
                   is_whole ? "; the ideal is " + decibels(accuracy.ideal_sqnr_db) : "")});
  add_signal_rows(accuracy, rows);
  rows.push_back({"error", fmt::format("at most {:.3g}{}, mean {:+.3g} {:+.3g}j",
                                       accuracy.max_error_lsb, is_whole ? " LSB" : "",
                                       accuracy.mean_error_lsb.re, accuracy.mean_error_lsb.im)});
  std::vector<std::string> worst;
  for (const std::size_t bin : assessment.worst_bins(kWorstBins))
    worst.push_back(
        fmt::format("{} ({:.3g})", bin, std::sqrt(assessment.spectra.worst_error[bin])));
  rows.push_back({"worst bins", fmt::to_string(fmt::join(worst, ", "))});
  if (const std::vector<int>& exponents = assessment.exponents; assessment.has_exponents) {
    const std::size_t shown = std::min(kListed, exponents.size());
    rows.push_back({"exponents",
                    fmt::format("{}{}", fmt::join(exponents.data(), exponents.data() + shown, ", "),
                                shown < assessment.frames ? ", ..." : "")});
  }
  return with_faults();
}

Json Judgement::json() const {
  Json json = {{"schema", 1},
               {"verdict", passed() ? "pass" : "fail"},
               {"failures", failures},
               {"warnings", warnings},
               {"notes", notes},
               {"summary", sentence()},
               {"found", nullptr},
               {"accuracy", nullptr},
               {"frames", assessment.frames},
               {"faults", Json::array()},
               {"output_bits", nullptr},
               {"worst_bins", Json::array()},
               {"saturated", nullptr},
               {"wrapped", nullptr}};
  for (const OutputFault& fault : faults)
    json["faults"].push_back({{"kind", fault.kind}, {"text", fault.text}});
  if (!explanation) return json;
  json["found"] = found_json(*explanation, assessment);
  json["accuracy"] = accuracy_json(assessment.accuracy);
  json["output_bits"] = assessment.output_bits > 0 ? Json(assessment.output_bits) : Json();
  for (const std::size_t bin : assessment.worst_bins(kWorstBins)) {
    json["worst_bins"].push_back({{"bin", bin},
                                  {"max_error", std::sqrt(assessment.spectra.worst_error[bin])},
                                  {"rms_error", std::sqrt(assessment.spectra.error[bin])}});
  }
  json["saturated"] = assessment.saturations;
  json["wrapped"] = {{"total", assessment.wraps}, {"first", Json::array()}};
  for (const Assessment::WrappedValue& value : assessment.first_wraps) {
    json["wrapped"]["first"].push_back({{"frame", value.frame},
                                        {"bin", value.bin},
                                        {"part", value.is_im ? "im" : "re"},
                                        {"exact", value.exact},
                                        {"output", number(value.output)}});
  }
  return json;
}

Page Judgement::page(const std::string& title, const Rows& more,
                     std::optional<double> sample_rate) const {
  Page page(title, *this);
  Rows facts = rows();
  facts.insert(facts.end(), more.begin(), more.end());
  page.facts(facts);
  if (!explanation) return page;
  add_spectra(page, assessment.spectra, assessment.output_bits, "bin",
              explanation->inverse ? std::nullopt : std::optional(Frequencies{sample_rate}));
  return page;
}

}  // namespace fftsim
