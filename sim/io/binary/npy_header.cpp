#include "sim/io/binary/npy_header.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr std::size_t kMaxHeaderBytes = 1 << 20;
constexpr std::size_t kMaxAxes = 64;
constexpr std::uint64_t kMaxElements = std::uint64_t{1} << 56;

/// Reads the Python dictionary in the header.
class Dictionary {
 public:
  Dictionary(std::string_view text, std::string file) : text_(text), file_(std::move(file)) {}

  /// The text from a key's value onwards.
  std::string_view value(const std::string& key) const {
    const std::size_t start = std::min(text_.find("'" + key + "'"), text_.find('"' + key + '"'));
    const std::size_t colon = text_.find(':', start);
    if (colon == std::string_view::npos) fail(key);
    return trimmed(text_.substr(colon + 1));
  }

  /// A value's text inside its quotes or brackets.
  std::string_view enclosed(const std::string& key, std::string_view opening,
                            std::string_view closing) const {
    const std::string_view rest = value(key);
    const std::size_t end = rest.find_first_of(closing, 1);
    if (rest.find_first_of(opening) != 0 || end == std::string_view::npos) fail(key);
    return rest.substr(1, end - 1);
  }

  [[noreturn]] void fail(const std::string& key) const {
    throw InputError(fmt::format("{}: the .npy header has no valid '{}'", file_, key));
  }

 private:
  std::string_view text_;
  std::string file_;
};

void read_type(const Dictionary& fields, const std::string& file, NpyHeader& header) {
  if (starts_with(fields.value("descr"), "[")) {
    throw InputError(file +
                     ": the array holds records with named fields; save an array of numbers");
  }
  header.descr = fields.enclosed("descr", "'\"", "'\"");
  std::string_view code = header.descr;
  const bool big_endian = starts_with(code, ">");
  if (code.find_first_of("<>|=") == 0) code.remove_prefix(1);
  header.is_complex = starts_with(code, "c");
  const std::int64_t bytes = code.empty() ? 0 : parse_integer(code.substr(1)).value_or(0);
  const auto type = header.is_complex
                        ? BinaryType::find('f', bytes % 8 == 0 ? bytes / 2 : 0, big_endian)
                        : BinaryType::find(code.empty() ? '?' : code[0], bytes, big_endian);
  if (!type) {
    throw InputError(fmt::format(
        "{}: the array's type {} is not integer, float or complex of at most 64 bits a part", file,
        in_quotes(header.descr)));
  }
  header.type = *type;
}

void read_shape(const Dictionary& fields, NpyHeader& header) {
  for (const std::string& part : split(fields.enclosed("shape", "(", ")"), ',')) {
    std::string_view digits = trimmed(part);
    if (digits.empty()) continue;
    if (ends_with(digits, "L")) digits.remove_suffix(1);  // as Python 2 wrote a long
    const std::int64_t length = parse_integer(digits).value_or(-1);
    if (length < 0 || header.shape.size() == kMaxAxes ||
        __builtin_mul_overflow(header.elements, length, &header.elements) ||
        header.elements > kMaxElements) {
      fields.fail("shape");
    }
    header.shape.push_back(length);
  }
}

}  // namespace

NpyHeader NpyHeader::peek(ByteStream& stream) {
  const std::string& file = stream.name();
  const auto require = [&](std::size_t count) {
    const std::string_view head = stream.peek(count);
    if (head.size() < count) throw InputError(file + ": the .npy header is cut off");
    return head.substr(0, count);
  };
  if (!starts_with(stream.peek(kMagic.size()), kMagic)) {
    throw InputError(file + ": this is not a .npy file; name its format with --format");
  }
  const int version = static_cast<unsigned char>(require(8)[6]);
  if (version < 1 || version > 3) {
    throw InputError(fmt::format("{}: .npy version {} is not 1, 2 or 3", file, version));
  }
  const std::size_t start = version == 1 ? 10 : 12;
  std::uint32_t length = 0;
  std::memcpy(&length, require(start).data() + 8, start - 8);
  if (length > kMaxHeaderBytes) {
    throw InputError(file + ": the .npy header is larger than 1 MiB, which is the limit");
  }

  NpyHeader header;
  header.bytes = start + length;
  const Dictionary fields(require(header.bytes).substr(start), file);
  read_type(fields, file, header);
  read_shape(fields, header);
  const std::string_view order = fields.value("fortran_order");
  header.fortran_order = starts_with(order, "True");
  if (!header.fortran_order && !starts_with(order, "False")) fields.fail("fortran_order");
  return header;
}

}  // namespace fftsim
