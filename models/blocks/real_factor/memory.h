#pragma once

#include <cstdint>
#include <vector>

#include "models/blocks/in_place/ram_bank.h"
#include "models/blocks/real_factor/buses.h"
#include "models/blocks/real_factor/passes.h"
#include "models/config/real_factor.h"

namespace fftsim::real_factor {

/// The one RAM. It stores the samples with guard bits appended, and then the butterfly's results.
/// The samples go in natural order, or for `unshift` where the passes leave the bins.
/// Read latency: 1 clock.
///
/// Output: the word that was read, which is valid if it is a bin for the rotator.
template <class Part>
class WorkingMemory {
 public:
  explicit WorkingMemory(const Config& config)
      : data_bits_(config.fixed.data_bits),
        unit_(power_of_two(config.fixed.guard_bits)),
        ram_(config.size, config.word_bits()),
        places_(config.size) {
    const RowOrder rows(config);
    const std::uint32_t half = config.half();
    for (std::uint32_t k = 0; k < places_.size(); ++k)
      places_[k] = config.unshift ? (k & half) | rows.rom_address(k % half) : k;
  }

  void tick(bool enable, const Step& step, const Word& sample, const Addresses& addresses,
            const Controls& controls, const Word& result) {
    if (enable) {
      if ((controls.at(Controls::kRam) & kValid) || addresses.read_bin) ram_.read(addresses.read);
      bin_ = addresses.read_bin;
    }
    if (step.load) {
      if (!sample.valid) return;
      ram_.write(places_[step.index],
                 parts<Part>(sample.data.re[0] * unit_, sample.data.im[0] * unit_));
    } else if (enable && result.valid) {
      ram_.write(addresses.write, parts<Part>(result.data.re[0], result.data.im[0]));
    }
  }

  void reset() { bin_ = false; }

  Word outputs() const { return word_of(ram_.word(), bin_); }

  PortList ports() const {
    return {{"enable_i"},  {"step_i"},   {"sample_i", data_bits_}, {"address_i"},
            {"control_i"}, {"result_i"}, {"beat_o", ram_.width()}};
  }

  void list_registers(RegisterList& list) const {
    list.add("bin_q", bin_);
    ram_.list_registers(list);
    list.valid = {"bin_q", 0};
    list.data_register = "re_q";
  }

 private:
  alignas(32) bool bin_ = false;
  int data_bits_;
  std::int64_t unit_;
  in_place::RamBank<Part> ram_;
  std::vector<std::uint32_t> places_;  // of each sample
};

}  // namespace fftsim::real_factor
