// GHDL can neither drive nor show a port that is a record or an array of words. A core that has any
// is simulated inside an entity with a plain port for each of their parts.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace fftsim {

struct VhdlWrapper {
  static constexpr const char* kEntity = "fftsim_wrapper";

  struct Port {
    std::string name;
    bool is_input = false;
    std::string type;
    std::string value;  ///< as GHDL prints it, such as (re => "UUUU", im => "UUUU")
  };

  /// Throws InputError for a part that is neither a bit nor a vector of bits.
  VhdlWrapper(const std::string& top, const std::vector<Port>& ports,
              const std::vector<std::string>& packages,
              const std::map<std::string, std::string>& generics);

  std::string text;
  std::map<std::string, bool> is_input;  ///< of each of its ports, such as "din_re" and "taps_3"
};

}  // namespace fftsim
