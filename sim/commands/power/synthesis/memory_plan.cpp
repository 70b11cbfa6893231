#include "sim/commands/power/synthesis/memory_plan.h"

#include <algorithm>
#include <functional>

#include "models/fixed/word.h"
#include "sim/commands/power/liberty/ram_model.h"
#include "sim/commands/power/netlist/macro_cell.h"
#include "sim/commands/power/synthesis/yosys.h"

namespace fftsim {

namespace {

bool has_digit(const Circuit::Cell& ram, const char* parameter, char digit) {
  return ram.parameters.at(parameter).find(digit) != std::string::npos;
}

bool is_one_net(const std::vector<NetId>& nets) {
  return std::adjacent_find(nets.begin(), nets.end(), std::not_equal_to()) == nets.end();
}

/// What keeps it from being a plain array of words, if anything does.
const char* oddity_of(const Circuit::Cell& ram) {
  if (ram.number("WR_PORTS") > 1) return "it is written in several places at once";
  if (!is_one_net(ram.ports.at("WR_EN").nets)) return "parts of its words are written alone";
  if (has_digit(ram, "INIT", '1')) return "it has initial values";
  if (has_digit(ram, "WR_CLK_ENABLE", '0') || has_digit(ram, "WR_CLK_POLARITY", '0'))
    return "it is not written on a rising edge";
  return nullptr;
}

bool reads_on_the_clock(const Circuit::Cell& ram) {
  const std::vector<NetId>& clocks = ram.ports.at("RD_CLK").nets;
  return !has_digit(ram, "RD_CLK_ENABLE", '0') && !has_digit(ram, "RD_CLK_POLARITY", '0') &&
         is_one_net(clocks) && clocks.at(0) == ram.ports.at("WR_CLK").nets.at(0);
}

}  // namespace

MemoryPlan::MemoryPlan(const Circuit::Cell& ram, const RamSettings& settings,
                       const CellLibrary& library)
    : words_(ram.number("OFFSET") + ram.number("SIZE")),
      bits_(ram.number("WIDTH")),
      is_plain_(oddity_of(ram) == nullptr) {
  if (!settings.wants_macro(ram.number("SIZE") * bits_)) return;
  if (!is_plain_ || !reads_on_the_clock(ram)) {
    obstacle_ = is_plain_ ? "what it reads does not go straight into a register" : oddity_of(ram);
  } else if (settings.macros.empty()) {
    const std::size_t columns = (bits_ - 1) / kMostModelBits + 1;
    macro_ = modelled_ram(std::min(words_, kMostModelWords), (bits_ - 1) / columns + 1, library);
  } else {
    const auto cost = [&](const RamMacro& macro) {
      const auto across = static_cast<double>(columns(macro));
      return std::pair(static_cast<double>(rows(macro)) * across * macro.area,
                       across * (macro.read_pj + macro.write_pj));
    };
    macro_ =
        *std::min_element(settings.macros.begin(), settings.macros.end(),
                          [&](const RamMacro& a, const RamMacro& b) { return cost(a) < cost(b); });
  }
}

void MemoryPlan::add_rules(BuildInputs& files, std::set<std::string>& conditions) const {
  if (!macro_) {
    if (!is_plain_) return;
    conditions.insert("plain_ram");
    files["ram.v"] = yosys_file("ram.v");
    return;
  }
  const MacroPins pins(*macro_);
  const std::map<std::string, std::string> values = {
      {"address_bits", std::to_string(std::max(1, ceil_log2(words_)))},
      {"bits", std::to_string(bits_)},
      {"rows", std::to_string(rows(*macro_))},
      {"columns", std::to_string(columns(*macro_))},
      {"tile_address_bits", std::to_string(macro_->address_bits)},
      {"tile_bits", std::to_string(macro_->bits)},
      {"read_address", std::to_string(pins.read_address)},
      {"write_data", std::to_string(pins.write_data)},
      {"read_data", std::to_string(pins.read_data)}};
  conditions.insert("macros");
  for (const char* name : {"macro.txt", "tiles.v"}) files[name] = yosys_file(name, values);
}

}  // namespace fftsim
