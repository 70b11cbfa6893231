#include "sim/engines/rtl/rtl_top.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "sim/support/errors.h"

namespace fftsim {

std::vector<std::string> RtlTop::sources() const {
  std::istringstream list(read_source(rtl_folder() / file_list));
  std::vector<std::string> names;
  for (std::string name; list >> name;) names.push_back(name);
  return names;
}

std::filesystem::path source_folder() { return FFTSIM_SOURCE_DIR; }

std::filesystem::path rtl_folder() {
  const char* chosen = std::getenv("FFTSIM_RTL_DIR");
  return chosen != nullptr && *chosen != 0 ? std::filesystem::absolute(chosen)
                                           : source_folder() / "rtl";
}

std::string read_source(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  std::ostringstream text;
  if (!(text << file.rdbuf())) {
    throw SystemError(path.string() +
                      ": cannot read this source of the RTL; the engines systemc "
                      "and fast run without it");
  }
  return text.str();
}

}  // namespace fftsim
