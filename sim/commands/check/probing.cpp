#include "sim/commands/check/probing.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/base/text.h"
#include "sim/harness/engines/engine.h"
#include "sim/io/signals.h"

namespace fftsim {
namespace {

/// No `--seed` reaches this, so the probes are never the frames that are measured.
constexpr std::uint64_t kProbeSeed = std::uint64_t{1} << 63;

struct Recording {
  Signal input;
  Signal output;
  std::string trouble;  // if it timed out
  std::uint64_t longest_wait = 0;
  bool has_pushed = false;
};

/// Frames that are all in memory, before and after.
class OneBatch : public BatchChannel {
 public:
  explicit OneBatch(Batch batch) : waiting_(std::make_unique<Batch>(std::move(batch))) {}

  std::unique_ptr<Batch> next() override { return std::move(waiting_); }
  void deliver(std::unique_ptr<Batch> batch) override { result = std::move(*batch); }
  void restart() override {}

  Batch result;

 private:
  std::unique_ptr<Batch> waiting_;
};

class Prober {
 public:
  Prober(const Description& description, const std::filesystem::path& library,
         const StreamFormat& format, std::optional<bool> inverse)
      : description_(description),
        library_(library),
        frame_(format.first_frame()),
        input_bits_(format.ports.input_bits),
        question_{description.size, {format.ports.output_bits}, inverse} {}

  // A core that has no ready may still be unable to take a frame until it has given the last.
  Probing probe() {
    Probing probing = probe_with(description_.frame_gap);
    if (probing.sound_when_quiet || description_.frame_gap > 0 || description_.has("in_ready"))
      return probing;
    UserProtocol::Habits alone;
    alone.push_after = description_.timeout;
    const Recording one = record({"noise", 0, 0.25, kProbeSeed}, 1, 0, alone);
    if (one.has_pushed || one.output.empty()) return probing;
    const std::uint64_t beats = question_.size / description_.lanes;
    Probing spaced = probe_with(std::max(one.longest_wait, beats) - beats + kClocksToRecover);
    return spaced.sound_when_quiet ? spaced : probing;
  }

 private:
  static constexpr std::uint64_t kClocksToRecover = 4;

  // Loud noise shows the scale best, but a core that does not scale overflows on it.
  Probing probe_with(std::uint64_t frame_gap) const {
    Probing probing;
    UserProtocol::Habits settings;
    settings.frame_gap = probing.frame_gap = frame_gap;
    std::optional<Assessment> best;
    std::uint64_t longest_wait = 0;
    for (double amplitude = 0.25; std::ldexp(amplitude, input_bits_ - 1) >= 0.5; amplitude /= 8) {
      const std::size_t beyond = question_.most_skip() / question_.size;
      const Recording noise =
          record({"noise", 0, std::max(amplitude, std::ldexp(1.0, 1 - input_bits_)), kProbeSeed},
                 question_.frames(), beyond, settings);
      if (noise.output.size() < question_.size ||
          (!best && !noise.trouble.empty() && noise.output.size() < noise.input.size() / 2)) {
        probing.trouble = noise.trouble;
        return probing;
      }
      longest_wait = noise.longest_wait;
      if (probing.trouble.empty()) probing.trouble = why_not(noise);
      const std::optional<Explanation> found = explain(noise.input, noise.output, question_);
      if (!found) continue;
      const Assessment assessment = assess(*found, noise, found->output_skip);
      // Only less overflow makes a quieter input come out better.
      if (best && assessment.accuracy.sqnr_db < best->accuracy.sqnr_db + 6) break;
      probing.explanation = found;
      best = assessment;
      probing.sound_when_quiet = assessment.spoilt_frames == 0 && assessment.accuracy.sqnr_db > 30;
      if (assessment.spoilt_frames == 0 && assessment.wraps + assessment.saturations == 0) break;
    }
    if (probing.explanation) strain(probing, longest_wait);
    return probing;
  }

  /// So many frames of a signal, and then so many of zeros.
  Recording record(const SignalSettings& signal, std::size_t frames, std::size_t silent_frames,
                   const UserProtocol::Habits& settings) const {
    const std::size_t size = question_.size;
    Batch batch;
    batch.frames.assign(frames + silent_frames, {frame_});
    batch.samples.resize(batch.frames.size() * size);
    generate_signal(signal, size, input_bits_)->read(batch.samples.data(), frames * size);
    OneBatch channel(std::move(batch));
    UserCore core(description_, library_);
    UserProtocol protocol(core, settings);
    Testbench bench(protocol, {}, channel);
    LoopEngine(core).run(bench);

    Recording recording;
    const auto append = [](Signal& all, const Signal& more) {
      all.insert(all.end(), more.begin(), more.end());
    };
    channel.result.for_each([&](const FrameResult& frame) {
      if (frame.number < frames) append(recording.input, as_given(frame.samples, core));
      append(recording.output, outputs_of(frame));
      const std::uint64_t first_in = std::min(frame.frame.first_in, frame.last_out());
      recording.longest_wait = std::max(recording.longest_wait, frame.last_out() - first_in);
    });
    if (protocol.has_hung()) recording.trouble = protocol.timeout_message();
    recording.has_pushed = protocol.has_pushed();
    return recording;
  }

  Assessment assess(const Explanation& explanation, const Recording& recording,
                    std::size_t skip) const {
    const std::size_t size = question_.size;
    Assessor assessor(explanation, question_.word);
    for (std::size_t at = 0;
         at < recording.input.size() && skip + at + size <= recording.output.size(); at += size)
      assessor.add(&recording.input[at], &recording.output[skip + at]);
    return assessor.result();
  }

  /// Full-scale corners, after which the input stops for as long as any frame took.
  void strain(Probing& probing, std::uint64_t longest_wait) const {
    constexpr std::size_t kCorners = 5;
    UserProtocol::Habits settings;
    settings.push_after = 2 * longest_wait + 64;
    settings.skip = probing.explanation->output_skip;
    settings.frame_gap = probing.frame_gap;
    const Recording corners = record({"extremes", 0, 1, kProbeSeed}, kCorners, 0, settings);
    const Assessment assessment = assess(*probing.explanation, corners, 0);
    probing.needs_push = corners.has_pushed;
    for (const OutputFault& fault : faults_of(assessment, probing.sound_when_quiet)) {
      if (fault.kind == "wrap-around" || (fault.kind == "overflow" && probing.sound_when_quiet))
        probing.full_scale_faults.push_back(
            {fault.kind, "on a full-scale input, " + fault.text, OutputFault::kWarning});
    }
  }

  static std::string why_not(const Recording& noise) {
    if (power_of(noise.output) == 0)
      return "the output is all zeros; check the reset's polarity, and which ports carry the data";
    return "no order, direction or scale explains the output; check size, lanes, the bits and the "
           "packing, and give a frame_gap if the core needs time between frames";
  }

  const Description& description_;
  const std::filesystem::path& library_;
  FrameSettings frame_;
  int input_bits_;
  Question question_;
};

}  // namespace

Probing probe_core(const Description& description, const std::filesystem::path& library,
                   const StreamFormat& format, std::optional<bool> inverse) {
  return Prober(description, library, format, inverse).probe();
}

Signal as_given(const Sample* samples, const UserCore& core, bool exchanges) {
  const bool has_im = core.inputs()[0].im.exists();
  Signal values(core.description().size);
  for (std::complex<double>& value : values) {
    const auto [re, im] = *samples++;
    value = std::complex<double>(exchanges ? im : re, !has_im ? 0 : exchanges ? re : im);
  }
  return values;
}

Signal outputs_of(const FrameResult& frame) {
  Signal values(frame.settings.bins);
  std::transform(frame.bins, frame.bins + values.size(), values.begin(), [](const Bin& bin) {
    return std::complex(static_cast<double>(bin.re), static_cast<double>(bin.im));
  });
  return values;
}

}  // namespace fftsim
