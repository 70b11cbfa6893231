#pragma once

#include <memory>

#include "models/fixed/lanes.h"

namespace fftsim {

/// `Model<Datapath<Lanes>>` for `config`, on the first of the listed lanes that has `count` of them
/// and meets the `lane_needs` of the configuration. Each that is listed takes seconds to compile.
///
///     on_lanes<FastModel, Datapath, NarrowLanes<8>, WideLanes<4>, WideLanes<8>>(8, config)
template <template <class...> class Model, template <class> class Datapath, class First,
          class... Others, class Config>
[[gnu::cold]] auto on_lanes(int count, const Config& config) {
  using Chosen = Model<Datapath<First>>;
  using Pointer = std::unique_ptr<typename Chosen::Interface>;
  if constexpr (sizeof...(Others) > 0) {
    if (count != First::kLanes || !lane_needs(config).template are_met_by<First>())
      return on_lanes<Model, Datapath, Others...>(count, config);
  }
  return Pointer(std::make_unique<Chosen>(config));
}

/// The same, with the wide lanes of every count from 2 behind the `Faster` ones.
template <template <class...> class Model, template <class> class Datapath, class... Faster,
          class Config>
auto on_any_lanes(int count, const Config& config) {
  return on_lanes<Model, Datapath, Faster..., WideLanes<2>, WideLanes<4>, WideLanes<8>,
                  WideLanes<16>>(count, config);
}

}  // namespace fftsim
