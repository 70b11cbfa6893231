#include "sim/commands/power/liberty_cells.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/commands/power/liberty_syntax.h"

namespace fftsim {
namespace {

/// Turns the groups of a library into cells, in our units.
class CellReader {
 public:
  CellReader(const std::string& path, const LibertyGroup& library)
      : path_(path), library_(library) {
    for (const LibertyGroup& group : library.groups) {
      if (ends_with(group.kind, "_template")) templates_[group.name()] = &group;
    }
    const auto load = library.attributes.find("capacitive_load_unit");
    if (load == library.attributes.end()) fail(library, "it has no capacitive_load_unit");
    picofarads_ = unit(fmt::to_string(fmt::join(load->second, "")), {{"pf", 1}, {"ff", 1e-3}});
    nanoseconds_ = unit(library.text("time_unit"), {{"ns", 1}, {"ps", 1e-3}});
    volts_ = unit(library.text("voltage_unit"), {{"mv", 1e-3}, {"v", 1}});
  }

  double supply() const {
    double volts = number(library_, "nom_voltage");
    for (const LibertyGroup* conditions : library_.all("operating_conditions")) {
      if (volts == 0 || conditions->name() == library_.text("default_operating_conditions"))
        volts = number(*conditions, "voltage", volts);
    }
    if (volts <= 0) fail(library_, "it has no nom_voltage");
    return volts * volts_;
  }

  CellType cell(const LibertyGroup& group) const {
    CellType type{group.name(), number(group, "area"),           {}, {},
                  true,         group.text("dont_use") != "true"};
    std::vector<const LibertyGroup*> described;
    for (const char* direction : {"input", "output"}) {
      for (const LibertyGroup* pin : group.all("pin")) {
        if (pin->text("direction") != direction) continue;
        described.insert(described.end(), pin->names.size(), pin);
        for (const std::string& name : pin->names) type.pins.emplace_back().name = name;
      }
    }
    read_storage(group, type);
    for (std::size_t i = 0; i < described.size(); ++i) read_pin(*described[i], i, type);
    return type;
  }

 private:
  [[noreturn]] void fail(const LibertyGroup& group, const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {} {}: {}", path_, group.line, group.kind,
                                 in_quotes(group.name()), cause));
  }

  double unit(const std::string& text, const std::map<std::string, double>& known) const {
    if (text.empty()) return 1;
    for (const auto& [suffix, size] : known) {
      if (!ends_with(lowercase(text), suffix)) continue;
      const double count = parse_real(text.substr(0, text.size() - suffix.size())).value_or(0);
      if (count > 0) return count * size;
    }
    fail(library_, in_quotes(text) + " is not a unit that fftsim knows");
  }

  std::vector<double> numbers(const LibertyGroup& group, const std::string& attribute,
                              double scale) const {
    std::vector<double> values;
    if (group.attributes.count(attribute) == 0) return values;
    for (std::string list : group.attributes.at(attribute)) {
      std::replace_if(
          list.begin(), list.end(), [](unsigned char c) { return c <= ' ' || c == '\\'; }, ',');
      for (const std::string& word : split(list, ',')) {
        if (word.empty()) continue;
        const std::optional<double> value = parse_real(word);
        if (!value) fail(group, attribute + ": " + in_quotes(word) + " is not a number");
        values.push_back(*value * scale);
      }
    }
    return values;
  }

  double number(const LibertyGroup& group, const std::string& attribute,
                double fallback = 0) const {
    const std::vector<double> values = numbers(group, attribute, 1);
    return values.empty() ? fallback : values[0];
  }

  LookupTable table(const LibertyGroup& group, double scale) const {
    const auto found = templates_.find(group.name());
    const LibertyGroup& shape = found == templates_.end() ? group : *found->second;
    LookupTable table;
    bool loads_first = false;
    std::size_t layers = 1;  // of any further axis, we take the first point
    for (const std::string axis : {"1", "2", "3"}) {
      const std::string variable = shape.text("variable_" + axis);
      if (variable.empty()) break;
      const bool is_load = ends_with(variable, "capacitance");
      const LibertyGroup& owner = group.attributes.count("index_" + axis) != 0 ? group : shape;
      auto points = numbers(owner, "index_" + axis, is_load ? picofarads_ : nanoseconds_);
      if (std::adjacent_find(points.begin(), points.end(), std::greater_equal()) != points.end())
        fail(group, "index_" + axis + " does not rise");
      const bool is_second = is_load || variable == "related_pin_transition";
      loads_first = loads_first || (is_second && axis == "1");
      if (axis == "3") layers = points.size();
      if (axis != "3") (is_second ? table.loads : table.slews) = std::move(points);
    }
    const std::vector<double> values = numbers(group, "values", scale);
    const std::size_t slews = table.slews.size();
    const std::size_t loads = table.loads.size();
    if (values.empty() || values.size() != slews * loads * layers)
      fail(group, "its values do not fill its indices");
    table.values.resize(slews * loads);
    for (std::size_t i = 0; i < slews * loads; ++i)
      table.values[i] = values[layers * (loads_first ? i % loads * slews + i / loads : i)];
    return table;
  }

  /// Nothing, and the cell is not modelled, unless the function uses only its pins and its state.
  static std::optional<LogicFunction> function(const std::string& text, CellType& type) {
    std::optional<LogicFunction> parsed = LogicFunction::parse(text);
    const auto is_known = [&](const std::string& name) {
      const std::vector<std::string> states = type.storage.value_or(CellType::Storage()).states;
      return type.find_pin(name) < type.pins.size() ||
             std::count(states.begin(), states.end(), name) != 0;
    };
    if (parsed && std::all_of(parsed->variables.begin(), parsed->variables.end(), is_known))
      return parsed;
    type.is_modelled = false;
    return std::nullopt;
  }

  // Our resets are synchronous, so a `clear` or a `preset` can only be tied off.
  static void read_storage(const LibertyGroup& cell, CellType& type) {
    const LibertyGroup* const latch = cell.first("latch");
    const LibertyGroup* const group = latch != nullptr ? latch : cell.first("ff");
    if (group == nullptr) return;
    CellType::Storage& storage = type.storage.emplace(CellType::Storage());
    storage.is_latch = latch != nullptr;
    storage.states = group->names;
    storage.states.resize(2);
    storage.clock = function(group->text(storage.is_latch ? "enable" : "clocked_on"), type)
                        .value_or(LogicFunction());
    storage.data = function(group->text(storage.is_latch ? "data_in" : "next_state"), type)
                       .value_or(LogicFunction());
  }

  void read_pin(const LibertyGroup& group, std::size_t index, CellType& type) const {
    CellPin& pin = type.pins[index];
    pin.is_output = group.text("direction") == "output";
    const double usual = pin.is_output ? 0 : number(library_, "default_input_pin_cap");
    pin.capacitance = number(group, "capacitance", usual) * picofarads_;
    if (pin.is_output) pin.function = function(group.text("function"), type);
    if (!group.text("three_state").empty()) type.is_modelled = false;

    for (const LibertyGroup* power : group.all("internal_power")) {
      const std::size_t cause = type.find_pin(power->text("related_pin"));
      for (const LibertyGroup& entry : power->groups) {
        if (!ends_with(entry.kind, "power")) continue;
        pin.energies.push_back({pin.is_output && cause < type.pins.size() ? cause : index,
                                table(entry, picofarads_ * volts_ * volts_)});
      }
    }
    for (const LibertyGroup* timing : group.all("timing")) {
      for (const std::string& related : split(timing->text("related_pin"), ' '))
        read_timing(*timing, type.find_pin(related), type.pins.size(), pin);
    }
  }

  void read_timing(const LibertyGroup& timing, std::size_t from, std::size_t pins,
                   CellPin& pin) const {
    const std::string kind = timing.text("timing_type");
    const std::string sense = ends_with(kind, "_edge") ? "" : timing.text("timing_sense");
    for (const std::string edge : {"rise", "fall"}) {
      const LibertyGroup* const constraint = timing.first(edge + "_constraint");
      if (constraint != nullptr && starts_with(kind, "setup"))
        pin.setups.push_back(table(*constraint, nanoseconds_));
      const LibertyGroup* const delay = timing.first("cell_" + edge);
      const LibertyGroup* const slew = timing.first(edge + "_transition");
      if (delay == nullptr || from == pins || kind == "clear" || kind == "preset") continue;
      for (const bool same : {true, false}) {
        if (sense == (same ? "negative_unate" : "positive_unate")) continue;
        pin.arcs.push_back({from, same == (edge == "rise"), edge == "rise",
                            table(*delay, nanoseconds_),
                            slew != nullptr ? table(*slew, nanoseconds_) : LookupTable()});
      }
    }
  }

  const std::string& path_;
  const LibertyGroup& library_;
  std::map<std::string, const LibertyGroup*> templates_;
  double picofarads_ = 1;
  double nanoseconds_ = 1;
  double volts_ = 1;
};

}  // namespace

LibertyCells read_liberty_cells(const std::string& path, const std::string& text) {
  const LibertyGroup library = parse_liberty(path, text);
  const CellReader reader(path, library);
  LibertyCells read = {library.name(), reader.supply(), {}};
  for (const LibertyGroup* group : library.all("cell"))
    read.cells[group->name()] = reader.cell(*group);
  return read;
}

}  // namespace fftsim
