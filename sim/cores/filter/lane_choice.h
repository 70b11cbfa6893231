#pragma once

#include <memory>

#include "models/blocks/filter/datapath.h"
#include "sim/engines/model.h"

namespace fftsim::filter {

/// A `Wrapper` around the datapath for `config`, on wide lanes.
template <class Base, template <class...> class Wrapper, int Count = 2>
std::unique_ptr<Base> wrap_wide_datapath(const Config& config) {
  if constexpr (Count < 16) {
    if (config.fft.lanes > Count) return wrap_wide_datapath<Base, Wrapper, 2 * Count>(config);
  }
  using Wide = Datapath<WideLanes<Count>>;
  return std::make_unique<Wrapper<Wide>>(Wide(config));
}

/// The fast engine's model on narrow lanes, or null if they cannot run `config`.
std::unique_ptr<SteppedModel> make_narrow_model(const Config& config);

}  // namespace fftsim::filter
