#include "sim/commands/compare/compare.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "sim/base/progress.h"
#include "sim/commands/compare/value_queue.h"
#include "sim/measure/diagnosis/diagnosis.h"
#include "sim/measure/diagnosis/direction.h"

namespace fftsim {
namespace {

double peak_of(const Signal& values) {
  double peak = 0;
  for (const std::complex<double>& value : values)
    peak = std::max({peak, value.real(), value.imag(), -value.real(), -value.imag()});
  return peak;
}

/// The narrowest that holds `values`, but at least 16 bits unless they come near its limit.
OutputWord word_of(const Signal& values) {
  std::int64_t most = 1;
  for (const std::complex<double>& value : values) {
    for (const double part : {value.real(), value.imag()}) {
      if (part != std::floor(part) || std::abs(part) > 0x1p50) return {};
      most = std::max(most, static_cast<std::int64_t>(part < 0 ? -part : part + 1));
    }
  }
  const int bits = ceil_log2(most) + 1;
  const double reach = static_cast<double>(most) / OutputWord{bits}.full_scale();
  return {reach > 0.95 && bits >= 8 ? bits : std::max(bits, 16), reach < 1 || bits < 8};
}

/// An input seldom fills its word.
std::set<int> likely_bits(const Signal& values) {
  if (word_of(values).bits == 0) return {};
  const int least = ceil_log2(std::max<std::int64_t>(2, std::llround(peak_of(values)))) + 1;
  return {least, least + 1, std::max(least, 16)};
}

/// The least distance between two values, if there are enough for that to be the step of their
/// word.
std::optional<double> step_of(const Signal& values) {
  constexpr std::ptrdiff_t kLeastLevels = 64;
  constexpr std::size_t kMostValues = 16384;
  std::vector<double> levels;
  for (std::size_t i = 0; i < values.size(); i += values.size() / kMostValues + 1)
    levels.insert(levels.end(), {values[i].real(), values[i].imag()});
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  if (levels.end() - levels.begin() < kLeastLevels) return std::nullopt;
  std::adjacent_difference(levels.begin(), levels.end(), levels.begin());
  return *std::min_element(levels.begin() + 1, levels.end());
}

Resolution resolution_of(const Signal& input, const Signal& output, const OutputWord& word) {
  return {word_of(input).bits > 0 ? 1 : step_of(input).value_or(0),
          step_of(output).value_or(word.bits > 0 ? 1 : 0), peak_of(output)};
}

/// Holds the frames that an explanation needs, beyond any silence at the start.
void hold_heads(ValueQueue& input, ValueQueue& output, const Question& question, Remarks& remarks) {
  constexpr std::size_t kMostSilence = std::size_t{1} << 22;
  std::size_t silence = 0;
  while (silence < kMostSilence && input.hold(silence + 1) && input.held()[silence] == 0.0)
    ++silence;
  const std::size_t count = silence + question.frames() * question.size + question.most_skip();
  input.hold(count);
  if (input.held().empty())
    throw InputError(input.summary().source + ": it has no samples to compare");
  if (input.held().size() < question.size) input.pad_last_frame(question.size, remarks);
  if (!output.hold(count) && output.held().size() < question.size) {
    throw InputError(fmt::format("{}: it has {}, fewer than a frame of --size {}",
                                 output.summary().source, counted(output.held().size(), "sample"),
                                 question.size));
  }
}

void measure(ValueQueue& input, ValueQueue& output, std::size_t size, Assessor& assessor,
             Remarks& remarks) {
  const std::size_t batch = std::max<std::size_t>(1, ValueChunk::kUsualSize / size) * size;
  Progress progress("frame");
  for (std::uint64_t frames = 0;;) {
    output.hold(batch);
    if (!input.hold(batch) && input.held().size() % size != 0 &&
        output.held().size() / size > input.held().size() / size) {
      input.pad_last_frame(size, remarks);
    }
    const std::size_t count = std::min(input.held().size(), output.held().size()) / size * size;
    if (count == 0) break;
    for (std::size_t at = 0; at < count; at += size, ++frames)
      assessor.add(&input.held()[at], &output.held()[at]);
    input.drop(count);
    output.drop(count);
    progress.show(frames, input.share_read());
  }
  for (ValueQueue* file : {&input, &output}) {
    if (const std::uint64_t left = file->drop(UINT64_MAX); left > 0) {
      remarks.notes.push_back(fmt::format("{}: its last {} have no counterpart",
                                          file->summary().source, counted(left, "sample")));
    }
  }
}

bool is_real(const Signal& values) {
  return std::all_of(values.begin(), values.end(), [](auto value) { return value.imag() == 0; });
}

std::string why_unexplained(const ValueQueue& input, const ValueQueue& output) {
  if (peak_of(input.held()) == 0) return "the input is all zeros, which shows nothing";
  if (peak_of(output.held()) == 0) return "the output is all zeros";
  if (output.traits().may_be_packed && is_real(output.held()) && word_of(output.held()).bits > 0) {
    return "nothing explains the output as real numbers; if each holds re and im, use "
           "--output-packing re_low or --output-packing re_high, with the --output-bits of one";
  }
  if (input.traits().may_be_packed && is_real(input.held()) && word_of(input.held()).bits > 24) {
    return "nothing explains the output of a real input; if each of its numbers holds re and im, "
           "use --packing re_low or --packing re_high, with the --input-bits of one";
  }
  return "no order, direction, scale or skip explains the output, and neither does a shift in "
         "time, a usual order of the input or a lost sign; check --size, and give several frames "
         "of noise if the output's order may be an unusual one";
}

/// Two files, read in one way, and what their first frames show.
class Comparison {
 public:
  explicit Comparison(const CompareSettings& settings)
      : settings_(settings),
        input_(settings.input, settings.input_bits),
        output_(settings.output, settings.output_bits),
        question_{settings.size, {}, settings.inverse, true} {
    hold_heads(input_, output_, question_, result_);
    question_.word = word_of(output_.held());
    if (question_.word.bits > 0 && settings.output_bits) question_.word = {*settings.output_bits};
    question_.input_bits =
        settings.input_bits ? std::set{*settings.input_bits} : likely_bits(input_.held());
    result_.explanation = explain(input_.held(), output_.held(), question_);
  }

  bool is_explained() const { return result_.explanation.has_value(); }

  /// Other ways to read the files. No spectrum is real, so single words are re and im in turn.
  std::vector<CompareSettings> other_readings() const {
    const auto may_alternate = [](const SampleFile& file, const ValueQueue& queue) {
      return queue.traits().may_alternate && !file.is_pipe();
    };
    if (!may_alternate(settings_.output, output_) || settings_.input.is_pipe()) return {};
    std::vector<CompareSettings> readings = {settings_};
    readings[0].output.layout.channels = {0, 1};
    if (!may_alternate(settings_.input, input_)) return readings;
    readings.push_back(readings[0]);
    readings[1].input.layout.channels = {0, 1};
    return readings;
  }

  CompareResult finish() {
    if (result_.explanation) {
      assess(*result_.explanation);
    } else {
      result_.failures.push_back(why_unexplained(input_, output_));
    }
    result_.input = input_.summary();
    result_.output = output_.summary();
    result_.add(result_.input);
    result_.add(result_.output);
    result_.remark(settings_.min_sqnr_db);
    if (output_.lacks_signs() && (!result_.explanation || result_.assessment.is_mostly_wrong())) {
      result_.warnings.emplace_back(
          "no output is negative; if the words were printed as unsigned, give --output-bits, and "
          "--input-bits likewise");
    }
    return std::move(result_);
  }

 private:
  void assess(Explanation& found) {
    const FileTraits::Parts parts = is_real(input_.held())
                                        ? FileTraits::Parts::kStated
                                        : std::max(input_.traits().parts, output_.traits().parts);
    settle_direction(found, settings_.inverse, parts,
                     parts == FileTraits::Parts::kByHalf ? "--packing re_low" : "", result_);
    Assessor assessor(found, question_.word,
                      resolution_of(input_.held(), output_.held(), question_.word));
    found.input_skip = input_.skipped() + input_.drop(found.input_skip);
    found.output_skip = output_.skipped() + output_.drop(found.output_skip);
    measure(input_, output_, settings_.size, assessor, result_);
    result_.assessment = assessor.result();
    result_.faults = found.has_fault() ? faults_in(found) : arithmetic_faults(result_.assessment);
  }

  const CompareSettings& settings_;
  ValueQueue input_;
  ValueQueue output_;
  Question question_;
  CompareResult result_;
};

}  // namespace

CompareResult compare_files(const CompareSettings& settings) {
  Comparison as_given(settings);
  if (as_given.is_explained()) return as_given.finish();
  for (const CompareSettings& reading : as_given.other_readings()) {
    std::optional<Comparison> other;
    try {
      other.emplace(reading);
    } catch (const InputError&) {
      continue;
    }
    if (other->is_explained()) return other->finish();
  }
  return as_given.finish();
}

}  // namespace fftsim
