#include "sim/commands/run/stimulus_options.h"

#include <limits>
#include <utility>

#include <fmt/format.h>
#include <algorithm>
#include "sim/base/errors.h"
#include "sim/base/json.h"
#include "sim/base/text.h"
#include "sim/io/formats.h"
#include "sim/io/tiles.h"

namespace fftsim {
namespace {

constexpr std::uint64_t kDefaultFrames = 100;

const Choices<Layout::Decimal> kDecimals = {{"auto", Layout::Decimal::kAuto},
                                            {"point", Layout::Decimal::kPoint},
                                            {"comma", Layout::Decimal::kComma}};

const Choices<Layout::Packing> kPackings = {{"re_high", Layout::Packing::kReHigh},
                                            {"re_low", Layout::Packing::kReLow}};

SignalSettings read_signal(const Options& options, std::size_t frame_size) {
  SignalSettings signal;
  try {
    signal = parse_signal(options.text("signal"), frame_size);
  } catch (const std::invalid_argument& error) {
    options.fail("signal", error.what());
  }
  if (signal.name == "zeros" || signal.name == "extremes")
    options.refuse({"amplitude"}, "the signal " + signal.name + " has none");
  signal.amplitude = options.real("amplitude", 0, 1);
  signal.seed = options.integer("seed", 0, std::numeric_limits<std::int64_t>::max());
  return signal;
}

Layout read_layout(const Options& options) {
  Layout layout;
  layout.decimal = options.choice("decimal", kDecimals);
  if (options.given("word-bits"))
    layout.word_bits = static_cast<int>(options.integer("word-bits", 2, 63));
  if (options.given("packing")) layout.packing = options.choice("packing", kPackings);
  if (options.given("radix"))
    layout.radix = options.choice<int>("radix", {{"2", 2}, {"10", 10}, {"16", 16}});
  if (options.given("skip-lines")) layout.skip_lines = options.integer("skip-lines", 0, kMostCount);
  if (!options.given("channels")) return layout;
  const std::string expected = "one column or two, counting from 0, such as 1,2";
  layout.channels = options.integers("channels", options.text("channels"), expected);
  if (layout.channels.size() > 2 || layout.channels.front() < 0 || layout.channels.back() < 0)
    options.fail("channels", in_quotes(options.text("channels")) + " is not " + expected);
  return layout;
}

}  // namespace

std::vector<OptionSpec> reading_options() {
  return {
      {"format", "FORMAT",
       "txt, csv, hex, mem, coe, mif, ihex, f32hex, f64hex, npy, wav, sigmf, pgm, png; raw complex "
       "ci16, ci8, cu8, cf32, cf64; raw real ri16, ri8, ru8, rf32 (default: by extension or "
       "content)"},
      {"channels", "I,Q", "The columns to take, counting from 0; one for real data"},
      {"skip-lines", "K", "Lines to drop unread from the top of a text file"},
      {"decimal", "MARK", "The decimal mark in text: point, comma or auto", "auto"},
      {"radix", "R",
       "2, 10 or 16: of the words or the chosen columns, where the file does not say"},
      {"word-bits", "W", "The bits of re or im in a word (default: by the file or its digits)"},
      {"packing", "HALF",
       "re_high or re_low: where re is in a word that holds both. It splits decimal words too "
       "(default: re_high)"},
      {"full-scale", "X", "The file's value for full scale; auto puts its peak at half of it"}};
}

std::vector<OptionSpec> stimulus_options() {
  const std::vector<OptionSpec> reading = reading_options();
  std::vector<std::string> from_file = {"input"};
  for (const OptionSpec& spec : reading) from_file.push_back(spec.name);
  std::vector<OptionSpec> specs = {
      OptionSpec{"signal", "NAME", signal_choices(), "noise"}.overriding(from_file),
      {"amplitude", "A", "Of the signal, as a fraction of full scale", "0.5"},
      {"seed", "S", "Of the signal, the gaps and the stalls", "1"},
      {"frames", "F", "Frames to run (default: 100 or the whole plan, or the whole file)"},
      OptionSpec{"input", "FILE",
                 "Take the samples from a file, from two as RE,IM, or from standard input as -", "",
                 OptionSpec::kSamples}
          .overriding({"signal", "amplitude"}),
      {"skip", "S", "Samples before the first frame", "0"},
      {"hop", "S", "Samples from frame start to frame start (default: the size)"},
      {"input-gaps", "P", "The chance in a clock that the source has no data", "0"},
      {"output-stalls", "P", "The chance in a clock that the sink is not ready", "0"}};
  specs.insert(specs.begin() + 5, reading.begin(), reading.end());
  return specs;
}

FileSettings open_sample_file(const Options& options, const std::string& name) {
  Choices<std::string> formats;
  for (const std::string& format : format_names()) formats.emplace_back(format, format);
  const std::string format = options.given("format") ? options.choice("format", formats) : "";
  const Layout layout = read_layout(options);
  const bool auto_scale = options.text("full-scale") == "auto";
  const std::optional<double> full_scale = parse_real(options.text("full-scale"));
  if (options.given("full-scale") && !auto_scale && full_scale.value_or(0) < 1e-300) {
    options.fail("full-scale",
                 in_quotes(options.text("full-scale")) + " is not auto or a number above 0");
  }
  FileSettings file(options.text(name));
  file.format = format;
  file.layout = layout;
  file.full_scale = full_scale;
  file.auto_scale = auto_scale;
  return file;
}

std::optional<FileSettings> open_input(const Options& options) {
  if (!options.given("input")) {
    for (const OptionSpec& spec : reading_options())
      options.refuse({spec.name}, "it describes a file, so it needs --input");
    return std::nullopt;
  }
  options.refuse({"signal"}, "give it or --input, not both");
  options.refuse({"amplitude"}, "it is for a generated signal; scale a file with --full-scale");
  return open_sample_file(options, "input");
}

StimulusSettings read_stimulus(const Options& options, const StreamFormat& format,
                               std::optional<FileSettings> file) {
  const std::size_t frame_size = format.first_frame().size;
  StimulusSettings stimulus{read_signal(options, frame_size), std::move(file)};
  stimulus.hop = format.first_frame().samples;
  for (const FrameSettings& frame : format.plan) {
    if (frame.samples == format.first_frame().samples) continue;
    options.refuse({"hop"}, "the frames of this plan differ in length; leave it out");
    stimulus.hop.reset();
  }
  if (format.ports.has_keep) {
    options.refuse({"hop"},
                   "this core takes one unbroken stream and cuts its own frames; leave it out");
  }
  stimulus.skip = options.integer("skip", 0, kMostCount);
  if (stimulus.file) {
    stimulus.file->layout.skip = stimulus.skip;
    stimulus.file->layout.frame_size = frame_size;
    stimulus.file->layout.data_bits = format.ports.input_bits;
  } else {
    stimulus.frames = std::max<std::uint64_t>(kDefaultFrames, format.plan.size());
    stimulus.signal.is_grid = format.first_frame().inverse;
    stimulus.signal.shape = format.input_shape;
  }
  if (options.given("hop")) stimulus.hop = options.integer("hop", 1, kMostCount);
  if (options.given("frames")) stimulus.frames = options.integer("frames", 1, kMostCount);
  return stimulus;
}

void adopt_shape(const FileSettings& file, Options& options) {
  Shape shape = file.shape();
  const std::string place = place_with_shape(file.name(), shape);
  if (shape.empty() || std::count(shape.begin(), shape.end(), 0) != 0) return;

  if (!options.given("dims")) {
    // One frame, as `--output` writes it.
    if (shape.size() > 1 && shape.front() == 1) shape.erase(shape.begin());
    options.set("dims", {std::to_string(shape.size())}, place + ": --dims");
  }
  if (options.given("size") || options.integer("dims") < 1) return;

  const auto dims = static_cast<std::size_t>(options.integer("dims"));
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: {}; {}", place, cause, shape_advice(shape, dims)));
  };
  if (dims > shape.size()) {
    // Cutting into tiles refuses any other array that has too few axes.
    if (shape.size() == 1) refuse(fmt::format("--dims {} needs {} axes", dims, dims));
    return;
  }
  const std::uint64_t size = shape.back();
  const auto differs = [size](std::uint64_t length) { return length != size; };
  if (std::any_of(shape.end() - static_cast<std::ptrdiff_t>(dims), shape.end(), differs))
    refuse("the axes of a frame must be equal");
  if ((size & (size - 1)) != 0) refuse(fmt::format("{} is not a power of two", size));
  options.set("size", {std::to_string(size)}, place + ": --size");
}

void add_to_config(const StimulusSettings& stimulus, Json& config) {
  if (const std::optional<FileSettings>& file = stimulus.file) {
    config["input"] = file->path();
    config["format"] = or_null(file->format);
    config["channels"] = file->layout.channels.empty() ? Json() : Json(file->layout.channels);
    config["decimal"] = name_of(kDecimals, file->layout.decimal);
    config["word_bits"] = or_null(file->layout.word_bits);
    config["packing"] =
        file->layout.packing ? Json(name_of(kPackings, *file->layout.packing)) : Json();
    config["radix"] = or_null(file->layout.radix);
    config["skip_lines"] = file->layout.skip_lines;
    config["full_scale"] = file->auto_scale ? Json("auto") : or_null(file->full_scale);
  } else {
    config["signal"] = stimulus.signal.text();
    config["amplitude"] = number(stimulus.signal.amplitude);
  }
  config["seed"] = stimulus.signal.seed;
  config["frames"] = or_null(stimulus.frames);
  config["skip"] = stimulus.skip;
  config["hop"] = or_null(stimulus.hop);
}

}  // namespace fftsim
