#include <set>
#include <utility>

#include "sim/commands/check/draft/draft.h"
#include "sim/commands/check/draft/port_names.h"
#include "sim/commands/check/wave_ports.h"

namespace fftsim {
namespace {

/// How many of the roles that matter some signal of each scope suggests.
std::vector<std::size_t> roles_by_scope(const WaveHeader& header) {
  std::vector<std::set<std::string>> roles(header.scopes.size());
  for (const WaveHeader::Variable& variable : header.variables) {
    const std::optional<bool> is_input = sounds_like_input(variable.name);
    if (!is_input) continue;
    const int width =
        variable.index ? std::max(16, header.widths[variable.net]) : header.widths[variable.net];
    const std::string role = plausible_roles({variable.name, *is_input, width})[0];
    if (role == "clock" || carries_data(role)) roles[variable.scope].insert(role);
  }
  std::vector<std::size_t> counts;
  counts.reserve(roles.size());
  for (const std::set<std::string>& each : roles) counts.push_back(each.size());
  return counts;
}

/// The outermost that has a clock and data, unless that is a testbench around another.
std::size_t likeliest_scope(const WaveHeader& header, const std::string& path) {
  const std::vector<std::size_t> roles = roles_by_scope(header);
  const auto rank = [&](std::size_t scope) {
    const WaveHeader::Scope& it = header.scopes[scope];
    return std::pair(it.name == "TOP" || NameWords(it.name).has({"tb", "test", "bench"}), it.depth);
  };
  std::size_t best = 0;
  for (std::size_t scope = 1; scope < roles.size(); ++scope) {
    if (roles[scope] == 3 && (best == 0 || rank(scope) < rank(best))) best = scope;
  }
  if (best == 0)
    throw InputError(path +
                     ": no scope has signals named like a clock, an input and an output; name the "
                     "core's with --top");
  return best;
}

}  // namespace

TopModule outline_waveform(const std::string& path, const std::string& top) {
  WaveTokens tokens(path);
  const WaveHeader header(tokens);
  const std::size_t scope =
      top.empty() ? likeliest_scope(header, path) : header.find_scope(top, "--top");
  TopModule module = {header.name_of(scope), {}, {}};
  const WavePorts ports(header, scope);
  for (const auto& [name, variable] : ports.variables()) {
    const std::optional<bool> is_input = sounds_like_input(name);
    if (is_input && !ends_with(name, "]"))
      module.ports.push_back({name, *is_input, variable.width, variable.elements});
  }
  return module;
}

}  // namespace fftsim
