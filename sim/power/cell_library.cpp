#include "sim/power/cell_library.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <utility>

#include "sim/io/line_reader.h"
#include "sim/power/liberty_syntax.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// The point of `axis` below `value`, and how far `value` is on the way to the next.
std::pair<std::size_t, double> locate(const std::vector<double>& axis, double value) {
  if (axis.size() < 2) return {0, 0};
  const std::size_t at =
      std::upper_bound(axis.begin() + 1, axis.end() - 1, value) - axis.begin() - 1;
  return {at, (value - axis[at]) / (axis[at + 1] - axis[at])};
}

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

/// The usable cells for which `fits` holds, the smallest first.
template <class Fits>
std::vector<const CellType*> cells_that(const std::map<std::string, CellType>& cells,
                                        const Fits& fits) {
  const auto is_name = [](const std::string& text) {
    return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c > ' '; });
  };
  std::vector<const CellType*> found;
  for (const auto& [name, cell] : cells) {
    const bool has_names =
        is_name(name) && std::all_of(cell.pins.begin(), cell.pins.end(),
                                     [&](auto& pin) { return is_name(pin.name); });
    if (cell.is_modelled && cell.may_be_used && has_names && fits(cell)) found.push_back(&cell);
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const CellType* a, const CellType* b) { return a->area < b->area; });
  return found;
}

/// Whether the pin after so many inputs is an output that just passes `source` on.
bool passes_on(const CellType& cell, std::size_t inputs, const std::string& source) {
  if (cell.pins.size() <= inputs || cell.pins[inputs - 1].is_output) return false;
  const std::optional<LogicFunction>& function = cell.pins[inputs].function;
  return function && function->is_identity() && function->variables[0] == source;
}

}  // namespace

double LookupTable::at(double slew, double load) const {
  const auto [row, down] = locate(slews, slew);
  const auto along = [&, place = locate(loads, load)](std::size_t of_row) {
    const double* const value = &values[of_row * loads.size() + place.first];
    return loads.size() < 2 ? *value : *value + place.second * (value[1] - *value);
  };
  return slews.size() < 2 ? along(row) : along(row) + down * (along(row + 1) - along(row));
}

std::size_t CellType::find_pin(const std::string& pin) const {
  const auto is_it = [&](const CellPin& other) { return other.name == pin; };
  return std::find_if(pins.begin(), pins.end(), is_it) - pins.begin();
}

CellLibrary::CellLibrary(const std::string& path) : path_(path.empty() ? kDefaultPath : path) {
  if (path.empty() && !std::filesystem::exists(path_)) {
    throw SystemError(path_ +
                      " is missing; install the package qflow-tech-osu018, or give --liberty");
  }
  text_ = read_text_file(path_, 256, "a Liberty file");
  const LibertyGroup library = parse_liberty(path_, text_);
  const CellReader reader(path_, library);
  name_ = library.name();
  volts_ = reader.supply();
  for (const LibertyGroup* group : library.all("cell")) cells_[group->name()] = reader.cell(*group);
  const auto is_flip_flop = [](const CellType& cell) { return cell.is_flip_flop(); };
  if (cells_that(cells_, is_flip_flop).empty() || buffer() == nullptr)
    throw InputError(path_ + ": synthesis needs a library with a flip-flop and a buffer");
}

const CellType& CellLibrary::cell(const std::string& name) const {
  const auto found = cells_.find(name);
  if (found == cells_.end() || !found->second.is_modelled) {
    throw InputError(fmt::format(
        "{}: fftsim cannot simulate the cell {}, which synthesis chose; mark it dont_use", path_,
        in_quotes(name)));
  }
  return found->second;
}

const CellType* CellLibrary::latch() const {
  const auto found = cells_that(cells_, [](const CellType& cell) {
    const std::optional<CellType::Storage>& storage = cell.storage;
    return storage && storage->is_latch && passes_on(cell, 2, storage->states[0]) &&
           storage->data.is_identity() &&
           (storage->clock.is_identity() || storage->clock.is_inversion());
  });
  return found.empty() ? nullptr : found.front();
}

// The smallest that drives a tree's load in little more time than the fastest.
const CellType* CellLibrary::buffer() const {
  const auto found = cells_that(cells_, [](const CellType& cell) {
    return cell.pins.size() == 2 && passes_on(cell, 1, cell.pins[0].name);
  });
  const auto delay = [&](const CellType* cell) {
    double most = 0;
    for (const CellPin::Arc& arc : cell->pins[1].arcs)
      most = std::max(most, arc.delay.at(arc.delay.slews[0], 16 * found[0]->pins[0].capacitance));
    return most;
  };
  for (const CellType* cell : found) {
    const auto is_far_faster = [&](const CellType* other) {
      return 1.5 * delay(other) < delay(cell);
    };
    if (std::none_of(found.begin(), found.end(), is_far_faster)) return cell;
  }
  return nullptr;
}

}  // namespace fftsim
