#include "sim/io/coefficient_file.h"

#include <fmt/format.h>

#include <memory>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/formats.h"

namespace fftsim {
namespace {

constexpr std::size_t kMostCoefficients = 65536;

/// These files have no options that say how to read them, so a layout that needs one is refused.
InputError unclear(const std::string& message, const std::string& noun) {
  return InputError(fmt::format("{}; give one {} on each line, or two columns headed re im",
                                message.substr(0, message.find("; ")), noun));
}

std::unique_ptr<ValueReader> open_coefficients(InputFile& file, int size, const std::string& noun) {
  Layout layout;
  layout.frame_size = size;
  layout.holds = Layout::Holds::kTaps;
  try {
    return open_values(file, "", layout);
  } catch (const InputError& error) {
    const std::string message = error.what();
    if (message.find(" --") == std::string::npos) throw;
    throw unclear(message, noun);
  }
}

}  // namespace

std::string Coefficients::place(std::size_t index) const {
  return index < lines.size() ? fmt::format("{}:{}", path, lines[index])
                              : fmt::format("{}: value {}", path, index);
}

Coefficients read_coefficients(const std::string& path, int size, const std::string& noun) {
  InputFile file(path);
  const auto reader = open_coefficients(file, size, noun);
  Coefficients all;
  all.path = path;
  for (ValueChunk chunk; reader->read(chunk);) {
    const double unit = reader->full_scale().value_or(1);
    for (const auto& [re, im] : chunk.values) all.values.push_back({re / unit, im / unit});
    all.lines.insert(all.lines.end(), chunk.lines.begin(), chunk.lines.end());
    if (all.values.size() > kMostCoefficients) {
      throw InputError(fmt::format("{}: it has more than {}, and no size fits so many; give fewer",
                                   path, counted(kMostCoefficients, noun)));
    }
  }
  if (all.values.empty())
    throw InputError(fmt::format("{}: it has no {}s; give one on each line", path, noun));
  const FileTraits traits = reader->traits();
  if (traits.unknown_samples > 0)
    throw InputError(fmt::format("{}: this {} has unknown bits", traits.unknown_place, noun));
  if (!reader->doubts().empty()) throw unclear(reader->doubts().front(), noun);
  all.is_bare_pair = all.lines.size() == 1 && all.values[0].im != 0 &&
                     traits.parts == FileTraits::Parts::kByColumn;
  return all;
}

}  // namespace fftsim
