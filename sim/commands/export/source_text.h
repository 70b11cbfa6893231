// Reading and rewriting the project's own SystemVerilog. It knows the subset that rtl/ is written
// in, and is no parser for anyone else's.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace fftsim {

/// A source and its tokens, without the comments.
class SourceText {
 public:
  /// The tokens from `first` to just before `end`.
  struct Span {
    std::size_t first = 0;
    std::size_t end = 0;
  };
  struct Declaration {
    std::string name;
    Span span;
  };

  explicit SourceText(std::string text);

  const std::string& text() const { return text_; }
  std::size_t size() const { return tokens_.size(); }
  /// Empty beyond the last.
  std::string token(std::size_t index) const;
  /// The places of all tokens that are `word`.
  std::vector<std::size_t> find(const std::string& word) const;
  std::size_t line_of(std::size_t index) const;
  /// The blanks that start a token's line.
  std::string indent_of(std::size_t index) const;

  /// From a keyword such as `initial` to the end of the statement that it governs.
  Span statement(std::size_t first) const;
  /// The variables of the generate loops around a token, the outermost first.
  std::vector<std::string> genvars_around(std::size_t index) const;
  /// Those that an instance can set.
  std::vector<std::string> parameters() const;
  /// Each function, and each local parameter that is a statement of its own.
  std::vector<Declaration> definitions() const;
  /// The unpacked arrays that are declared outside `span` and named within it.
  std::vector<std::string> arrays_in(Span span) const;

  /// Puts `replacement` in the place of the span's lines, and of the comments just above them.
  SourceText with(Span span, const std::string& replacement) const;
  /// Puts `lines` below the span's last line.
  SourceText with_after(Span span, const std::string& lines) const;

 private:
  struct Token {
    std::size_t at;
    std::size_t length;
  };

  /// The next `word` that no bracket encloses, or `size()`.
  std::size_t next(const std::string& word, std::size_t from) const;
  /// The token after the bracket or `end` that closes the one at `index`.
  std::size_t past_group(std::size_t index) const;
  std::size_t line_start(std::size_t at) const;
  std::size_t line_end(Span span) const;

  std::string text_;
  std::vector<Token> tokens_;
};

/// The source between `default_nettype none and wire. Each input of a module becomes a wire, since
/// the standard gives an `input logic` the default kind of net, and strict tools then refuse it.
std::string without_implicit_nets(const std::string& text);

}  // namespace fftsim
