#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string_view>

namespace fftsim {

using Json = nlohmann::ordered_json;

/// A whole number is written without a decimal point, and an unbounded one as null.
Json number(double value);

/// Each writes to standard output, and throws SystemError if that fails.
void print(const Json& object);
void print_text(std::string_view text);

}  // namespace fftsim
