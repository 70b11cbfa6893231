#include "sim/harness/rtl/rtl_top.h"

#include <cstdlib>
#include <sstream>

namespace fftsim {

std::string RtlTop::connections() const {
  std::string text;
  for (const std::string& port : idle_ports) text += port + ", ";
  return text + ".*";
}

std::vector<std::string> RtlTop::sources() const {
  std::istringstream list(read_source(rtl_folder() / file_list));
  std::vector<std::string> names;
  for (std::string name; list >> name;) names.push_back(name);
  return names;
}

std::vector<std::string> RtlTop::add_sources(BuildInputs& inputs) const {
  std::vector<std::string> names;
  for (const std::string& source : sources())
    inputs[names.emplace_back("rtl/" + source)] = read_source(rtl_folder() / source);
  return names;
}

std::filesystem::path rtl_folder() {
  const char* chosen = std::getenv("FFTSIM_RTL_DIR");
  return chosen != nullptr && *chosen != 0 ? std::filesystem::absolute(chosen)
                                           : source_folder() / "rtl";
}

}  // namespace fftsim
