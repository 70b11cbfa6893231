#include "sim/io/words/memory_images.h"

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/unknown_samples.h"
#include "sim/io/words/addressed_words.h"
#include "sim/io/words/memory_lexer.h"
#include "sim/io/words/memory_words.h"

namespace fftsim {
namespace {

using Syntax = MemoryLexer::Syntax;

/// The start of a file, which can be read again and again.
class ImageHead {
 public:
  ImageHead(ByteStream& stream, const Layout& layout)
      : name_(stream.name()), skip_(layout.skip_lines) {
    const std::size_t most = skip_ > 0 ? 1 << 20 : 1 << 16;
    bytes_ = stream.peek(most).substr(0, most);
    is_cut_ = bytes_.size() == most;
  }

  /// What `test` makes of its lines. A fault there means no, and is for the reader to name.
  template <class Test>
  bool shows(const Test& test) const {
    try {
      return test(lines());
    } catch (const InputError&) {
      return false;
    }
  }

  std::optional<ModelSimHeader> modelsim_header() const {
    if (!shows([](const LineReader&) { return true; })) return std::nullopt;
    return ModelSimHeader::find(lines());
  }

  /// The known words up to any fault, or none if it is no memory image of that syntax.
  std::vector<std::string> words(Syntax syntax) const {
    std::vector<std::string> texts;
    const bool is_sound = shows([&](LineReader lines) {
      MemoryLexer lexer(std::move(lines), syntax);
      while (const std::optional<WordText> text = lexer.next()) {
        if (!has_unknown_bits(text->digits)) texts.emplace_back(text->digits);
      }
      return true;
    });
    if (is_sound && is_cut_ && !texts.empty()) texts.pop_back();
    return texts;
  }

 private:
  LineReader lines() const { return LineReader(ByteStream(name_, bytes_), skip_); }

  std::string name_;
  std::uint64_t skip_;
  std::string_view bytes_;
  bool is_cut_ = false;
};

/// For a file of bare words.
std::string guess_radix(const std::vector<std::string>& texts) {
  constexpr std::size_t kLongestDecimal = 8;  // of those that have only the digits 0 and 1
  const auto is_binary = [&](const std::string& text) {
    return text.size() == texts[0].size() && text.find_first_not_of("01_") == std::string::npos;
  };
  if (texts.empty()) return "txt";
  if (std::all_of(texts.begin(), texts.end(), is_binary))
    return texts[0].size() > kLongestDecimal ? "hex" : "txt";

  std::size_t lettered = 0;
  std::size_t prefixed = 0;
  std::size_t odd_lengths = 0;
  bool padded = false;
  bool differs = false;  // from its value as a decimal
  for (const std::string& text : texts) {
    const auto word = MemoryWord::parse(text, {}, 0);
    if (!word || text[0] == '+' || text[0] == '-') return "txt";
    lettered += parse_real(text) ? 0 : 1;
    prefixed += starts_with(lowercase(text), "0x") ? 1 : 0;
    odd_lengths += text.size() == texts[0].size() ? 0 : 1;
    padded = padded || word->padded;
    differs = differs || word->value > 9;
  }
  // One letter among decimals is a slip of the hand. The last word may be cut off.
  const bool uniform = odd_lengths == 0 || (odd_lengths == 1 && padded);
  if (prefixed == texts.size() || (uniform && lettered > (padded ? 0 : 1)) ||
      (lettered > 3 && 3 * lettered > texts.size())) {
    return "hex";
  }
  return odd_lengths == 0 && padded && differs && texts[0].size() > 2 ? "" : "txt";
}

}  // namespace

std::string detect_memory_image(ByteStream& stream, const Layout& layout) {
  const ImageHead head(stream, layout);
  if (!head.words(Syntax::kCoe).empty()) return "coe";
  if (head.shows(is_mif)) return "mif";
  if (head.shows(is_intel_hex)) return "ihex";
  if (head.modelsim_header()) return "hex";
  // With a radix, or with columns beyond re and im, bare words are a table.
  const auto is_beyond = [](int channel) { return channel > 1; };
  if (layout.radix || std::any_of(layout.channels.begin(), layout.channels.end(), is_beyond))
    return "txt";
  return guess_radix(head.words(Syntax::kReadmem));
}

std::unique_ptr<WordSource> open_words(ByteStream stream, const std::string& format,
                                       const Layout& layout) {
  const ImageHead head(stream, layout);
  const bool is_intel = format == "ihex" || head.shows(is_intel_hex);
  const bool is_quartus = head.shows(is_mif);
  const std::optional<ModelSimHeader> modelsim = head.modelsim_header();
  WordFormat words = modelsim ? modelsim->format : WordFormat();
  if (format == "f32hex" || format == "f64hex") {
    if (is_intel || is_quartus || words.radix == 10)
      throw InputError(stream.name() + ": " + format +
                       " is for bare words, but this file has a header or records");
    words.radix = words.radix.value_or(layout.radix == 2 ? 2 : 16);
    words.float_bits = format == "f32hex" ? 32 : 64;
  }

  LineReader lines(std::move(stream), layout.skip_lines);
  if (format == "coe") return std::make_unique<MemoryLexer>(std::move(lines), Syntax::kCoe);
  if (is_intel) return open_intel_hex(std::move(lines), layout);
  if (is_quartus) return open_mif(std::move(lines));
  if (modelsim && modelsim->address_radix)
    return open_modelsim(std::move(lines), {words, modelsim->address_radix});
  return std::make_unique<MemoryLexer>(std::move(lines), Syntax::kReadmem, words);
}

}  // namespace fftsim
