#include "sim/base/files/json_file.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_map>
#include <utility>
#include <vector>

#include "sim/base/errors.h"
#include "sim/base/files/line_reader.h"

namespace fftsim {
namespace {

constexpr std::size_t kMostJsonBytes = std::size_t{16} << 20;
constexpr std::size_t kMostJsonLevels = 64;

/// Builds a document whose objects keep their order. The library's own way to do so searches an
/// object for each new key, which takes hours for a large one, and has no limit of depth.
class JsonBuilder : public nlohmann::json_sax<Json> {
 public:
  JsonBuilder(const std::string& name, const std::string& text) : name_(name), text_(text) {}

  Json document() { return std::move(open_.front().values.front()); }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override { return add(value); }
  bool number_float(double value, const std::string& /*text*/) override { return add(value); }
  bool string(std::string& value) override { return add(std::move(value)); }
  bool binary(Json::binary_t& /*value*/) override { return false; }
  bool key(std::string& name) override {
    open_.back().keys.push_back(std::move(name));
    return true;
  }

  bool start_object(std::size_t /*size*/) override { return descend(); }
  bool start_array(std::size_t /*size*/) override { return descend(); }
  bool end_array() override { return add(std::move(ascend().values)); }

  // Of two members with one name, the later stands.
  bool end_object() override {
    Container members = ascend();
    Json::object_t object;
    object.reserve(members.keys.size());
    std::unordered_map<std::string_view, Json*> places;
    for (std::size_t i = 0; i < members.keys.size(); ++i) {
      Json*& place = places[members.keys[i]];
      if (place == nullptr) place = &object.emplace_back(members.keys[i], nullptr).second;
      *place = std::move(members.values[i]);
    }
    return add(std::move(object));
  }

  bool parse_error(std::size_t byte, const std::string& /*token*/,
                   const Json::exception& error) override {
    const auto end = text_.begin() + static_cast<std::ptrdiff_t>(std::min(byte, text_.size()));
    const std::string message = error.what();
    const std::string cause = message.substr(message.rfind(" - ") + 3, 80);
    throw InputError(name_ + ":" + std::to_string(1 + std::count(text_.begin(), end, '\n')) +
                     ": this is not valid JSON: " + cause);
  }

 private:
  struct Container {
    std::vector<std::string> keys;
    Json::array_t values;
  };

  bool add(Json value) {
    open_.back().values.push_back(std::move(value));
    return true;
  }

  bool descend() {
    if (open_.size() > kMostJsonLevels)
      throw InputError(name_ + ": it is nested over 64 levels deep, which is the limit");
    open_.emplace_back();
    return true;
  }

  Container ascend() {
    Container last = std::move(open_.back());
    open_.pop_back();
    return last;
  }

  const std::string& name_;
  const std::string& text_;
  std::vector<Container> open_{1};  // the first holds the document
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
  JsonBuilder builder(lines.name(), text);
  Json::sax_parse(text, &builder);
  return builder.document();
}

}  // namespace fftsim
