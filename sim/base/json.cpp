#include "sim/base/json.h"

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstring>

#include "sim/base/errors.h"

namespace fftsim {

Json number(double value) {
  if (!std::isfinite(value)) return nullptr;
  if (value == std::floor(value) && std::abs(value) < 0x1p53) {
    return static_cast<std::int64_t>(value);
  }
  return value;
}

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

void print(const Json& object) { print_text(json_text(object, 2) + '\n'); }

void print_text(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw SystemError(std::string("cannot write to standard output: ") + std::strerror(errno));
  }
}

}  // namespace fftsim
