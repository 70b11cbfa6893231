#include "sim/commands/power/liberty/cell_reader.h"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {

namespace {

using Literal = LogicFunction::Literal;

class CellReader {
 public:
  CellReader(const LibertyFile& file, const LibertyGroup& cell)
      : file_(file), cell_(cell), type_{cell.name(), file.number(cell, "area")} {}

  CellType read() {
    for (const char* mark : {"dont_use", "is_isolation_cell", "is_level_shifter", "always_on",
                             "pad_cell", "is_macro_cell"}) {
      if (cell_.text(mark) == "true") type_.may_be_used = false;
    }
    add_pins("input", CellPin::kInput);
    type_.inputs = type_.pins.size();
    add_pins("output", CellPin::kOutput);
    if (type_.pins.size() >= LogicFunction::kMostVariables || cell_.first("memory") != nullptr) {
      type_.is_modelled = false;
      return type_;
    }
    starts_with(cell_.text("clock_gating_integrated_cell"), "latch_posedge") ? read_clock_gate()
                                                                             : read_storage();
    for (std::size_t pin = 0; pin < groups_.size(); ++pin) read_pin(pin);
    if (type_.is_modelled) read_leakage();
    return type_;
  }

 private:
  void add_pins(const char* direction, CellPin::Role role) {
    for (const LibertyGroup* pin : cell_.all("pin")) {
      if (pin->text("direction") != direction) continue;
      groups_.insert(groups_.end(), pin->names.size(), pin);
      for (const std::string& name : pin->names) type_.pins.push_back({name, role});
    }
  }

  std::optional<LogicFunction> parse(const std::string& text) const {
    return LogicFunction::parse(text, [this](std::string_view name) -> std::optional<Literal> {
      if (type_.find_pin(name) < groups_.size()) return Literal{type_.find_pin(name)};
      const auto state = states_.find(std::string(name));
      return state == states_.end() ? std::nullopt : std::optional(state->second);
    });
  }

  /// One that we cannot do without.
  LogicFunction function(const std::string& text) {
    const std::optional<LogicFunction> parsed = parse(text);
    if (!parsed) type_.is_modelled = false;
    return parsed.value_or(LogicFunction());
  }

  // A cell that keeps the inverse of its data is turned round, so that all start at zero alike.
  void read_storage() {
    const LibertyGroup* const latch = cell_.first("latch");
    const LibertyGroup* const group = latch != nullptr ? latch : cell_.first("ff");
    if (group == nullptr) return;
    const std::string data = group->text(latch != nullptr ? "data_in" : "next_state");
    const bool inverts =
        parse(data).value_or(LogicFunction()).literal().value_or(Literal()).is_inverted;
    for (std::size_t i = 0; i < std::min<std::size_t>(2, group->names.size()); ++i)
      states_[group->names[i]] = {type_.pins.size(), inverts == (i == 0)};
    type_.pins.push_back({"", CellPin::kState});

    const auto forcing = [&](const char* name) {
      return group->text(name).empty() ? LogicFunction() : function(group->text(name));
    };
    type_.storage = {latch != nullptr,
                     function(group->text(latch != nullptr ? "enable" : "clocked_on")),
                     inverts ? ~function(data) : function(data),
                     forcing(inverts ? "preset" : "clear"), forcing(inverts ? "clear" : "preset")};
  }

  // Libraries give its behaviour in several ways, but all mark its pins. A test pin is tied low.
  void read_clock_gate() {
    const auto marked = [&](const char* mark) {
      const auto has_it = [&](const LibertyGroup* pin) { return pin->text(mark) == "true"; };
      const std::size_t pin =
          std::find_if(groups_.begin(), groups_.end(), has_it) - groups_.begin();
      if (pin == groups_.size()) type_.is_modelled = false;
      return pin;
    };
    const LogicFunction clock = LogicFunction::of({marked("clock_gate_clock_pin")});
    const LogicFunction enable = LogicFunction::of({marked("clock_gate_enable_pin")});
    const std::size_t output = marked("clock_gate_out_pin");
    if (!type_.is_modelled) return;
    type_.pins[output].function = clock & LogicFunction::of({type_.pins.size()});
    type_.pins.push_back({"", CellPin::kState});
    type_.storage = {true, ~clock, enable};
    type_.is_clock_gate = true;
  }

  void read_pin(std::size_t index) {
    const LibertyGroup& group = *groups_[index];
    CellPin& pin = type_.pins[index];
    const bool is_output = pin.role == CellPin::kOutput;
    const double usual = is_output ? 0 : file_.number(file_.library(), "default_input_pin_cap");
    const double either = file_.number(group, "capacitance", usual);
    for (const int edge : {0, 1}) {
      const std::string name = edge == 1 ? "rise_capacitance" : "fall_capacitance";
      double most = file_.number(group, name, either);
      pin.capacitance.at(edge) = most * file_.picofarads();
      for (const std::vector<std::string>& range : group.each(name + "_range")) {
        for (const double end : file_.numbers(group, name + "_range", range))
          most = std::max(most, end);
      }
      pin.most_capacitance.at(edge) = most * file_.picofarads();
    }
    if (is_output && !pin.function) pin.function = function(group.text("function"));
    if (!group.text("three_state").empty()) type_.is_modelled = false;

    for (const LibertyGroup* timing : group.all("timing")) {
      for (const std::size_t related : related_pins(*timing)) read_timing(*timing, related, pin);
    }
    std::map<std::string, std::vector<const LibertyGroup*>> supplies;
    for (const LibertyGroup* power : group.all("internal_power"))
      supplies[power->text("related_pg_pin")].push_back(power);
    for (const auto& [supply, powers] : supplies) {
      for (const bool rises : {false, true}) pin.draws.push_back(read_draw(powers, index, rises));
    }
  }

  std::vector<std::size_t> related_pins(const LibertyGroup& group) const {
    std::vector<std::size_t> pins;
    for (const std::string& name : split(group.text("related_pin"), ' ')) {
      if (type_.find_pin(name) < groups_.size()) pins.push_back(type_.find_pin(name));
    }
    return pins;
  }

  // A reset is no part of a path.
  void read_timing(const LibertyGroup& timing, std::size_t from, CellPin& pin) const {
    const std::string kind = timing.text("timing_type");
    const std::string sense = ends_with(kind, "_edge") ? "" : timing.text("timing_sense");
    const auto table = [&](const LibertyGroup* group) {
      return group != nullptr ? file_.table(*group, file_.nanoseconds()) : LookupTable();
    };
    for (const bool rises : {false, true}) {
      const std::string edge = rises ? "rise" : "fall";
      const LibertyGroup* const constraint = timing.first(edge + "_constraint");
      if (constraint != nullptr && starts_with(kind, "setup"))
        pin.setups.at(rises ? 1 : 0).push_back(table(constraint));
      const LibertyGroup* const delay = timing.first("cell_" + edge);
      if (delay == nullptr || kind == "clear" || kind == "preset") continue;
      for (const bool same : {true, false}) {
        if (sense == (same ? "negative_unate" : "positive_unate")) continue;
        pin.arcs.push_back(
            {from, same == rises, rises, table(delay), table(timing.first(edge + "_transition"))});
      }
    }
  }

  // A group without `when` stands for the states that the others of its cause leave over.
  CellPin::Draw read_draw(const std::vector<const LibertyGroup*>& powers, std::size_t pin,
                          bool rises) {
    CellPin::Draw draw{rises, {}};
    std::vector<std::optional<LogicFunction>> conditions;
    std::map<std::size_t, LogicFunction> covered;
    for (const LibertyGroup* power : powers) {
      const LibertyGroup* table = power->first(rises ? "rise_power" : "fall_power");
      if (table == nullptr) table = power->first("power");
      if (table == nullptr) continue;
      std::vector<std::size_t> causes = related_pins(*power);
      if (pin < type_.inputs || causes.empty()) causes = {pin};
      const std::optional<LogicFunction> when = parse(power->text("when"));
      for (const std::size_t cause : causes) {
        draw.cases.push_back({cause, file_.table(*table, file_.picojoules()), std::nullopt});
        conditions.push_back(when);
        if (when) covered[cause] = covered[cause] | *when;
      }
    }

    for (std::size_t i = 0; i < draw.cases.size(); ++i) {
      if (draw.cases.size() == 1 && !conditions[i]) break;
      const std::size_t cause = draw.cases[i].cause;
      const CellType::Event event = {pin, cause, conditions[i].value_or(~covered[cause])};
      std::vector<CellType::Event>& events = type_.events;
      draw.cases[i].event = std::find(events.begin(), events.end(), event) - events.begin();
      if (draw.cases[i].event == events.size()) events.push_back(event);
    }
    return draw;
  }

  void read_leakage() {
    constexpr std::size_t kMostBits = 7;  // synthesis uses no wider cell
    const double usual = file_.number(cell_, "cell_leakage_power",
                                      file_.number(file_.library(), "default_cell_leakage_power"));
    std::map<std::string, std::vector<std::pair<std::optional<LogicFunction>, double>>> supplies;
    for (const LibertyGroup* group : cell_.all("leakage_power")) {
      supplies[group->text("related_pg_pin")].emplace_back(parse(group->text("when")),
                                                           file_.number(*group, "value"));
    }
    const std::size_t bits = type_.inputs + (type_.storage ? 1 : 0);
    type_.leakage = {usual * file_.milliwatts()};
    if (supplies.empty() || bits > kMostBits) return;

    type_.leakage.resize(std::size_t{1} << bits);
    for (std::size_t row = 0; row < type_.leakage.size(); ++row) {
      const std::vector<std::uint64_t> values = pins_in(row);
      std::optional<double> sum;
      for (const auto& [supply, groups] : supplies) {
        std::optional<double> value;
        for (const auto& [when, figure] : groups) {
          if (when ? ((*when)(values.data()) & 1) != 0 : !value) value = figure;
        }
        if (value) sum = sum.value_or(0) + *value;
      }
      type_.leakage[row] = sum.value_or(usual) * file_.milliwatts();
    }
  }

  /// The value of each pin, given those of the inputs and the state.
  std::vector<std::uint64_t> pins_in(std::size_t row) const {
    std::vector<std::uint64_t> values(type_.pins.size());
    for (std::size_t pin = 0; pin < values.size(); ++pin)
      values[pin] = row >> std::min(pin, type_.inputs) & 1;
    for (std::size_t pin = type_.inputs; pin < groups_.size(); ++pin)
      values[pin] = (*type_.pins[pin].function)(values.data());
    return values;
  }

  const LibertyFile& file_;
  const LibertyGroup& cell_;
  CellType type_;
  std::vector<const LibertyGroup*> groups_;  // of each input and output
  std::map<std::string, Literal> states_;
};

}  // namespace

CellType read_cell(const LibertyFile& file, const LibertyGroup& cell) {
  try {
    return CellReader(file, cell).read();
  } catch (const std::length_error&) {
    file.fail(cell, "its conditions have more than 1,024 terms, which is the limit");
  }
}

}  // namespace fftsim
