#include "sim/commands/power/synthesis/cell_choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/base/errors.h"

namespace fftsim {

namespace {

/// One of Yosys's plain storage cells. Its reset and set are active high.
struct StorageKind {
  const char* type;
  bool is_latch;
  bool clock_is_inverted;
  const char* clear;  ///< the port, if it has one
  const char* preset;
};

constexpr std::array<StorageKind, 6> kStorageKinds = {{
    {"$_DFF_P_", false, false, nullptr, nullptr},
    {"$_DFF_PP0_", false, false, "R", nullptr},
    {"$_DFF_PP1_", false, false, nullptr, "R"},
    {"$_DFFSR_PPP_", false, false, "R", "S"},
    {"$_DLATCH_P_", true, false, nullptr, nullptr},
    {"$_DLATCH_N_", true, true, nullptr, nullptr},
}};

/// How a cell of the library stands in for one of those.
struct StorageFit {
  const CellType* cell = nullptr;
  std::map<std::size_t, std::string> signals = {};  ///< by pin
  bool inverts_clock = false;
  bool inverts_output = false;

  /// Returns false unless `function` is a single pin.
  bool connect(const LogicFunction& function, const char* port, bool is_inverted = false) {
    if (function.support() == 0) return port == nullptr;
    const std::optional<LogicFunction::Literal> literal = function.literal();
    if (!literal) return false;
    signals[literal->variable] = fmt::format("{}{}", literal->is_inverted != is_inverted ? "~" : "",
                                             port != nullptr ? port : "1'b0");
    return true;
  }

  /// An inverter in the clock takes much energy, and one behind the output a little area.
  double cost() const {
    return cell->area * (inverts_clock ? 1.5 : 1) * (inverts_output ? 1.1 : 1);
  }
};

std::optional<StorageFit> fit_storage(const CellType& cell, const StorageKind& kind) {
  if (!cell.storage || cell.is_clock_gate || cell.storage->is_latch != kind.is_latch)
    return std::nullopt;
  StorageFit fit{&cell};
  if (!fit.connect(cell.storage->clock, kind.is_latch ? "E" : "C", kind.clock_is_inverted) ||
      !fit.connect(cell.storage->data, "D") || !fit.connect(cell.storage->clear, kind.clear) ||
      !fit.connect(cell.storage->preset, kind.preset) || fit.signals.size() != cell.inputs)
    return std::nullopt;
  fit.inverts_clock = cell.storage->clock.literal()->is_inverted != kind.clock_is_inverted;

  const std::size_t state = cell.pins.size() - 1;
  for (const bool inverted : {false, true}) {
    for (std::size_t pin = cell.inputs; pin < state; ++pin) {
      const std::optional<LogicFunction::Literal> literal = cell.pins[pin].function->literal();
      if (!literal || literal->variable != state || literal->is_inverted != inverted) continue;
      fit.signals[pin] = "y";
      fit.inverts_output = inverted;
      return fit;
    }
  }
  return std::nullopt;
}

std::string connections_of(const std::map<std::size_t, std::string>& signals) {
  std::vector<std::string> list;
  list.reserve(signals.size());
  for (const auto& [pin, signal] : signals) list.push_back(fmt::format(".p{}({})", pin, signal));
  return fmt::to_string(fmt::join(list, ", "));
}

/// Whether it is a gate with one output, which depends on each of its one to six inputs.
bool is_gate(const CellType& cell) {
  return !cell.storage && cell.inputs >= 1 && cell.inputs <= 6 &&
         cell.pins.size() == cell.inputs + 1 &&
         cell.pins.back().function->support() == (1U << cell.inputs) - 1;
}

std::uint64_t table_of(const CellType& gate) { return gate.pins.back().function->truth_table(); }

constexpr std::uint64_t kBufferTable = 0xaaaaaaaaaaaaaaaa;

/// From the sharpest edge that its tables have.
double delay_of(const CellType& gate, std::size_t input, double load) {
  const std::vector<CellPin::Arc>& arcs = gate.pins.back().arcs;
  const double slew = arcs.empty() ? 0 : arcs[0].delay.slews[0];
  return std::max(gate.delay(input, gate.inputs, false, slew, load),
                  gate.delay(input, gate.inputs, true, slew, load));
}

/// The smallest that drives a tree's load in little more time than the fastest.
const CellType* choose_buffer(const CellLibrary& library) {
  std::vector<const CellType*> buffers;
  std::copy_if(
      library.usable().begin(), library.usable().end(), std::back_inserter(buffers),
      [](const CellType* cell) { return is_gate(*cell) && table_of(*cell) == kBufferTable; });
  const auto delay = [&](const CellType* cell) {
    return delay_of(*cell, 0, 16 * buffers[0]->pins[0].capacitance[1]);
  };
  for (const CellType* cell : buffers) {
    const auto is_far_faster = [&](const CellType* other) {
      return 1.5 * delay(other) < delay(cell);
    };
    if (std::none_of(buffers.begin(), buffers.end(), is_far_faster)) return cell;
  }
  return nullptr;
}

std::string genlib_formula(const LogicFunction& function) {
  std::vector<std::string> products;
  for (const auto [high, low] : function.products) {
    std::vector<std::string> literals;
    for (int pin = 0; pin < 6; ++pin) {
      if (((high | low) >> pin & 1) != 0)
        literals.push_back(fmt::format("{}p{}", (low >> pin & 1) != 0 ? "!" : "", pin));
    }
    products.push_back(fmt::to_string(fmt::join(literals, "*")));
  }
  return fmt::format("{}({})", function.is_inverted ? "!" : "", fmt::join(products, "+"));
}

}  // namespace

CellChoice::CellChoice(const CellLibrary& library) : buffer_(choose_buffer(library)) {
  choose_storage(library);
  if (!has_flip_flop_ || buffer_ == nullptr)
    throw InputError(library.path() + ": synthesis needs a library with a flip-flop and a buffer");
  choose_clock_gate(library);
  choose_logic(library);
}

std::string CellChoice::name_of(const CellType& cell) {
  cells_.push_back(&cell);
  return fmt::format("c{}", cells_.size() - 1);
}

// All cells start at zero. Yosys inverts a plain one that must start at one, and one with a reset
// gets that before anything counts.
void CellChoice::choose_storage(const CellLibrary& library) {
  for (const StorageKind& kind : kStorageKinds) {
    std::optional<StorageFit> best;
    for (const CellType* cell : library.usable()) {
      const std::optional<StorageFit> fit = fit_storage(*cell, kind);
      if (fit && (!best || fit->cost() < best->cost())) best = fit;
    }
    if (!best) continue;
    (kind.is_latch ? has_latch_ : has_flip_flop_) = true;
    const bool is_forced = kind.clear != nullptr || kind.preset != nullptr;
    legal_storage_ += fmt::format(" -cell {} {}", kind.type, is_forced ? "01" : "0");
    files_["storage.v"] += fmt::format(
        "module \\{} (input C, E, R, S, D, output Q);\n  wire y;\n  {} chosen ({});\n"
        "  assign Q = {}y;\nendmodule\n",
        kind.type, name_of(*best->cell), connections_of(best->signals),
        best->inverts_output ? "~" : "");
  }
}

void CellChoice::choose_clock_gate(const CellLibrary& library) {
  for (const CellType* cell : library.usable()) {
    if (!cell->is_clock_gate || cell->pins.size() != cell->inputs + 2) continue;
    std::map<std::size_t, std::string> signals = {{cell->inputs, "clk_o"}};
    for (std::size_t pin = 0; pin < cell->inputs; ++pin) {
      signals[pin] = cell->storage->clock.reads(pin)  ? "clk_i"
                     : cell->storage->data.reads(pin) ? "enable_i"
                                                      : "1'b0";
    }
    files_["clock_gate.v"] = fmt::format(
        "module fftsim_clock_gate (input clk_i, enable_i, output clk_o);\n  {} chosen ({});\n"
        "endmodule\n",
        name_of(*cell), connections_of(signals));
    return;
  }
}

// Areas and delays are given relative to the inverter, whose are 10 and 100.
void CellChoice::choose_logic(const CellLibrary& library) {
  std::map<std::pair<std::size_t, std::uint64_t>, const CellType*> gates;
  for (const CellType* cell : library.usable()) {
    if (is_gate(*cell)) gates.emplace(std::pair(cell->inputs, table_of(*cell)), cell);
  }
  const auto is_and_like = [](const auto& gate) {
    return gate.first.first == 2 && __builtin_popcountll(gate.first.second & 0xf) % 2 == 1;
  };
  if (gates.count({1, ~kBufferTable}) == 0 ||
      std::none_of(gates.begin(), gates.end(), is_and_like)) {
    throw InputError(library.path() +
                     ": synthesis needs a library with an inverter, and a NAND or a NOR gate");
  }
  const CellType& inverter = *gates.at({1, ~kBufferTable});
  const double load = 3 * inverter.pins[0].capacitance[1];
  const double unit_area = inverter.area > 0 ? inverter.area / 10 : 1;
  const double unit_delay = std::max(1e-6, delay_of(inverter, 0, load)) / 100;

  std::string& text = files_["cells.genlib"] =
      "GATE _const0_ 0 y=CONST0;\nGATE _const1_ 0 y=CONST1;\n";
  for (const auto& [function, gate] : gates) {
    text += fmt::format("GATE {} {:.2f} p{}={};\n", name_of(*gate), gate->area / unit_area,
                        gate->inputs, genlib_formula(*gate->pins.back().function));
    for (std::size_t pin = 0; pin < gate->inputs; ++pin) {
      text += fmt::format("  PIN p{0} UNKNOWN 1 999 {1:.0f} 0 {1:.0f} 0\n", pin,
                          std::max(1.0, delay_of(*gate, pin, load) / unit_delay));
    }
  }
}

}  // namespace fftsim
