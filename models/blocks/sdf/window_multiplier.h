#pragma once

#include <cstdint>
#include <vector>

#include "models/blocks/common/scaler.h"
#include "models/blocks/common/side_band.h"
#include "models/config/sdf.h"

namespace fftsim::sdf {

/// Multiplies each sample of a frame by its weight, from a ROM. It has registers for the factors,
/// the products and the result. Latency: 3 clocks.
template <class Lanes>
class WindowMultiplier {
 public:
  explicit WindowMultiplier(const Config& config)
      : side_(2, config.window_scale().tag_bits),
        scaler_(config.window_scale(), config.fixed),
        width_(config.fixed.data_bits),
        twiddle_bits_(config.fixed.twiddle_bits) {
    const std::vector<std::int32_t> words = config.window.words(config.size, twiddle_bits_);
    for (int first = 0; first < config.size; first += Lanes::kLanes)
      rom_.push_back(Lanes::generate([&](int lane) { return words[first + lane]; }));
  }

  void tick(bool enable, const TaggedBeat<Lanes>& beat) {
    if (!enable) return;
    scaler_.step(side_.valid(), side_.overflow(), side_.tag(), products_);
    if ((side_.advance(beat) & 2U) != 0)
      products_ = {multiply(x_.re, weights_), multiply(x_.im, weights_)};
    if (!beat.valid) return;
    x_ = beat.data;
    weights_ = rom_[count_];
    count_ = (count_ + 1) & (rom_.size() - 1);
  }

  void reset() {
    side_.reset();
    scaler_.reset();
    count_ = 0;
  }

  TaggedBeat<Lanes> outputs() const { return scaler_.outputs(); }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i", width_, side_.tag_bits()}, scaler_.output_port()};
  }

  void list_registers(RegisterList& list) const {
    side_.list_registers(list);
    list.add("count_q", count_, ceil_log2(static_cast<std::int64_t>(rom_.size())));
    list.add_lanes("x_", x_, width_);
    list.add_each("weight_q", weights_, twiddle_bits_, [](int) { return true; });
    list.add_lanes("product_", products_, width_ + twiddle_bits_ - 1);
    scaler_.list_registers(list);
    list.rom_bits = rom_.size() * Lanes::kLanes * twiddle_bits_;
  }

 private:
  ComplexLanes<Lanes> x_;
  Lanes weights_;
  ComplexLanes<Products<Lanes>> products_;
  std::uint32_t count_ = 0;
  SideBand<> side_;
  Scaler<Lanes, Products<Lanes>> scaler_;
  std::vector<Lanes> rom_;
  int width_;
  int twiddle_bits_;
};

}  // namespace fftsim::sdf
