#pragma once

#include <cstdint>
#include <optional>

#include "models/blocks/common/input_port.h"
#include "models/blocks/common/output_port.h"
#include "models/blocks/prime/accumulator.h"
#include "models/blocks/prime/circulating_filter.h"
#include "models/blocks/prime/combiner.h"
#include "models/blocks/prime/input_permuter.h"
#include "models/blocks/prime/output_permuter.h"
#include "models/blocks/prime/output_queue.h"
#include "models/blocks/prime/pre_adder.h"
#include "models/blocks/prime/ring_control.h"
#include "models/blocks/wiring.h"
#include "models/config/config_error.h"
#include "models/config/prime.h"

namespace fftsim::prime {

/// The pre-adder and two real filters, which give u and v.
class SplitFilters {
 public:
  static constexpr Variant kVariant = Variant::kSplit;

  struct Wires {
    Word s;
    Word d;
    RingStep step;
  };

  explicit SplitFilters(const Config& config)
      : pre_adder_{"pre_adder", PreAdder(config)},
        control_{"ring_control", RingControl(config)},
        cosine_{"cosine_filter", CirculatingFilter<FilterKind::kCosine>(config)},
        sine_{"sine_filter", CirculatingFilter<FilterKind::kSine>(config)} {}

  template <class Place>
  void connect(Place& place, Wires& wires, const bool& enable, const Word& b, const Word& mirror,
               Word& u, Word& v) {
    auto& [s, d, step] = wires;
    place(pre_adder_, inputs(enable, b, mirror), outputs(s, d));
    place(control_, inputs(enable, s), outputs(step));
    place(cosine_, inputs(enable, s, step), outputs(u));
    place(sine_, inputs(enable, d, step), outputs(v));
  }

 private:
  Instance<PreAdder> pre_adder_;
  Instance<RingControl> control_;
  Instance<CirculatingFilter<FilterKind::kCosine>> cosine_;
  Instance<CirculatingFilter<FilterKind::kSine>> sine_;
};

/// One complex filter, which gives u and leaves v zero.
class RaderFilter {
 public:
  static constexpr Variant kVariant = Variant::kRader;

  struct Wires {
    RingStep step;
  };

  explicit RaderFilter(const Config& config)
      : control_{"ring_control", RingControl(config)},
        filter_{"complex_filter", CirculatingFilter<FilterKind::kComplex>(config)} {}

  template <class Place>
  void connect(Place& place, Wires& wires, const bool& enable, const Word& b,
               const Word& /*mirror*/, Word& u, Word& /*v*/) {
    place(control_, inputs(enable, b), outputs(wires.step));
    place(filter_, inputs(enable, b, wires.step), outputs(u));
  }

 private:
  Instance<RingControl> control_;
  Instance<CirculatingFilter<FilterKind::kComplex>> filter_;
};

/// A streaming DFT of prime length. It takes a sample a clock and gives the wanted bins, both in
/// natural order unless the bins are to be `unordered`.
///
///     Datapath<SplitFilters> dft(Config{});
///     dft.ports.s_axis = word_of(sample);
///     clock_edge(dft, /*reset=*/false);
template <class Filters>
class Datapath {
 public:
  using Lanes = OneLane;

  struct Wires {
    typename Filters::Wires filters;
    Word first;
    Word sum;
    Word b;
    Word mirror;
    Word u;
    Word v;
    Word bin;
    BinPair pair;
    std::uint32_t index = 0;
    bool frame_start = false;
    bool closing = false;
  };

  /// Throws ConfigError, also if `Filters` is not the configuration's variant.
  [[gnu::cold]] explicit Datapath(const Config& config)
      : filters_(of_this_variant(config.validated())),
        input_port_{"input_port", InputPort<Lanes>(config.size)},
        accumulator_{"accumulator", {config.size, config.fixed.data_bits}},
        input_permuter_{"input_permuter", InputPermuter(config)},
        combiner_{"combiner", Combiner(config)},
        output_permuter_{"output_permuter", OutputPermuter(config)},
        output_port_{"output_port",
                     {config.output_bits(), static_cast<int>(config.output_bins().size()), false,
                      config.size}} {
    if (config.unordered)
      queue_.emplace(Instance<OutputQueue>{"output_queue", OutputQueue(config)});
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    connect(place, ports, wires_);
  }

  /// Connects the blocks by the caller's ports and wires.
  template <class Place>
  void connect(Place& place, Ports<Lanes>& edge, Wires& wires) {
    bool& enable = edge.s_axis_tready;
    place(input_port_, inputs(enable, edge.s_axis, edge.s_axis_tlast),
          outputs(wires.frame_start, edge.tlast_error));
    place(accumulator_, inputs(enable, edge.s_axis, wires.frame_start, wires.closing),
          outputs(wires.first, wires.sum));
    place(input_permuter_, inputs(enable, edge.s_axis), outputs(wires.b, wires.mirror));
    filters_.connect(place, wires.filters, enable, wires.b, wires.mirror, wires.u, wires.v);
    place(combiner_, inputs(enable, wires.u, wires.v, wires.first, wires.sum),
          outputs(wires.pair, wires.closing));
    if (queue_) {
      place(*queue_, inputs(enable, wires.pair), outputs(wires.bin, wires.index));
    } else {
      place(output_permuter_, inputs(enable, wires.pair), outputs(wires.bin, wires.index));
    }
    place(output_port_, inputs(wires.bin, wires.index, edge.m_axis_tready),
          outputs(edge.m_axis, edge.m_axis_label, enable));
  }

  Ports<Lanes> ports;

 private:
  static const Config& of_this_variant(const Config& config) {
    if (config.variant != Filters::kVariant) {
      throw ConfigError("variant", "use SplitFilters for split, and RaderFilter for rader");
    }
    return config;
  }

  Filters filters_;
  Instance<InputPort<Lanes>> input_port_;
  Instance<Accumulator> accumulator_;
  Instance<InputPermuter> input_permuter_;
  Instance<Combiner> combiner_;
  Instance<OutputPermuter> output_permuter_;
  Instance<OutputPort<Lanes>> output_port_;
  std::optional<Instance<OutputQueue>> queue_;  // in place of the output permuter
  Wires wires_;
};

}  // namespace fftsim::prime
