#include "sim/base/files/line_reader.h"

#include <fmt/format.h>

#include <iconv.h>

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";
constexpr std::size_t kHeadBytes = 512;

bool is_text_byte(unsigned char c) {
  constexpr unsigned char kDosEndOfFile = 0x1a;
  return c >= ' ' || (c >= '\t' && c <= '\r') || c == kDosEndOfFile;
}

/// Whether UTF-16 is big-endian; nothing for other encodings. Without a mark, every other byte of
/// it is nearly always zero.
std::optional<bool> utf16_byte_order(std::string_view head) {
  if (starts_with(head, "\xff\xfe")) return false;
  if (starts_with(head, "\xfe\xff")) return true;
  head = head.substr(0, kHeadBytes);
  for (const bool big_endian : {false, true}) {
    std::size_t plain = 0;
    for (std::size_t i = 0; i + 1 < head.size(); i += 2) {
      const char high = head[big_endian ? i : i + 1];
      if (high == 0 && is_text_byte(head[big_endian ? i + 1 : i])) ++plain;
    }
    if (plain > 0 && 10 * plain >= 9 * (head.size() / 2)) return big_endian;
  }
  return std::nullopt;
}

/// Converts as much of `bytes` as is whole, and returns how much that was.
std::size_t append_utf16(std::string_view bytes, bool big_endian, std::string& text) {
  iconv_t converter = iconv_open("UTF-8", big_endian ? "UTF-16BE" : "UTF-16LE");
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw SystemError("this system's iconv cannot read UTF-16; save the file as UTF-8");
  }
  std::string source(bytes);
  std::string converted(2 * bytes.size(), 0);
  char* from = source.data();
  char* to = converted.data();
  std::size_t unread = source.size();
  std::size_t room = converted.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.append(converted.data(), to);
  return source.size() - unread;
}

/// Its last character may be cut off.
bool is_utf8(std::string_view bytes) {
  int owed = 0;
  for (const unsigned char byte : bytes) {
    const bool continues = (byte & 0xc0) == 0x80;
    if (continues != (owed > 0) || byte > 0xf4) return false;
    owed = continues ? owed - 1 : byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : byte >= 0xc0 ? 1 : 0;
  }
  return true;
}

}  // namespace

bool looks_like_text(std::string_view head) {
  if (utf16_byte_order(head)) return true;
  head = head.substr(0, kHeadBytes);
  const auto ascii =
      std::count_if(head.begin(), head.end(), [](unsigned char c) { return c < 0x7f; });
  return std::all_of(head.begin(), head.end(), is_text_byte) &&
         (3 * static_cast<std::size_t>(ascii) >= 2 * head.size() || is_utf8(head));
}

LineReader::LineReader(ByteStream stream, std::uint64_t skip)
    : stream_(std::move(stream)), utf16_big_endian_(utf16_byte_order(stream_.peek(kHeadBytes))) {
  fill();
  if (starts_with(text_, kUtf8Mark)) begin_ = kUtf8Mark.size();
  while (number_ < skip) {
    if (!next()) {
      throw InputError(fmt::format("{}: it has {}, and --skip-lines {} leaves none", name(),
                                   counted(number_, "line"), skip));
    }
  }
}

bool LineReader::fill() {
  text_.erase(0, std::exchange(begin_, 0));
  const std::string_view bytes = stream_.peek(4);
  if (bytes.empty()) return false;
  if (!utf16_big_endian_) {
    text_.append(bytes);
    stream_.consume(bytes.size());
    return true;
  }
  const std::size_t converted = append_utf16(bytes, *utf16_big_endian_, text_);
  if (converted == 0) {
    throw InputError(name() + ":" + std::to_string(number_ + 1) +
                     ": the UTF-16 text is damaged or cut off here");
  }
  stream_.consume(converted);
  return true;
}

std::optional<std::string_view> LineReader::next() {
  if (std::exchange(after_return_, false) && (begin_ < text_.size() || fill()) &&
      text_[begin_] == '\n') {
    ++begin_;
  }
  std::size_t length = 0;
  do {
    const char* const start = text_.data() + begin_;
    const char* const end = text_.data() + text_.size();
    length =
        std::find_if(start + length, end, [](char c) { return c == '\n' || c == '\r'; }) - start;
    if (length > kMaxLineBytes) {
      ++number_;
      throw InputError(place() + ": the line is longer than 16 MiB, which is the limit");
    }
  } while (begin_ + length == text_.size() && fill());

  if (begin_ == text_.size()) return std::nullopt;
  const std::string_view line(text_.data() + begin_, length);
  begin_ += length;
  if (begin_ < text_.size()) after_return_ = text_[begin_++] == '\r';
  ++number_;
  return line;
}

std::string read_text_file(const std::string& path, std::size_t most_mib, const std::string& kind) {
  return read_text(InputFile{path}.open(), most_mib, kind);
}

std::string read_text(ByteStream stream, std::size_t most_mib, const std::string& kind) {
  const std::string path = stream.name();
  LineReader lines(std::move(stream));
  std::string text;
  while (const auto line = lines.next()) {
    // A backslash that continues a line must stay its last letter.
    text.append(line->substr(0, line->find_last_not_of(" \t\x1a") + 1)).push_back('\n');
    if (text.size() > (most_mib << 20) + 1) {
      throw InputError(
          fmt::format("{}: larger than {} MiB, which is the limit for {}", path, most_mib, kind));
    }
  }
  if (text.empty()) throw InputError(path + ": the file is empty");
  return text;
}

}  // namespace fftsim
