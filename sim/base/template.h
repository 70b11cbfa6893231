#pragma once

#include <map>
#include <set>
#include <string>

namespace fftsim {

/// The text of the project's file `name`, with each @key@ replaced by its value. A value is not
/// searched in turn. A line that ends in @if key@ is kept, without that, only if `conditions` has
/// the key. Throws SystemError.
std::string fill_template(const std::string& name, const std::map<std::string, std::string>& values,
                          const std::set<std::string>& conditions = {});

}  // namespace fftsim
