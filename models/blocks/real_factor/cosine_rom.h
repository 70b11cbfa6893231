#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "models/blocks/real_factor/buses.h"
#include "models/blocks/real_factor/passes.h"

namespace fftsim::real_factor {

/// cos(pi r / N) for each row r below N / 2, in the algorithm's order. No word is negative, so none
/// has a sign bit. For the rotator, a second port reads the sine, which is the partner's cosine.
/// Latency: 1 clock.
class CosineRom {
 public:
  explicit CosineRom(const Config& config)
      : width_(config.fixed.twiddle_bits - 1),
        rotates_(config.rotates()),
        reading_stage_(config.unshift ? Controls::kRam : Controls::kFold),
        rows_(config),
        words_(config.half()) {
    for (int r = 0; r < config.half(); ++r) words_[rows_.rom_address(r)] = config.cosine(r);
  }

  void tick(bool enable, const Addresses& addresses, const Controls& controls) {
    if (!enable) return;
    const bool rotating = addresses.read_bin && rotates_;
    if ((controls.at(reading_stage_) & kMultiply) || rotating) cosine_ = words_[addresses.cosine];
    if (rotating) sine_ = addresses.cosine == 0 ? 0 : words_[rows_.partner(addresses.cosine)];
  }

  void reset() {}

  std::tuple<std::uint32_t, std::uint32_t> outputs() const { return {cosine_, sine_}; }

  PortList ports() const {
    return {{"enable_i"}, {"address_i"}, {"control_i"}, {"cosine_o", width_}, {"sine_o", width_}};
  }

  void list_registers(RegisterList& list) const {
    list.add("cosine_q", cosine_, width_);
    if (rotates_) list.add("sine_q", sine_, width_);
    list.rom_bits = words_.size() * width_;
    list.data_register = "cosine_q";
  }

 private:
  alignas(8) std::uint32_t cosine_ = 0;
  std::uint32_t sine_ = 0;
  int width_;
  bool rotates_;
  Controls::Stage reading_stage_;  // a clock ahead of the multiplier
  RowOrder rows_;
  std::vector<std::uint32_t> words_;
};

}  // namespace fftsim::real_factor
