#include "sim/commands/power/liberty/wire_load.h"

#include <algorithm>
#include <iterator>

#include "sim/base/text.h"

namespace fftsim {

namespace {

WireLoad read_wire_load(const LibertyFile& file, const LibertyGroup& user,
                        const std::string& name) {
  for (const LibertyGroup* group : file.library().all("wire_load")) {
    if (group->name() != name) continue;
    const double usual = file.number(file.library(), "default_wire_load_capacitance");
    WireLoad load{name,
                  file.number(*group, "capacitance", usual) * file.picofarads(),
                  file.number(*group, "slope"),
                  {}};
    for (const std::vector<std::string>& words : group->each("fanout_length")) {
      const std::vector<double> entry = file.numbers(*group, "fanout_length", words);
      if (entry.size() < 2) file.fail(*group, "fanout_length needs a fanout and a length");
      load.lengths[entry[0]] = entry[1];
    }
    if (load.lengths.empty()) load.lengths[0] = 0;
    return load;
  }
  file.fail(user, "there is no wire_load " + in_quotes(name));
}

}  // namespace

double WireLoad::picofarads(std::size_t pins) const {
  if (pins == 0 || lengths.empty()) return 0;
  const auto fanout = static_cast<double>(pins);
  const auto above = lengths.upper_bound(fanout);
  const auto near = above == lengths.begin() ? above : std::prev(above);
  const double rise = above == near || above == lengths.end()
                          ? slope
                          : (above->second - near->second) / (above->first - near->first);
  return std::max(0.0, near->second + rise * (fanout - near->first)) * picofarads_per_length;
}

std::map<double, WireLoad> read_wire_loads(const LibertyFile& file) {
  const LibertyGroup& library = file.library();
  if (const std::string name = library.text("default_wire_load"); !name.empty())
    return {{0, read_wire_load(file, library, name)}};

  const std::string chosen = library.text("default_wire_load_selection");
  std::map<double, WireLoad> loads;
  for (const LibertyGroup* selection : library.all("wire_load_selection")) {
    if (!loads.empty() || (!chosen.empty() && selection->name() != chosen)) continue;
    for (const std::vector<std::string>& words : selection->each("wire_load_from_area")) {
      if (words.size() != 3)
        file.fail(*selection, "wire_load_from_area needs two areas and a name");
      const std::vector<double> most = file.numbers(*selection, "wire_load_from_area", {words[1]});
      loads[most.empty() ? 0 : most[0]] = read_wire_load(file, *selection, words[2]);
    }
  }
  return loads;
}

}  // namespace fftsim
