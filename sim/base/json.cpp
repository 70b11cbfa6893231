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

void print(const Json& object) {
  // A file name need not be UTF-8.
  print_text(object.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

void print_text(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw SystemError(std::string("cannot write to standard output: ") + std::strerror(errno));
  }
}

}  // namespace fftsim
