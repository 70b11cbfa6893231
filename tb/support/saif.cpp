#include "tb/support/saif.h"

#include <sstream>
#include <stdexcept>
#include <vector>

#include "sim/base/text.h"

namespace fftsim::tb {

std::map<std::string, std::uint64_t> saif_toggles(const std::string& text) {
  std::map<std::string, std::uint64_t> toggles;
  std::vector<std::string> prefixes = {""};  // one for each open bracket
  std::string net;
  std::istringstream words(replaced(replaced(replaced(text, "(", " ( "), ")", " ) "), "\\", ""));
  for (std::string word; words >> word;) {
    if (word == ")") prefixes.pop_back();
    if (word != "(") continue;
    prefixes.push_back(prefixes.back());
    words >> word;
    if (word == "INSTANCE" && words >> word) {
      prefixes.back() += word + ".";
    } else if (word == "TC") {
      if (toggles.count(net) != 0) throw std::runtime_error(net + " is in the SAIF file twice");
      words >> toggles[net];
    } else if (word != "T0" && word != "T1" && word != "TX") {
      net = prefixes.back() + word;
    }
  }
  if (prefixes.size() != 1) throw std::runtime_error("the SAIF file's brackets do not match");
  return toggles;
}

}  // namespace fftsim::tb
