#include "sim/harness/user/user_design.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "sim/harness/user/verilog/design.h"
#include "sim/harness/user/vhdl/design.h"

namespace fftsim {

std::unique_ptr<UserDesign> compile_design(const Description& description) {
  return description.is_vhdl() ? compile_vhdl(description) : compile_verilog(description);
}

TopModule outline_design(const Description& description) {
  return description.is_vhdl() ? outline_vhdl(description) : outline_verilog(description);
}

std::string DesignUnits::only_top(const Description& description) const {
  std::set<std::string> used;
  for (const auto& [name, instances] : with_ports) {
    for (const std::string& unit : instances) {
      if (unit != name) used.insert(unit);
    }
  }
  std::vector<std::string> tops;
  for (const auto& [name, instances] : with_ports) {
    if (used.count(name) == 0) tops.push_back(name);
  }
  if (tops.empty()) throw InputError(description.sources[0] + ": there is no module with ports");
  // Files often hold spare modules too.
  const auto keep_those = [&](const auto& qualifies) {
    if (std::any_of(tops.begin(), tops.end(), qualifies))
      tops.erase(std::remove_if(tops.begin(), tops.end(), std::not_fn(qualifies)), tops.end());
  };
  keep_those([](const std::string& name) {
    return lowercase(name).find("fft") != std::string::npos ||
           lowercase(name).find("dft") != std::string::npos;
  });
  keep_those([](const std::string& name) { return ends_with(lowercase(name), "top"); });
  if (tops.size() > 1) throw InputError("--top: name the module to check: " + alternatives(tops));
  return tops[0];
}

void DesignUnits::refuse_top(const Description& description) const {
  std::vector<std::string> names;
  for (const auto& [name, instances] : with_ports) names.push_back(name);
  throw InputError(fmt::format("{}: the sources have no module {}; {}",
                               description.path.empty() ? "--top" : description.path + ": top",
                               in_quotes(description.top), suggestion(description.top, names)));
}

}  // namespace fftsim
