#pragma once

#include <cstdint>
#include <string>

#include "models/blocks/filter/coefficient_generator.h"
#include "models/blocks/filter/lane_fit.h"
#include "models/systemc/assembly.h"
#include "models/systemc/filter/complex_filter.h"

namespace fftsim::filter::modules {

/// Stores V, W and H, and gives C1 / 2 and C2 / 2 for the bins of `group_i`, 3 clocks after
/// `reading_i`. It is made of the modules `tables`, `c1` and `c2`. `cfg_i` loads the tables.
///
///     CoefficientGenerator<> generator("coefficient_generator", config);
///     generator.group_i(group);
///     generator.c1_o(c1);
template <class Lanes = WideLanes<8>>
class CoefficientGenerator : public Assembly {
 public:
  sc_core::sc_in<bool> clk_i{"clk_i"};
  sc_core::sc_in<bool> rst_ni{"rst_ni"};
  sc_core::sc_in<bool> enable_i{"enable_i"};
  sc_core::sc_in<bool> reading_i{"reading_i"};
  sc_core::sc_in<std::uint32_t> group_i{"group_i"};
  sc_core::sc_in<bool> frame_start_i{"frame_start_i"};
  sc_core::sc_in<TableWrite> cfg_i{"cfg_i"};
  sc_core::sc_out<Beat<Lanes>> c1_o{"c1_o"};
  sc_core::sc_out<Beat<Lanes>> c2_o{"c2_o"};
  sc_core::sc_out<bool> cfg_ready_o{"cfg_ready_o"};

  /// Throws ConfigError.
  CoefficientGenerator(const sc_core::sc_module_name& name, const Config& config)
      : CoefficientGenerator(name, filter::CoefficientGenerator<Lanes>(suited<Lanes>(config))) {}

  [[gnu::cold]] CoefficientGenerator(const sc_core::sc_module_name& name,
                                     filter::CoefficientGenerator<Lanes>&& blocks)
      : Assembly(name) {
    std::tuple<bool, bool, std::uint32_t, bool, TableWrite, Beat<Lanes>, Beat<Lanes>, bool> wires;
    auto& [enable, reading, group, frame_start, cfg, c1, c2, cfg_ready] = wires;
    expose(&enable, enable_i);
    expose(&reading, reading_i);
    expose(&group, group_i);
    expose(&frame_start, frame_start_i);
    expose(&cfg, cfg_i);
    expose(&c1, c1_o);
    expose(&c2, c2_o);
    expose(&cfg_ready, cfg_ready_o);
    const Placer<Lanes> place = {*this};
    blocks.connect_blocks(place, enable, reading, group, frame_start, cfg, c1, c2, cfg_ready);
    bind_all(clk_i, rst_ni);
  }

 private:
  std::string path_of(const std::string& block) const override {
    const std::size_t dot = block.find('.');
    return dot == std::string::npos ? "tables" : block.substr(dot + 1);
  }
};

}  // namespace fftsim::filter::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::filter::CoefficientGenerator<Lanes>> {
  using Type = filter::modules::CoefficientGenerator<Lanes>;
};
