#pragma once

#include <cstdint>

#include "models/blocks/common/input_port.h"
#include "models/blocks/common/output_port.h"
#include "models/blocks/prime/accumulator.h"
#include "models/blocks/prime/circulating_filter.h"
#include "models/blocks/prime/combiner.h"
#include "models/blocks/prime/input_permuter.h"
#include "models/blocks/prime/output_permuter.h"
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

  explicit SplitFilters(const Config& config)
      : pre_adder_{"pre_adder", PreAdder(config)},
        control_{"ring_control", RingControl(config)},
        cosine_{"cosine_filter", CirculatingFilter<FilterKind::kCosine>(config)},
        sine_{"sine_filter", CirculatingFilter<FilterKind::kSine>(config)} {}

  template <class Place>
  void connect(Place& place, const bool& enable, const Word& b, const Word& mirror, Word& u,
               Word& v) {
    place(pre_adder_, inputs(enable, b, mirror), outputs(s_, d_));
    place(control_, inputs(enable, s_), outputs(step_));
    place(cosine_, inputs(enable, s_, step_), outputs(u));
    place(sine_, inputs(enable, d_, step_), outputs(v));
  }

 private:
  Instance<PreAdder> pre_adder_;
  Instance<RingControl> control_;
  Instance<CirculatingFilter<FilterKind::kCosine>> cosine_;
  Instance<CirculatingFilter<FilterKind::kSine>> sine_;
  Word s_;
  Word d_;
  RingStep step_;
};

/// One complex filter, which gives u and leaves v zero.
class RaderFilter {
 public:
  static constexpr Variant kVariant = Variant::kRader;

  explicit RaderFilter(const Config& config)
      : control_{"ring_control", RingControl(config)},
        filter_{"complex_filter", CirculatingFilter<FilterKind::kComplex>(config)} {}

  template <class Place>
  void connect(Place& place, const bool& enable, const Word& b, const Word& /*mirror*/, Word& u,
               Word& /*v*/) {
    place(control_, inputs(enable, b), outputs(step_));
    place(filter_, inputs(enable, b, step_), outputs(u));
  }

 private:
  Instance<RingControl> control_;
  Instance<CirculatingFilter<FilterKind::kComplex>> filter_;
  RingStep step_;
};

/// A streaming DFT of prime length. It takes a sample a clock and gives the wanted bins, both in
/// natural order.
///
///     Datapath<SplitFilters> dft(Config{});
///     dft.ports.s_axis = word_of(sample);
///     clock_edge(dft, /*reset=*/false);
template <class Filters>
class Datapath {
 public:
  using Lanes = OneLane;

  /// Throws ConfigError, also if `Filters` is not the configuration's variant.
  explicit Datapath(const Config& config)
      : filters_(of_this_variant(config.validated())),
        input_port_{"input_port", InputPort<Lanes>(config.size)},
        accumulator_{"accumulator", {config.size, config.fixed.data_bits}},
        input_permuter_{"input_permuter", InputPermuter(config)},
        combiner_{"combiner", Combiner(config)},
        output_permuter_{"output_permuter", OutputPermuter(config)},
        output_port_{"output_port",
                     {config.output_bits(), static_cast<int>(config.output_bins().size()), false,
                      config.size}} {
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    bool& enable = ports.s_axis_tready;
    place(input_port_, inputs(enable, ports.s_axis, ports.s_axis_tlast),
          outputs(frame_start_, ports.tlast_error));
    place(accumulator_, inputs(enable, ports.s_axis, frame_start_, closing_),
          outputs(first_, sum_));
    place(input_permuter_, inputs(enable, ports.s_axis), outputs(b_, mirror_));
    filters_.connect(place, enable, b_, mirror_, u_, v_);
    place(combiner_, inputs(enable, u_, v_, first_, sum_), outputs(pair_, closing_));
    place(output_permuter_, inputs(enable, pair_), outputs(bin_, index_));
    place(output_port_, inputs(bin_, index_, ports.m_axis_tready),
          outputs(ports.m_axis, ports.m_axis_label, enable));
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
  Word first_;
  Word sum_;
  Word b_;
  Word mirror_;
  Word u_;
  Word v_;
  Word bin_;
  BinPair pair_;
  std::uint32_t index_ = 0;
  bool frame_start_ = false;
  bool closing_ = false;
};

}  // namespace fftsim::prime
