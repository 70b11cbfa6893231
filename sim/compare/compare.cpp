#include "sim/compare/compare.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/compare/value_queue.h"
#include "sim/support/progress.h"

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

std::string why_unexplained(const Signal& input, const Signal& output) {
  if (peak_of(input) == 0) return "the input is all zeros, which shows nothing";
  if (peak_of(output) == 0) return "the output is all zeros";
  return "no order, direction, scale or skip explains the output; check --size and that the input "
         "is in natural order, and give several frames of noise if the output's may be an unusual "
         "one";
}

}  // namespace

CompareResult compare_files(const CompareSettings& settings) {
  ValueQueue input(settings.input, settings.input_bits);
  ValueQueue output(settings.output, settings.output_bits);
  input.drop(settings.input_skip);
  output.drop(settings.output_skip);
  Question question{settings.size, {}, settings.inverse, true};
  CompareResult result;
  hold_heads(input, output, question, result);
  question.word = word_of(output.held());
  if (question.word.bits > 0 && settings.output_bits) question.word = {*settings.output_bits};

  result.explanation = explain(input.held(), output.held(), question);
  if (std::optional<Explanation>& found = result.explanation) {
    Assessor assessor(*found, question.word, peak_of(output.held()));
    found->input_skip = settings.input_skip + input.drop(found->input_skip);
    found->output_skip = settings.output_skip + output.drop(found->output_skip);
    measure(input, output, settings.size, assessor, result);
    result.assessment = assessor.result();
    result.faults = result.assessment.faults();
  } else {
    result.failures.push_back(why_unexplained(input.held(), output.held()));
  }
  result.input = input.summary();
  result.output = output.summary();
  for (const InputSummary* file : {&result.input, &result.output})
    result.warnings.insert(result.warnings.end(), file->warnings.begin(), file->warnings.end());
  result.remark(settings.min_sqnr_db);
  if (output.lacks_signs() && (!result.explanation || result.assessment.is_mostly_wrong())) {
    result.warnings.emplace_back(
        "no output is negative; if the words were printed as unsigned, give --output-bits, and "
        "--input-bits likewise");
  }
  return result;
}

}  // namespace fftsim
