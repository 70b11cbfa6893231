#include "sim/io/words/memory_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/unknown_samples.h"
#include "sim/io/words/memory_words.h"

namespace fftsim {
namespace {

/// So many known words decide how a file is read, if they are among so many in all.
constexpr std::size_t kHeadWords = 65536;
constexpr std::size_t kMostHeadWords = 1 << 20;

class MemoryReader : public ValueReader {
 public:
  MemoryReader(std::string file, std::unique_ptr<WordSource> source, const Layout& layout)
      : file_(std::move(file)),
        source_(std::move(source)),
        format_(source_->format()),
        unknown_(layout),
        packing_is_stated_(layout.packing.has_value()),
        channels_are_stated_(!layout.channels.empty()) {
    read_head(layout);
    if (!layout.word_bits && !format_.bits && format_.radix != 10) refuse_heading();
    words_ = WordLayout::find(file_, head_, format_, layout, doubts_);
    channels_ = Channels::choose(layout, words_.kind == WordLayout::Kind::kReal ? 1 : 2, file_);
    const auto is_fraction = [&](const MemoryWord& word) {
      const Complex<double> value = words_.values_of(word, file_);
      return std::abs(value.re) <= 1 && std::abs(value.im) <= 1;
    };
    are_fractions_ = words_.is_float && format_.radix != 10 &&
                     std::all_of(head_.begin(), head_.end(), is_fraction);
  }

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    chunk.lines.clear();
    while (chunk.values.size() < ValueChunk::kUsualSize) {
      const std::optional<MemoryWord> word = next();
      if (!word) break;
      const MemoryWord second = words_.kind == WordLayout::Kind::kPairs ? partner_of(*word) : *word;
      if (word->is_unknown || second.is_unknown) {
        if (!unknown_.take(word->line, samples_, chunk))
          refuse_unknown(word->is_unknown ? *word : second);
        continue;
      }
      Complex<double> parts = words_.values_of(*word, file_);
      if (words_.kind == WordLayout::Kind::kPairs) parts.im = words_.values_of(second, file_).re;
      const auto part = [&](std::size_t channel) { return channel == 0 ? parts.re : parts.im; };
      chunk.values.push_back({part(channels_.re), channels_.im ? part(*channels_.im) : 0});
      chunk.lines.push_back(word->line);
    }
    samples_ += chunk.values.size();
    return !chunk.values.empty();
  }

  std::string description() const override { return format_.name + ", " + words_.text(); }

  std::optional<double> full_scale() const override {
    return are_fractions_ ? std::optional(1.0) : std::nullopt;
  }

  std::vector<std::string> doubts() const override {
    std::vector<std::string> all = source_->doubts();
    all.insert(all.begin(), doubts_.begin(), doubts_.end());
    return all;
  }

  FileTraits traits() const override {
    FileTraits traits;
    if (words_.kind == WordLayout::Kind::kPacked) traits.parts = FileTraits::Parts::kByHalf;
    if (packing_is_stated_ || !channels_.im) traits.parts = FileTraits::Parts::kStated;
    traits.may_alternate = words_.kind == WordLayout::Kind::kReal && !channels_are_stated_;
    unknown_.describe(file_, traits);
    return traits;
  }

  std::optional<double> share_read() const override { return source_->share_read(); }

 private:
  using Texts = std::vector<std::pair<std::string, std::uint64_t>>;

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", file_, line, cause));
  }

  [[noreturn]] void refuse_unknown(const MemoryWord& word) const {
    fail(word.line, in_quotes(unknown_texts_.at(word.line)) + " has unknown bits");
  }

  void read_head(const Layout& layout) {
    Texts texts;
    for (std::size_t known = 0; known < kHeadWords && texts.size() < kMostHeadWords;) {
      const std::optional<WordText> text = source_->next();
      if (!text) break;
      // No word is so long, and a file of such would fill the memory.
      if (text->digits.size() > 256)
        fail(text->line, in_quotes(text->digits) + " is too long for a word");
      texts.emplace_back(text->digits, text->line);
      known += has_unknown_bits(text->digits) ? 0 : 1;
    }
    if (texts.empty()) throw InputError(file_ + ": the file is empty: it has no words");
    choose_radix(texts, layout);
    for (const auto& [text, line] : texts) head_.push_back(parse(text, line));
    const auto is_unknown = [](const MemoryWord& word) { return word.is_unknown; };
    if (std::all_of(head_.begin(), head_.end(), is_unknown)) refuse_unknown(head_[0]);
  }

  void choose_radix(const Texts& texts, const Layout& layout) {
    if (!format_.radix) {
      format_.radix = layout.radix ? *layout.radix : is_binary(texts, layout) ? 2 : 16;
      if (format_.radix != 16) format_.name = format_.radix == 2 ? "binary words" : "decimal words";
    } else if (layout.radix && layout.radix != format_.radix) {
      doubts_.push_back(fmt::format("{}: its format has radix {}, so --radix {} does not apply",
                                    file_, *format_.radix, *layout.radix));
    }
    const auto has_fraction = [](const auto& text) {
      return text.first.find_first_of(".eE") != std::string::npos;
    };
    if (format_.are_real && format_.radix == 10 &&
        std::any_of(texts.begin(), texts.end(), has_fraction))
      format_.float_bits = 64;
  }

  /// As $readmemb reads them. Short words of only 0 and 1 may as well be hexadecimal.
  bool is_binary(const Texts& texts, const Layout& layout) const {
    constexpr std::size_t kUsualHexDigits = 8;
    std::set<std::string_view> kinds;
    std::size_t shortest = SIZE_MAX;
    for (const auto& [text, line] : texts) {
      if (has_unknown_bits(text)) continue;
      if (text.find_first_not_of("01_") != std::string::npos) return false;
      if (kinds.size() <= kUsualHexDigits) kinds.insert(text);
      shortest = std::min(shortest, text.size());
    }
    const auto bits = static_cast<std::size_t>(layout.word_bits.value_or(layout.data_bits));
    if (shortest >= bits || shortest > std::max(kUsualHexDigits, (2 * bits + 3) / 4)) return true;
    if (kinds.size() <= kUsualHexDigits) return false;
    fail(texts[0].second,
         "its words have only the digits 0 and 1; say whether they are binary, with --radix 2 or "
         "--radix 16");
  }

  /// A size or a letter above the words is itself a word in radix 16, but a far shorter one.
  void refuse_heading() const {
    constexpr std::size_t kMostHeadings = 8;
    constexpr std::size_t kLeastWords = 16;
    const int usual = head_[head_.size() / 2].bits;
    const auto is_usual = [&](const MemoryWord& word) {
      return word.is_unknown || word.bits == usual;
    };
    const auto first = std::find_if(head_.begin(), head_.end(), is_usual);
    const auto is_short = [&](const MemoryWord& word) { return 2 * word.bits <= usual; };
    const auto is_zero = [](const MemoryWord& word) { return word.value == 0; };
    const auto is_padded = [](const MemoryWord& word) { return word.padded; };
    if (first - head_.begin() > static_cast<std::ptrdiff_t>(kMostHeadings) ||
        std::all_of(head_.begin(), first, is_zero) ||
        !std::all_of(head_.begin(), first, is_short) || first[-1].line == first->line ||
        !std::all_of(first, head_.end(), is_usual) ||
        (head_.size() < kLeastWords && std::none_of(first, head_.end(), is_padded))) {
      return;
    }
    fail(head_[0].line,
         fmt::format("this word has {} bits, but all from line {} on have {}; if the lines before "
                     "are a heading, use --skip-lines {}{}",
                     head_[0].bits, first->line, usual, first->line - 1,
                     format_.float_bits > 0 ? "" : ", and else give --word-bits"));
  }

  MemoryWord parse(std::string_view text, std::uint64_t line) {
    if (const auto word = MemoryWord::parse(text, format_, line)) return *word;
    if (!has_unknown_bits(text))
      fail(line, fmt::format("{} is not a word in radix {}", in_quotes(text), *format_.radix));
    // Behind the head, only the words of the latest sample are still to be judged.
    if (count_ > head_.size() && unknown_texts_.size() > 1)
      unknown_texts_.erase(unknown_texts_.begin());
    unknown_texts_.emplace(line, text);
    return {0, line, 0, false, true};
  }

  std::optional<MemoryWord> next() {
    std::optional<MemoryWord> word;
    if (count_ < head_.size()) {
      word = head_[count_];
    } else if (const std::optional<WordText> text = source_->next()) {
      word = parse(text->digits, text->line);
    }
    if (!word) {
      if (uniform_ && padded_ && last_.bits < first_bits_ && (count_ > 3 || last_.value != 0))
        fail(last_.line, "the last word is cut off: it has fewer digits than all the others");
      return word;
    }
    ++count_;
    if (word->is_unknown) return word;
    if (first_bits_ == 0) first_bits_ = last_.bits = word->bits;
    uniform_ = uniform_ && last_.bits == first_bits_;
    padded_ = padded_ || word->padded;
    last_ = *word;
    return word;
  }

  MemoryWord partner_of(const MemoryWord& re) {
    if (words_.in_lines && std::exchange(last_pair_line_, re.line) == re.line)
      fail(re.line, fmt::format("this line has over 2 words, but line {} has 2", head_[0].line));
    const std::optional<MemoryWord> im = next();
    if (!im || (words_.in_lines && im->line != re.line)) fail(re.line, "this re has no im");
    return *im;
  }

  std::string file_;
  std::unique_ptr<WordSource> source_;
  WordFormat format_;
  UnknownSamples unknown_;
  bool packing_is_stated_;
  bool channels_are_stated_;
  std::vector<MemoryWord> head_;
  std::map<std::uint64_t, std::string> unknown_texts_;  // the first on each line, for a message
  WordLayout words_;
  Channels channels_;
  bool are_fractions_ = false;
  std::vector<std::string> doubts_;
  std::uint64_t samples_ = 0;  // in the earlier chunks
  std::size_t count_ = 0;      // of words
  MemoryWord last_;            // that is known
  int first_bits_ = 0;
  std::uint64_t last_pair_line_ = 0;
  bool uniform_ = true;  // all words but the last have the same digits
  bool padded_ = false;
};

}  // namespace

std::unique_ptr<ValueReader> read_memory_image(const std::string& file,
                                               std::unique_ptr<WordSource> words,
                                               const Layout& layout) {
  return std::make_unique<MemoryReader>(file, std::move(words), layout);
}

}  // namespace fftsim
