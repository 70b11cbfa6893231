#include "tb/support/vcd.h"

#include <sstream>
#include <stdexcept>

namespace fftsim::tb {

Vcd::Vcd(const std::string& text) {
  std::istringstream in(text);
  std::vector<std::string> scopes;
  std::string word;
  while (in >> word && word != "$enddefinitions") {
    if (word == "$timescale") in >> timescale;
    if (word == "$upscope") scopes.pop_back();
    if (word == "$scope" && in >> word >> word)
      scopes.push_back(scopes.empty() ? word : scopes.back() + "." + word);
    if (word != "$var") continue;
    Variable variable{scopes.back(), "", 0, {}};
    std::string code;
    in >> word >> variable.width >> code >> variable.name;
    if (!variables.emplace(code, variable).second)
      throw std::runtime_error("two variables are " + code);
  }
  while (in >> word) {
    if (word == "$comment") {
      while (in >> word && word != "$end") {
      }
    }
    if (word[0] == '$') continue;
    if (word[0] == '#') {
      if (std::stoull(word.substr(1)) < last_time) throw std::runtime_error("time runs backwards");
      last_time = std::stoull(word.substr(1));
      continue;
    }
    std::string code = word.substr(1);
    const std::string value = word[0] == 'b' ? word.substr(1) : word.substr(0, 1);
    if (word[0] == 'b') in >> code;
    Variable& variable = variables.at(code);
    variable.values[last_time] = std::string(variable.width - value.size(), '0') + value;
  }
}

const Vcd::Variable& Vcd::find(const std::string& scope, const std::string& name) const {
  for (const auto& [code, variable] : variables) {
    if (variable.scope == scope && variable.name == name) return variable;
  }
  throw std::runtime_error("there is no " + scope + "." + name);
}

std::string Vcd::recount(const std::string& top, const std::string& header,
                         std::uint64_t period) const {
  const std::size_t clocks = last_time / period;
  std::map<std::string, std::vector<std::uint64_t>> counts;
  for (const auto& [code, variable] : variables) {
    if (variable.scope.rfind(top + ".", 0) != 0) continue;
    for (const std::string& column :
         {variable.scope.substr(top.size() + 1), std::string("total")}) {
      counts[column].resize(clocks);
      const std::string* before = &variable.values.at(0);
      for (const auto& [time, value] : variable.values) {
        for (std::size_t bit = 0; bit < value.size(); ++bit) {
          if (value[bit] != (*before)[bit]) ++counts[column].at(time / period - 1);
        }
        before = &value;
      }
    }
  }
  std::string csv = header + "\n";
  for (std::size_t clock = 0; clock < clocks; ++clock) {
    std::istringstream columns(header);
    for (std::string column; std::getline(columns, column, ',');) {
      csv += column == "clock" ? std::to_string(clock)
                               : "," + std::to_string(counts.at(column)[clock]);
    }
    csv += "\n";
  }
  return csv;
}

}  // namespace fftsim::tb
