// How the configuration shows an option that is not given.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "sim/support/json.h"

namespace fftsim {

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

inline Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

}  // namespace fftsim
