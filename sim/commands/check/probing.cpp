#include "sim/commands/check/probing.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/commands/check/experiments.h"

namespace fftsim {
namespace {

class Prober {
 public:
  enum Depth { kProtocols, kAll };

  Prober(const Laboratory& laboratory, const Description& description, Depth depth)
      : laboratory_(laboratory),
        given_(description),
        depth_(depth),
        beats_(description.size / description.lanes),
        found_{laboratory.try_noise(
            {description}, depth == kProtocols ? Laboratory::kBrief : Laboratory::kThorough)},
        trial_(found_.trial) {
    // A core that is driven wrongly may never answer, and must not hold up each experiment.
    trial_.setup.description.timeout =
        std::min(given_.patience(), 4 * trial_.longest_wait + 16 * given_.size + 4096);
  }

  Probing probe() {
    diagnose();
    trial_.setup.description.timeout = given_.timeout;
    if (trial_.explanation) {
      for (const OutputFault& fault : faults_in(*trial_.explanation, given_.out_lanes))
        found_.faults.push_back(fault);
    } else if (trial_.trouble.empty() && found_.faults.empty()) {
      trial_.trouble = "no order, direction or scale explains the output. These change nothing: " +
                       alternatives(ruled_out_) +
                       ". Check lanes, the bits, the packing and the tied inputs";
    }
    return std::move(found_);
  }

 private:
  static constexpr std::uint64_t kClocksToRecover = 4;

  void diagnose() {
    if (!trial_.is_understood()) try_protocols();
    if (!trial_.gives_output) return;
    if (is_lost() && depth_ != kProtocols) try_leads();
    adjust_leads();
    if (depth_ == kProtocols) return;
    if (trial_.is_right()) check_for_early_valid();
    if (is_lost()) try_without_valid();
    if (is_lost()) try_other_size();
    if (is_lost() && !found_.true_size) try_without_signs();
  }

  bool is_lost() const { return trial_.misfit() > 0.2 && found_.faults.empty(); }

  template <class Change>
  Trial try_with(const Change& change) const {
    Setup setup = {trial_.setup.description};
    change(setup.description);
    return laboratory_.try_noise(setup);
  }

  /// A second fault may keep even the right protocol from being understood.
  bool adopt(Trial other) {
    const double sqnr = other.explanation ? other.assessment.accuracy.sqnr_db : 0;
    const bool is_better =
        other.misfit() < 0.3 && sqnr > std::max(0.0, trial_.assessment.accuracy.sqnr_db) + 6;
    const bool is_first_to_answer =
        !trial_.gives_output && other.gives_output && other.trouble.empty();
    if (!other.is_understood() && !is_better && !is_first_to_answer) return false;
    trial_ = std::move(other);
    return true;
  }

  void try_protocols() {
    if (given_.has("in_start") && !given_.start_once && !given_.takes_one_frame()) {
      if (adopt(try_with([](Description& it) { it.start_once = true; }))) {
        found_.warnings.emplace_back(
            "a second start pulse upsets the core, so it gets just one, as with start_once = true");
        return;
      }
      ruled_out_.emplace_back("a single start pulse");
    }
    if (given_.frame_gap == 0 && try_gaps()) return;
    if (!given_.has_reset() || given_.reset_each_frame || trial_.assessment.sound_frames > 1)
      return;
    ruled_out_.emplace_back("a reset ahead of each frame");
    if (adopt(try_with([](Description& it) { it.reset_each_frame = true; }))) {
      found_.faults.push_back({"one-shot",
                               "only the first frame after a reset comes out right; if that is "
                               "meant, give reset_each_frame = true"});
    }
  }

  bool try_gaps() {
    ruled_out_.emplace_back("a gap between frames");
    const bool is_marked = given_.marks_output();
    std::vector<std::uint64_t> gaps;
    if (const std::optional<std::uint64_t> gap = is_marked ? gap_until_out() : std::nullopt)
      gaps = {*gap, 2 * *gap + 64};
    if (const auto period = is_marked ? std::nullopt : period_of_output(laboratory_, trial_.setup))
      gaps = {*period - beats_};
    for (const std::uint64_t gap : gaps) {
      const auto space = [&](Description& it) {
        it.frame_gap = gap;
        it.timeout = it.patience() + 4 * gap;
      };
      if (!adopt(try_with(space))) continue;
      found_.warnings.push_back(
          is_marked
              ? fmt::format(
                    "the core fails on frames that follow at once, so each waits for the last to "
                    "come out, as with frame_gap = {}",
                    gap)
              : fmt::format("the core takes a frame every {} clocks, so it gets one so often, as "
                            "with frame_gap = {}",
                            gap + beats_, gap));
      return true;
    }
    return false;
  }

  /// Nothing if a frame does not come out by itself.
  std::optional<std::uint64_t> gap_until_out() const {
    const Recording one = single_frame(true);
    if (one.has_pushed || one.output.empty()) return std::nullopt;
    return std::max<std::uint64_t>(one.longest_wait, beats_) - beats_ + kClocksToRecover;
  }

  Recording single_frame(bool alone) const {
    Setup setup = {trial_.setup.description};
    if (!trial_.gives_output) setup.description.timeout = given_.timeout;
    setup.habits.push_after = alone ? setup.description.patience() : 0;
    return laboratory_.record(setup, laboratory_.frames_of("noise", 0.25, given_.size, 1));
  }

  /// With both the input and the output out of step, neither shift shows.
  void try_leads() {
    if (!given_.has("in_start")) return;
    ruled_out_.emplace_back("another in_start_lead");
    for (std::uint64_t lead = 0; lead <= 3; ++lead) {
      if (lead != given_.in_start_lead &&
          adopt(try_with([&](Description& it) { it.in_start_lead = lead; })))
        return name_lead("delay", "the samples enter out of step with the start pulse",
                         "in_start_lead", lead);
    }
  }

  /// Where the description states the timing, a shift tells what it should state.
  void adjust_leads() {
    if (!trial_.explanation) return;
    if (const int delay = trial_.explanation->delay; delay != 0 && given_.has("in_start"))
      adjust("in_start_lead", &Description::in_start_lead, -delay / given_.lanes);

    const bool is_read =
        given_.has("done") && (given_.has("out_address") || !given_.has("out_valid"));
    if (!is_read && !given_.has("out_start")) return;
    const char* const key = is_read ? "read_latency" : "out_start_lead";
    const auto member = is_read ? &Description::read_latency : &Description::out_start_lead;
    const int places =
        trial_.explanation->lag + static_cast<int>(trial_.explanation->output_skip % given_.size);
    if (places != 0) {
      adjust(key, member, places / given_.out_lanes);
    } else if (trial_.explanation->order.name == "other") {
      // If the places that are moved out come round again, the order only looks unusual.
      for (const int clocks : {1, -1, 2, -2}) {
        if (adjust(key, member, clocks)) return;
      }
    }
  }

  bool adjust(const char* key, std::uint64_t Description::*member, int clocks) {
    const std::int64_t value = static_cast<std::int64_t>(trial_.setup.description.*member) + clocks;
    if (value < 0 || clocks == 0) return false;
    Trial other = try_with([&](Description& it) { it.*member = value; });
    if (other.misfit() > std::max(4 * trial_.misfit(), 1e-3) || other.explanation->has_fault() ||
        other.explanation->order.name == "other")
      return false;
    const std::vector<OutputFault> shifts = faults_in(*trial_.explanation, given_.out_lanes);
    const bool was_in_step = trial_.is_right() && trial_.explanation->order.name != "other";
    trial_ = std::move(other);
    name_lead(shifts.empty() ? "timing" : shifts[0].kind,
              shifts.empty() ? "the outputs are taken out of step with their data" : shifts[0].text,
              key, value);
    if (was_in_step) found_.faults.back().weight = OutputFault::kWarning;
    return true;
  }

  void name_lead(const std::string& kind, const std::string& text, const char* key,
                 std::uint64_t value) {
    found_.faults.push_back(
        {kind, fmt::format("{}; the core is measured with {} = {}, which fits", text, key, value)});
  }

  /// While frames follow at once, a valid that is early only seems to give some leading outputs.
  void check_for_early_valid() {
    if (!given_.has("out_valid") || trial_.explanation->output_skip % given_.size == 0) return;
    const Trial spaced =
        try_with([&](Description& it) { it.frame_gap += trial_.longest_wait + kClocksToRecover; });
    if (!spaced.is_understood() || spaced.explanation->lag == 0) return;
    OutputFault fault = faults_in(*spaced.explanation, given_.out_lanes).front();
    fault.text += " if the input pauses";
    found_.faults.push_back(fault);
  }

  void try_without_valid() {
    if (!given_.marks_output() || given_.has("done")) return;
    ruled_out_.emplace_back("outputs that are taken earlier or later");
    std::optional<Explanation> one = laboratory_.find_one_frame(trial_.setup);
    const Recording marked = single_frame(false);
    if (!one || marked.output.empty()) return;
    const std::uint64_t data_clock = std::exchange(one->output_skip, 0) / given_.out_lanes;
    if (data_clock == marked.first_out) return;
    found_.faults.push_back(
        {"timing",
         data_clock < marked.first_out
             ? fmt::format("valid is {} late", counted(marked.first_out - data_clock, "clock"))
             : "the data lags valid by " + counted(data_clock - marked.first_out, "clock")});
    trial_.explanation = one;
    trial_.assessment = {};
  }

  void try_other_size() {
    if (given_.has("done")) return;
    ruled_out_.emplace_back("another size");
    const std::optional<std::size_t> size = size_by_impulse(laboratory_, trial_.setup);
    if (!size || size == given_.size) return;
    Description resized = given_;
    resized.size = *size;
    Prober other(laboratory_, resized, kProtocols);
    if (!other.trial_.is_understood()) other.try_protocols();
    const Trial& trial = other.trial_;
    if (!trial.explanation || trial.assessment.accuracy.sqnr_db < 10 ||
        trial.explanation->has_fault() || trial.explanation->order.name == "other")
      return;
    found_.true_size = size;
    trial_.explanation.reset();
    trial_.trouble = wrong_size_message(given_, *size);
  }

  void try_without_signs() {
    ruled_out_.insert(ruled_out_.end(), {"a quiet input", "a positive input"});
    Trial positive = laboratory_.try_noise({trial_.setup.description}, Laboratory::kPositive);
    if (positive.is_understood() && positive.misfit() < 0.01) {
      trial_ = std::move(positive);
      trial_.explanation->loses_input_sign = true;
    } else if (explodes_below_zero(laboratory_, trial_.setup)) {
      found_.faults.push_back(
          {"sign",
           "a small constant comes out right, but its negative comes out huge, as when a "
           "shift or an extension inside drops the sign"});
    }
  }

  const Laboratory& laboratory_;
  const Description& given_;
  Depth depth_;
  std::uint64_t beats_;  // in a frame
  Probing found_;
  Trial& trial_;
  std::vector<std::string> ruled_out_;
};

}  // namespace

std::string wrong_size_message(const Description& description, std::size_t true_size) {
  return fmt::format("the core's transform has {0} points, not {1}; give size = {0}", true_size,
                     description.size);
}

Probing probe_core(const Laboratory& laboratory, const Description& description) {
  return Prober(laboratory, description, Prober::kAll).probe();
}

Probing probe_briefly(const Laboratory& laboratory, const Description& description) {
  return Prober(laboratory, description, Prober::kProtocols).probe();
}

}  // namespace fftsim
