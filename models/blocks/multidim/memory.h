#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "models/blocks/in_place/ram_bank.h"
#include "models/blocks/multidim/buses.h"
#include "models/config/multidim.h"

namespace fftsim::multidim {

/// A frame in 2^n banks, between two crossbars. Read latency: 1 clock.
///
/// Bit i of a point's bank is the parity of its coordinate i, and its row is its coordinates
/// without their lowest bits. Points whose coordinates differ in one bit each thus lie in different
/// banks; if two points of a clock do not, `tick` throws std::logic_error.
///
/// Sample i of a frame is stored at i with the bits of each coordinate reversed, and gains the
/// guard bits. Samples and bins pass through lane 0.
///
/// Outputs: the points of a butterfly, and a bin.
template <class Lanes>
class BankedMemory {
 public:
  explicit BankedMemory(const Config& config)
      : banks_(make_banks(config, std::make_index_sequence<kBanks>())),
        data_bits_(config.fixed.data_bits),
        guard_scale_(1 << config.fixed.guard_bits),
        places_(config.frame_samples()),
        sample_places_(config.frame_samples()) {
    // Each bit of a position flips some bits of its place, so the tables grow by doubling.
    const int bits = config.size_bits();
    const auto place_of_bit = [bits](int axis, int bit) {
      return (bit == 0 ? 0 : kBanks << (axis * (bits - 1) + bit - 1)) | 1U << axis;
    };
    for (std::uint32_t known = 1, i = 0; known < places_.size(); known *= 2, ++i) {
      for (std::uint32_t position = 0; position < known; ++position) {
        places_[known + position] = places_[position] ^ place_of_bit(i / bits, i % bits);
        sample_places_[known + position] =
            sample_places_[position] ^ place_of_bit(i / bits, bits - 1 - i % bits);
      }
    }
  }

  void tick(bool enable, const Step& step, const Word& sample, const Addresses<Lanes>& addresses,
            const Beat<Lanes>& results) {
    if (enable) {
      points_valid_ = addresses.reading;
      valid_ = step.unload;
      overflow_ = step.unload && step.overflow;
      if (step.unload) read(0, places_[step.index]);
      if (addresses.reading) {
        for_each_point(addresses.read,
                       [this](int lane, std::uint32_t place) { read(lane, place); });
      }
      if (results.valid) {
        for_each_point(addresses.write, [&](int lane, std::uint32_t place) {
          write(place, {*results.data.re.address(lane), *results.data.im.address(lane)});
        });
      }
    }
    if (step.load && sample.valid) {
      const Sample value = in_place::sample_of(sample);
      write(sample_places_[step.index], {value.re * guard_scale_, value.im * guard_scale_});
    }
  }

  void reset() { points_valid_ = valid_ = false; }

  std::tuple<Beat<Lanes>, Word> outputs() const {
    const auto word = [this](int lane) -> const Cell& { return banks_[sources_[lane]].word(); };
    if (points_valid_) return {{gather<Lanes>(word), true, false}, Word()};
    return {Beat<Lanes>(), in_place::word_of(word(0), valid_, overflow_)};
  }

  PortList ports() const {
    const int width = banks_[0].width();
    return {{"enable_i"}, {"step_i"},          {"sample_i", data_bits_}, {"address_i"},
            {"result_i"}, {"points_o", width}, {"bin_o", width}};
  }

  void list_registers(RegisterList& list) const {
    for (std::uint32_t i = 0; i < kBanks; ++i) {
      const std::string index = "[" + std::to_string(i) + "]";
      banks_[i].list_registers(list, "bank" + index + ".ram.");
      list.add("source_q" + index, sources_[i], ceil_log2(kBanks));
    }
    list.add("points_valid_q", points_valid_);
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    list.valid = {"valid_q", 0};
    list.data_register = "bank[0].ram.re_q";
  }

 private:
  using Bank = in_place::RamBank<typename Lanes::Element>;
  using Cell = typename Bank::Cell;

  static constexpr std::uint32_t kBanks = Lanes::kLanes;

  template <std::size_t... I>
  static std::array<Bank, kBanks> make_banks(const Config& config, std::index_sequence<I...>) {
    const std::size_t rows = std::max(2U, config.frame_samples() / kBanks);
    return {(static_cast<void>(I), Bank(rows, config.word_bits()))...};
  }

  template <class Access>
  void for_each_point(const Lanes& positions, const Access& access) {
    std::uint32_t busy = 0;
    for (int lane = 0; lane < Lanes::kLanes; ++lane) {
      const std::uint32_t place = places_[*positions.address(lane)];
      busy |= 1U << place % kBanks;
      access(lane, place);
    }
    if (busy != low_mask(kBanks)) throw std::logic_error("two points of a clock share a bank");
  }

  void read(int lane, std::uint32_t place) {
    sources_[lane] = place % kBanks;
    banks_[place % kBanks].read(place / kBanks);
  }

  void write(std::uint32_t place, const Cell& value) {
    banks_[place % kBanks].write(place / kBanks, value);
  }

  alignas(32) std::array<std::uint8_t, kBanks> sources_{};  // the bank that each lane read last
  bool points_valid_ = false;
  bool valid_ = false;
  bool overflow_ = false;
  std::array<Bank, kBanks> banks_;
  int data_bits_;
  typename Lanes::Element guard_scale_;
  std::vector<std::uint32_t> places_;         // {row, bank} of each position
  std::vector<std::uint32_t> sample_places_;  // the same for each sample
};

}  // namespace fftsim::multidim
