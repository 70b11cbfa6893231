#include "sim/commands/power/liberty/ram_macro.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/commands/power/liberty/liberty_file.h"

namespace fftsim {

namespace {

class MacroReader {
 public:
  MacroReader(const LibertyFile& file, const LibertyGroup& cell) : file_(file), cell_(cell) {
    for (const LibertyGroup* bus : cell.all("bus")) {
      if (const LibertyGroup* const port = bus->first("memory_write")) {
        write_addresses_.insert(port->text("address"));
        if (data_in_ == nullptr) data_in_ = bus;
      }
      if (const LibertyGroup* const port = bus->first("memory_read")) {
        read_addresses_.insert(port->text("address"));
        if (data_out_ == nullptr) data_out_ = bus;
      }
    }
    if (data_in_ == nullptr || data_out_ == nullptr)
      file.fail(cell, "a RAM needs a bus with memory_write and one with memory_read");
  }

  // The pins of a self-test look like a second port for writing.
  bool has_two_ports() const {
    return read_addresses_.size() > 1 || write_addresses_.count(*read_addresses_.begin()) == 0;
  }

  RamMacro read() const {
    const LibertyGroup& memory = *cell_.first("memory");
    const double address_bits = file_.number(memory, "address_width");
    const double bits = file_.number(memory, "word_width");
    if (address_bits < 1 || address_bits > 24 || bits < 1 || bits > 4096)
      file_.fail(cell_, "its memory needs an address_width of 1 to 24, and a word_width to 4,096");
    RamMacro macro{cell_.name(),
                   file_.path(),
                   static_cast<int>(address_bits),
                   std::size_t{1} << static_cast<int>(address_bits),
                   static_cast<std::size_t>(bits),
                   file_.number(cell_, "area")};
    macro.leakage_mw = file_.number(cell_, "cell_leakage_power") * file_.milliwatts();
    macro.input_pf = file_.number(*data_in_, "capacitance") * file_.picofarads();
    read_energies(macro);
    read_timing(macro);
    return macro;
  }

 private:
  /// The groups of a kind that a bus has itself, or for its pins.
  static std::vector<const LibertyGroup*> within(const LibertyGroup& bus, const char* kind) {
    std::vector<const LibertyGroup*> groups = bus.all(kind);
    for (const LibertyGroup* pin : bus.all("pin")) {
      for (const LibertyGroup* group : pin->all(kind)) groups.push_back(group);
    }
    return groups;
  }

  /// Of a whole clock, for each `when` of a clock pin.
  std::map<std::string, double> clock_energies(const LibertyGroup& pin) const {
    std::map<std::string, double> energies;
    for (const LibertyGroup* power : pin.all("internal_power")) {
      for (const LibertyGroup& edge : power->groups) {
        if (!ends_with(edge.kind, "power")) continue;
        energies[power->text("when")] +=
            (edge.kind == "power" ? 2 : 1) * file_.table(edge, file_.picojoules()).within(0, 0);
      }
    }
    return energies;
  }

  /// What the accesses on `clock` cost, the cheapest first. The names of the enables and
  /// their senses differ among makers, but an idle clock costs far less than any access.
  std::vector<double> access_energies(const std::string& clock) const {
    std::vector<double> energies;
    for (const LibertyGroup* pin : cell_.all("pin")) {
      if (pin->name() != clock) continue;
      for (const auto& [when, energy] : clock_energies(*pin)) energies.push_back(energy);
    }
    if (energies.empty())
      file_.fail(cell_, "its clock " + in_quotes(clock) + " has no internal_power");
    std::sort(energies.begin(), energies.end());
    return {std::lower_bound(energies.begin(), energies.end(), energies.back() / 4),
            energies.end()};
  }

  // Where a port can do both, a read is the cheapest, and then comes a write.
  void read_energies(RamMacro& macro) const {
    const std::string write_clock = data_in_->first("memory_write")->text("clocked_on");
    const std::vector<const LibertyGroup*> arcs = within(*data_out_, "timing");
    const std::string read_clock = arcs.empty() ? write_clock : arcs[0]->text("related_pin");
    const std::vector<double> writing = access_energies(write_clock);
    macro.read_pj = access_energies(read_clock).front();
    macro.write_pj = writing[read_clock == write_clock && writing.size() > 1 ? 1 : 0];
  }

  void read_timing(RamMacro& macro) const {
    for (const LibertyGroup* timing : within(*data_out_, "timing")) {
      if (const LibertyGroup* const delay = timing->first("cell_rise"))
        macro.access = file_.table(*delay, file_.nanoseconds());
      if (const LibertyGroup* const slew = timing->first("rise_transition"))
        macro.slew = file_.table(*slew, file_.nanoseconds());
    }
    for (const LibertyGroup& pins : cell_.groups) {
      for (const LibertyGroup* timing : within(pins, "timing")) {
        if (!starts_with(timing->text("timing_type"), "setup")) continue;
        for (const LibertyGroup& edge : timing->groups) {
          macro.setup_ns =
              std::max(macro.setup_ns, file_.table(edge, file_.nanoseconds()).within(0, 0));
        }
      }
    }
  }

  const LibertyFile& file_;
  const LibertyGroup& cell_;
  const LibertyGroup* data_in_ = nullptr;
  const LibertyGroup* data_out_ = nullptr;
  std::set<std::string> write_addresses_;
  std::set<std::string> read_addresses_;
};

}  // namespace

std::vector<RamMacro> read_ram_macros(const std::vector<std::string>& paths,
                                      std::vector<std::string>& warnings) {
  std::vector<RamMacro> macros;
  std::vector<std::string> with_one_port;
  for (const std::string& path : paths) {
    const LibertyFile file(path);
    const std::size_t earlier = macros.size() + with_one_port.size();
    for (const LibertyGroup* cell : file.library().all("cell")) {
      if (cell->first("memory") == nullptr) continue;
      const MacroReader reader(file, *cell);
      reader.has_two_ports() ? macros.push_back(reader.read())
                             : with_one_port.push_back(cell->name());
    }
    if (macros.size() + with_one_port.size() == earlier)
      file.fail(file.library(), "it has no cell with a memory group; logic goes behind --liberty");
  }
  if (with_one_port.empty()) return macros;

  const std::string trouble = fmt::format(
      "--ram-liberty: a memory is read and written in the same clock, which these cannot do with "
      "their one port: {}",
      fmt::join(with_one_port, ", "));
  if (macros.empty()) throw InputError(trouble + "; give macros with two, or none for the model");
  warnings.push_back(trouble);
  return macros;
}

}  // namespace fftsim
