#pragma once

#include <string>

#include "sim/check/check.h"

namespace fftsim {

/// All but `config`.
Json check_json(const CheckResult& result);
std::string check_summary(const std::string& title, const CheckResult& result);
Page check_page(const std::string& title, const CheckResult& result);

}  // namespace fftsim
