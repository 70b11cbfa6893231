#include "sim/io/memory_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/io/memory_words.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

using Syntax = MemoryLexer::Syntax;

/// So many words decide how a file is read.
constexpr std::size_t kHeadWords = 65536;

class MemoryReader : public ValueReader {
 public:
  MemoryReader(ByteStream stream, Syntax syntax, const Layout& layout)
      : lexer_(std::move(stream), syntax),
        syntax_(syntax),
        radix_(syntax == Syntax::kCoe ? lexer_.read_coe_header() : 16) {
    read_head(layout.word_bits.value_or(layout.data_bits));
    words_ = WordLayout::find(name(), head_, radix_, layout, doubts_);
    channels_ = Channels::choose(layout, words_.kind == WordLayout::Kind::kReal ? 1 : 2, name());
  }

  bool read(ValueChunk& chunk) override {
    numbers_.clear();
    chunk.lines.clear();
    while (chunk.lines.size() < ValueChunk::kUsualSize) {
      const std::optional<MemoryWord> word = next();
      if (!word) break;
      Complex<double> sample = values_of(*word);
      if (words_.kind == WordLayout::Kind::kPairs) sample.im = values_of(partner_of(*word)).re;
      numbers_.insert(numbers_.end(), {sample.re, sample.im});
      chunk.lines.push_back(word->line);
    }
    channels_.take(numbers_, 2, chunk);
    return !chunk.values.empty();
  }

  std::string description() const override {
    const char* const layout = words_.kind == WordLayout::Kind::kPacked  ? "re above im"
                               : words_.kind == WordLayout::Kind::kPairs ? "re im"
                                                                         : "real";
    const std::string format = syntax_ == Syntax::kCoe ? fmt::format("COE in radix {}", radix_)
                               : radix_ == 2           ? "binary words"
                                                       : "hex";
    return fmt::format("{}, {}, {} bits each", format, layout, words_.bits);
  }

  std::vector<std::string> doubts() const override {
    std::vector<std::string> all = doubts_;
    if (lexer_.lacks_end())
      all.push_back(name() + ": no semicolon ends the vector, so the file may be cut off");
    return all;
  }

  std::optional<double> share_read() const override { return lexer_.lines().share_read(); }

 private:
  const std::string& name() const { return lexer_.lines().name(); }

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", name(), line, cause));
  }

  void read_head(int bits) {
    std::vector<std::pair<std::string, std::uint64_t>> texts;
    bool binary = syntax_ == Syntax::kReadmem;  // as $readmemb reads it
    while (texts.size() < kHeadWords) {
      const auto text = lexer_.next_word();
      if (!text) break;
      // No word is so long, and a file of such would fill the memory.
      if (text->size() > 256) parse(*text, lexer_.lines().number());
      texts.emplace_back(*text, lexer_.lines().number());
      binary = binary && static_cast<int>(text->size()) >= bits &&
               text->find_first_not_of("01_") == std::string::npos;
    }
    if (texts.empty()) throw InputError(name() + ": the file is empty: it has no words");
    if (binary) radix_ = 2;
    for (const auto& [text, line] : texts) head_.push_back(parse(text, line));
  }

  MemoryWord parse(std::string_view text, std::uint64_t line) const {
    if (const auto word = MemoryWord::parse(text, radix_, line)) return *word;
    const bool unknown =
        text.find_first_not_of("0123456789abcdefABCDEF_xXzZ") == std::string::npos &&
        text.find_first_of("xXzZ") != std::string::npos;
    fail(line, in_quotes(text) + (unknown ? " has unknown bits"
                                          : fmt::format(" is not a word in radix {}", radix_)));
  }

  std::optional<MemoryWord> next() {
    std::optional<MemoryWord> word;
    if (count_ < head_.size()) {
      word = head_[count_];
    } else if (const auto text = lexer_.next_word()) {
      word = parse(*text, lexer_.lines().number());
    }
    if (!word) {
      if (uniform_ && padded_ && last_.bits < head_[0].bits && (count_ > 3 || last_.value != 0))
        fail(last_.line, "the last word is cut off: it has fewer digits than all the others");
      return word;
    }
    uniform_ = uniform_ && (count_ == 0 || last_.bits == head_[0].bits);
    padded_ = padded_ || word->padded;
    last_ = *word;
    ++count_;
    return word;
  }

  MemoryWord partner_of(const MemoryWord& re) {
    if (words_.in_lines && std::exchange(last_pair_line_, re.line) == re.line)
      fail(re.line, fmt::format("this line has over 2 words, but line {} has 2", head_[0].line));
    const std::optional<MemoryWord> im = next();
    if (!im || (words_.in_lines && im->line != re.line)) fail(re.line, "this re has no im");
    return *im;
  }

  Complex<double> values_of(const MemoryWord& word) const {
    if (const auto values = words_.values_of(word)) return *values;
    fail(word.line, fmt::format("this word is too wide for {}; give the width with --word-bits",
                                description()));
  }

  MemoryLexer lexer_;
  Syntax syntax_;
  int radix_;
  std::vector<MemoryWord> head_;
  WordLayout words_;
  Channels channels_;
  std::vector<std::string> doubts_;
  std::vector<double> numbers_;
  std::size_t count_ = 0;
  MemoryWord last_;
  std::uint64_t last_pair_line_ = 0;
  bool uniform_ = true;  // all words but the last have the same digits
  bool padded_ = false;
};

/// The first words of a file, or none if it is no memory image of that syntax.
std::vector<std::string> first_words(ByteStream& stream, Syntax syntax) {
  constexpr std::size_t kBytes = 1 << 16;
  const std::string_view head = stream.peek(kBytes).substr(0, kBytes);
  std::vector<std::string> texts;
  try {
    MemoryLexer lexer(ByteStream(stream.name(), head), syntax);
    if (syntax == Syntax::kCoe) lexer.read_coe_header();
    while (const auto text = lexer.next_word()) texts.emplace_back(*text);
  } catch (const InputError&) {
    // What came before the fault still shows the kind, and the reader will name the fault.
    return texts;
  }
  if (head.size() == kBytes && !texts.empty()) texts.pop_back();
  return texts;
}

}  // namespace

std::optional<Syntax> detect_memory_image(ByteStream& stream) {
  if (!first_words(stream, Syntax::kCoe).empty()) return Syntax::kCoe;

  const std::vector<std::string> texts = first_words(stream, Syntax::kReadmem);
  std::size_t lettered = 0;
  std::size_t prefixed = 0;
  std::size_t odd_lengths = 0;
  bool padded = false;
  bool differs = false;  // from its value as a decimal
  for (const std::string& text : texts) {
    const auto word = MemoryWord::parse(text, 16, 0);
    if (!word || text[0] == '+' || text[0] == '-') return std::nullopt;
    lettered += parse_real(text) ? 0 : 1;
    prefixed += starts_with(lowercase(text), "0x") ? 1 : 0;
    odd_lengths += text.size() == texts[0].size() ? 0 : 1;
    padded = padded || word->padded;
    differs = differs || word->value > 9;
  }
  if (texts.empty()) return std::nullopt;
  // One letter among decimals is a slip of the hand. The last word may be cut off.
  const bool uniform = odd_lengths == 0 || (odd_lengths == 1 && padded);
  if (prefixed == texts.size() || (uniform && lettered > (padded ? 0 : 1)) ||
      (lettered > 3 && 3 * lettered > texts.size())) {
    return Syntax::kReadmem;
  }
  if (odd_lengths == 0 && padded && differs && texts[0].size() > 2) {
    throw InputError(stream.name() +
                     ": its numbers are padded with zeros, and may be decimal or hexadecimal; "
                     "say which with --format txt or --format hex");
  }
  return std::nullopt;
}

std::unique_ptr<ValueReader> read_memory_image(ByteStream stream, Syntax syntax,
                                               const Layout& layout) {
  return std::make_unique<MemoryReader>(std::move(stream), syntax, layout);
}

}  // namespace fftsim
