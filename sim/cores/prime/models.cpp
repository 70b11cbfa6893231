// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/prime.h"
#include "sim/cores/prime/core.h"
#include "sim/harness/engines/fast_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::prime {
namespace {

/// A datapath's blocks, with ports and wires of its own. As a local variable it lets the compiler
/// pass a word from block to block in the processor's registers, and drop what no block reads.
template <class Filters>
struct LocalWiring {
  using Lanes = OneLane;

  explicit LocalWiring(Datapath<Filters>& blocks) : datapath(blocks) { settle(*this); }

  template <class Place>
  void connect(Place&& place) {
    datapath.connect(place, ports, wires);
  }

  Datapath<Filters>& datapath;
  Ports<OneLane> ports;
  typename Datapath<Filters>::Wires wires;
};

/// Compiles the whole edge for the vector unit, and keeps nothing but the blocks' registers from
/// one edge to the next.
template <class Filters>
class VectorModel : public CopyableModel {
 public:
  explicit VectorModel(const Config& config) : datapath_(config) {
    probe_ = {"fast", block_states(datapath_), {}};
  }

  void edge(const InputPins& pins) override {
    if (probe_.pins.ready && pins.valid && pins.ready && !pins.reset) {
      simd::run([this, &pins] { tick</*Streams=*/true>(pins); });
    } else {
      simd::run([this, &pins] { tick</*Streams=*/false>(pins); });
    }
  }

  [[gnu::cold]] void copy_state(const Model& other) override {
    datapath_ = dynamic_cast<const VectorModel&>(other).datapath_;
    sample();
  }

  void refresh() override { sample(); }

 private:
  void settle_wires() override { settle(datapath_); }

  /// Most edges stream: they take a sample, with no stall and no reset. Compiled for that case
  /// alone, the blocks test none of it.
  template <bool Streams>
  void tick(const InputPins& pins) {
    LocalWiring<Filters> wiring(datapath_);
    Ports<OneLane>& ports = wiring.ports;
    ports.s_axis = input_beat<OneLane>(pins);
    ports.s_axis_tlast = pins.last;
    ports.m_axis_tready = pins.ready;
    if constexpr (Streams) ports.s_axis.valid = ports.s_axis_tready = ports.m_axis_tready = true;

    // A block's outputs are read again just before it ticks, so that few words are held at a time.
    wiring.connect([](auto& instance, const auto& in, auto out) {
      out = std::tuple(instance.block.outputs());
      std::apply([&](const auto&... values) { instance.block.tick(values...); }, in);
    });
    if (!Streams && pins.reset) {
      wiring.connect([](auto& instance, const auto&, const auto&) { instance.block.reset(); });
    }
    sample();
  }

  void sample() {
    const Ports<OneLane> ports = LocalWiring<Filters>(datapath_).ports;
    read_output_beat(ports.m_axis, ports.m_axis_label, probe_.pins);
    // The testbench loads the bin as a whole, and would have to wait for two stores.
    const Bin bin = bin_of(ports.m_axis);
    store_vector(simd::Vector<std::int64_t, 2>{bin.re, bin.im}, probe_.pins.bins.data());
    probe_.pins.ready = ports.s_axis_tready;
    probe_.pins.tlast_error = ports.tlast_error;
  }

  Datapath<Filters> datapath_;
};

template <class Filters>
std::unique_ptr<SteppedModel> fastest_model(const Config& config) {
  if (simd::available()) return std::make_unique<VectorModel<Filters>>(config);
  return std::make_unique<FastModel<Datapath<Filters>>>(config);
}

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  return config.split() ? fastest_model<SplitFilters>(config) : fastest_model<RaderFilter>(config);
}

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  using Split = Datapath<SplitFilters>;
  using Rader = Datapath<RaderFilter>;
  if (config.split()) return std::make_unique<SystemcCore<Split>>(config);
  return std::make_unique<SystemcCore<Rader>>(config);
}

}  // namespace fftsim::prime
