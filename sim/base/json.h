#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace fftsim {

using Json = nlohmann::ordered_json;

/// A whole number is written without a decimal point, and an unbounded one as null.
Json number(double value);

/// On one line, unless it is indented. Bytes that are no UTF-8, as a file name may have, are
/// replaced.
std::string json_text(const Json& json, int indent = -1);

/// Each writes to standard output, and throws SystemError if that fails.
void print(const Json& object);
void print_text(std::string_view text);

/// How the configuration shows an option that is not given.
template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}
Json or_null(const std::string& text);

}  // namespace fftsim
