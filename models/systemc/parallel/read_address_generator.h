#pragma once

#include "models/blocks/parallel/address_generator.h"
#include "models/blocks/parallel/geometry.h"
#include "models/systemc/block_module.h"

namespace fftsim::parallel::modules {

/// The patent's read addresses: `group_o` steps through the output order on each enabled edge with
/// `advance_i`. `cfg_i` loads another order, for the frames from the next `frame_start_i` on.
///
///     ReadAddressGenerator generator("generator", config);
///     generator.advance_i(reading);
///     generator.group_o(read_address);
class ReadAddressGenerator : public ModuleAround<WideLanes<1>, parallel::AddressGenerator> {
  using Base = ModuleAround<WideLanes<1>, parallel::AddressGenerator>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(inputs);
  sc_core::sc_in<bool>& advance_i = std::get<1>(inputs);
  sc_core::sc_in<bool>& frame_start_i = std::get<2>(inputs);
  sc_core::sc_in<TableWrite>& cfg_i = std::get<3>(inputs);
  sc_core::sc_out<std::uint32_t>& group_o = std::get<0>(outputs);
  sc_core::sc_out<bool>& cfg_ready_o = std::get<1>(outputs);

  using Base::Base;

  /// Throws ConfigError.
  ReadAddressGenerator(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, AddressGenerator(suited(config, config.lanes, false).order)) {}
};

}  // namespace fftsim::parallel::modules

template <>
struct fftsim::NamedModule<fftsim::parallel::AddressGenerator> {
  using Type = parallel::modules::ReadAddressGenerator;
};
