#include "sim/commands/tune/steady_input.h"

#include <fmt/format.h>

namespace fftsim::tuning {
namespace {

/// None if the file cannot be read like this.
std::vector<Complex<double>> first_values(FileSettings file, int data_bits,
                                          std::optional<int> word_bits) {
  file.layout.data_bits = data_bits;
  file.layout.word_bits = word_bits;
  try {
    ValueChunk chunk;
    file.read()->read(chunk);
    return chunk.values;
  } catch (const InputError&) {
    return {};
  }
}

/// A memory image's words are as wide as the data, unless it is told otherwise. Nothing for a file
/// that reads the same at any width.
std::optional<int> implied_word_bits(const FileSettings& file) {
  constexpr int kWidestWord = 32;
  const int usual = file.layout.data_bits;
  const std::vector<Complex<double>> values = first_values(file, usual, std::nullopt);
  if (first_values(file, FixedPoint::kMinBits, std::nullopt) == values &&
      first_values(file, kWidestWord, std::nullopt) == values) {
    return std::nullopt;
  }
  if (first_values(file, usual, usual) == values) return usual;
  for (int bits = kWidestWord; bits >= FixedPoint::kMinBits; --bits) {
    if (first_values(file, usual, bits) == values) return bits;
  }
  return std::nullopt;
}

}  // namespace

Options with_steady_input(const RunRequest& request, Remarks& remarks) {
  Options options = request.options;
  if (options.given("data-bits")) return options;
  const StreamFormat format = request.design->format();
  const StimulusSettings& stimulus = request.settings.stimulus;
  const bool rounds = Stimulus(stimulus, format).rounds();
  if (!stimulus.file) {
    if (!rounds) {
      remarks.warnings.push_back(fmt::format(
          "the signal {} is made of whole words, so no data width takes anything from it; for a "
          "real choice use --input, or --signal qam:64",
          stimulus.signal.name));
    }
    return options;
  }

  const auto keep = [&](const char* option, std::int64_t value) {
    options.set(option, std::to_string(value));
    remarks.notes.push_back(
        fmt::format("every design reads {} with --{} {}", stimulus.file->name(), option, value));
  };
  if (!options.given("word-bits")) {
    if (const std::optional<int> bits = implied_word_bits(*stimulus.file)) keep("word-bits", *bits);
  }
  // Plain integers would fit no narrower word, and would not fill a wider one.
  if (!rounds && !stimulus.file->read()->full_scale())
    keep("full-scale", power_of_two(format.ports.input_bits - 1));
  return options;
}

}  // namespace fftsim::tuning
