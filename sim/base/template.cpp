#include "sim/base/template.h"

#include <sstream>

#include "sim/base/installation.h"
#include "sim/base/text.h"

namespace fftsim {

std::string fill_template(const std::string& name, const std::map<std::string, std::string>& values,
                          const std::set<std::string>& conditions) {
  std::istringstream lines(read_source(source_folder() / name));
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    if (const std::size_t at = line.rfind("@if "); at != std::string::npos) {
      if (conditions.count(line.substr(at + 4, line.size() - at - 5)) == 0) continue;
      line.erase(at > 0 ? at - 1 : 0);
    }
    const std::vector<std::string> parts = split(line, '@');
    text += parts[0];
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const auto value = i + 1 < parts.size() ? values.find(parts[i]) : values.end();
      text += value == values.end() ? "@" + parts[i] : value->second + parts[++i];
    }
    text += '\n';
  }
  return text;
}

}  // namespace fftsim
