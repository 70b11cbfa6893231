#include "sim/commands/compare/shared_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "sim/base/errors.h"
#include "sim/io/formats.h"

namespace fftsim {
namespace {

using Names = std::set<std::string>;

SampleFile without(SampleFile file, const Names& names) {
  Layout& layout = file.layout;
  if (names.count("format") != 0) file.format.clear();
  if (names.count("channels") != 0) layout.channels.clear();
  if (names.count("skip-lines") != 0) layout.skip_lines = 0;
  if (names.count("radix") != 0) layout.radix.reset();
  if (names.count("word-bits") != 0) layout.word_bits.reset();
  if (names.count("packing") != 0) layout.packing.reset();
  return file;
}

/// How a file starts when it is read in some way.
struct TriedRun {
  /// Nothing if it cannot be read so.
  static std::optional<TriedRun> of(const SampleFile& file) {
    try {
      TriedRun trial{file.found_format()};
      const auto reader = file.read();
      reader->read(trial.chunk);
      trial.has_doubts = !reader->doubts().empty();
      return trial;
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  template <class Predicate>
  bool any_value(const Predicate& predicate) const {
    return std::any_of(chunk.values.begin(), chunk.values.end(), predicate);
  }

  bool is_complex() const {
    return any_value([](const Complex<double>& value) { return value.im != 0; });
  }

  /// Words have neither a sign nor a point.
  bool is_decimal() const {
    const auto is_no_word = [](double part) { return part < 0 || part != std::floor(part); };
    return format == "txt" && any_value([&](const Complex<double>& value) {
             return is_no_word(value.re) || is_no_word(value.im);
           });
  }

  std::string format;
  ValueChunk chunk = {};
  bool has_doubts = false;
};

/// Whether `plain`, the reading without this option, shows that it is meant for another file.
bool is_needless(const std::string& name, const SampleFile& file, const TriedRun& plain,
                 bool is_output) {
  const Layout& layout = file.layout;
  if (name == "format") {
    const std::string given = file.found_format();
    return given != plain.format &&
           (!is_text_format(given) || !is_text_format(plain.format) || plain.is_decimal());
  }
  if (name == "radix") return layout.radix != 10 && plain.is_decimal();
  if (name == "skip-lines") {
    return !plain.has_doubts && !plain.chunk.lines.empty() &&
           plain.chunk.lines[0] <= layout.skip_lines;
  }
  if (name == "channels") {
    if (plain.has_doubts || !plain.is_complex()) return false;
    const Shape shape = without(file, {name}).shape();
    return (is_output && layout.channels.size() == 1) ||
           (!shape.empty() && shape.back() == layout.frame_size && shape.back() > 2);
  }
  const double limit = std::ldexp(1.0, layout.data_bits);
  return name == "packing" && plain.format == "txt" &&
         !plain.any_value(
             [&](const Complex<double>& value) { return std::abs(value.re) >= limit; });
}

/// The fewest of `names` without which the file can be read, and those that it shows no need for.
Names misfits_of(const std::vector<std::string>& names, const SampleFile& file, bool is_output) {
  std::vector<Names> subsets = {{}};
  for (const std::string& name : names) {
    for (std::size_t i = subsets.size(); i-- > 0;) {
      subsets.push_back(subsets[i]);
      subsets.back().insert(name);
    }
  }
  std::stable_sort(subsets.begin(), subsets.end(),
                   [](const Names& a, const Names& b) { return a.size() < b.size(); });
  const auto readable = std::find_if(subsets.begin(), subsets.end(), [&](const Names& left_out) {
    return TriedRun::of(without(file, left_out)).has_value();
  });
  if (readable == subsets.end()) return {};

  Names misfits = *readable;
  for (const std::string& name : names) {
    if (misfits.count(name) != 0) continue;
    const SampleFile so_far = without(file, misfits);
    const std::optional<TriedRun> plain = TriedRun::of(without(so_far, {name}));
    if (plain && is_needless(name, so_far, *plain, is_output)) misfits.insert(name);
  }
  return misfits;
}

}  // namespace

std::vector<std::string> share_options(const std::vector<std::string>& names, SampleFile& input,
                                       SampleFile& output) {
  if (names.empty()) return {};
  input.spool();
  output.spool();
  const Names of_input = misfits_of(names, input, false);
  const Names of_output = misfits_of(names, output, true);
  std::vector<std::string> notes;
  for (const std::string& name : names) {
    // One that fits neither stays, so that it is obeyed or its error is told.
    if (of_input.count(name) == of_output.count(name)) continue;
    SampleFile& misfit = of_input.count(name) != 0 ? input : output;
    misfit = without(misfit, {name});
    notes.push_back(fmt::format("--{} applies to {} alone, since it does not fit {}", name,
                                (&misfit == &input ? output : input).name(), misfit.name()));
  }
  return notes;
}

}  // namespace fftsim
