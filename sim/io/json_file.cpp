#include "sim/io/json_file.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "sim/io/line_reader.h"
#include "sim/support/errors.h"

namespace fftsim {
namespace {

constexpr std::size_t kMostJsonBytes = std::size_t{16} << 20;
constexpr int kMostJsonLevels = 64;

/// Checks the syntax and the depth, and keeps nothing.
class JsonCheck : public nlohmann::detail::json_sax_acceptor<Json> {
 public:
  JsonCheck(const std::string& name, const std::string& text) : name_(name), text_(text) {}

  bool start_object(std::size_t /*size*/) { return descend(); }
  bool start_array(std::size_t /*size*/) { return descend(); }
  bool end_object() { return ascend(); }
  bool end_array() { return ascend(); }

  bool parse_error(std::size_t byte, const std::string& /*token*/, const Json::exception& error) {
    const auto end = text_.begin() + static_cast<std::ptrdiff_t>(std::min(byte, text_.size()));
    const std::string message = error.what();
    const std::string cause = message.substr(message.rfind(" - ") + 3, 80);
    throw InputError(name_ + ":" + std::to_string(1 + std::count(text_.begin(), end, '\n')) +
                     ": this is not valid JSON: " + cause);
  }

 private:
  bool descend() {
    if (++depth_ <= kMostJsonLevels) return true;
    throw InputError(name_ + ": it is nested over 64 levels deep, which is the limit");
  }
  bool ascend() { return --depth_ >= 0; }

  const std::string& name_;
  const std::string& text_;
  int depth_ = 0;
};

}  // namespace

Json read_json(ByteStream stream) {
  LineReader lines(std::move(stream));
  std::string text;
  while (const auto line = lines.next()) {
    text.append(lines.number() > 1 ? "\n" : "").append(*line);
    if (text.size() > kMostJsonBytes)
      throw InputError(lines.name() + ": it is larger than 16 MiB, which is the limit");
  }
  JsonCheck check(lines.name(), text);
  Json::sax_parse(text, &check);
  // An object that keeps its order takes time in proportion to its size for each key.
  return nlohmann::json::parse(text);
}

}  // namespace fftsim
