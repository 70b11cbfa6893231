#pragma once

#include "models/blocks/mixed_radix/map_buffer.h"
#include "models/blocks/mixed_radix/suited.h"
#include "models/systemc/mixed_radix/stalling_module.h"

namespace fftsim::mixed_radix::modules {

/// Turns the samples from natural order into that of the stages, or the bins back.
///
///     InputBuffer<> buffer("input_buffer", config);
///     buffer.beat_i(samples);
///     buffer.enable_o(ready);
template <class Lanes, Map TheMap>
class MapBuffer : public StallingModule<Lanes, mixed_radix::MapBuffer<Lanes, TheMap>> {
  using Block = mixed_radix::MapBuffer<Lanes, TheMap>;
  using Base = StallingModule<Lanes, Block>;

 public:
  using Base::Base;

  /// Throws ConfigError.
  MapBuffer(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, Block(suited<Lanes>(config))) {}
};

template <class Lanes = WideLanes<1>>
using InputBuffer = MapBuffer<Lanes, Map::kSamples>;
template <class Lanes = WideLanes<1>>
using OutputBuffer = MapBuffer<Lanes, Map::kBins>;

}  // namespace fftsim::mixed_radix::modules

template <class Lanes, fftsim::mixed_radix::Map TheMap>
struct fftsim::NamedModule<fftsim::mixed_radix::MapBuffer<Lanes, TheMap>> {
  using Type = mixed_radix::modules::MapBuffer<Lanes, TheMap>;
};
