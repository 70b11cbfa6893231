#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/common/table_pages.h"
#include "models/config/filter.h"
#include "models/fixed/coefficient.h"

namespace fftsim::filter {

/// Holds V, W and H, and reads them for the bins t + G i of group t. Latency: 1 clock.
/// After reset all three are 1.
///
/// The host writes {im, re} of bin k to address {0, k} for V, {1, k} for W and {2, k} for H, all of
/// them, and commits. They apply from the next frame that the core accepts.
///
/// Outputs: V + W, V - W, H, and `cfg_ready`.
template <class Lanes>
class ResponseTables {
 public:
  explicit ResponseTables(const Config& config)
      : bits_(config.fft.fixed.twiddle_bits),
        group_bits_(config.fft.group_bits()),
        groups_(config.fft.groups()) {
    for (std::vector<Cell>& table : cells_) table.resize(std::size_t{2} * groups_ * kLanes);
  }

  void tick(bool enable, bool reading, std::uint32_t group, bool frame_start,
            const TableWrite& cfg) {
    const bool advance = enable && reading;
    if (enable) valid_ = reading;
    if (advance) read(group);
    if (cfg.valid && pages_.ready()) write(cfg);
    pages_.tick(frame_start, advance && step_ == groups_ - 1, cfg.commit);
    if (advance) step_ = (step_ + 1) & (groups_ - 1);
  }

  void reset() {
    step_ = 0;
    valid_ = false;
    pages_.reset();
  }

  std::tuple<Beat<Lanes>, Beat<Lanes>, Beat<Lanes>, bool> outputs() const {
    const auto& [v, w, h] = words_;
    return {Beat<Lanes>{{v.re + w.re, v.im + w.im}, valid_, false},
            Beat<Lanes>{{v.re - w.re, v.im - w.im}, valid_, false}, Beat<Lanes>{h, valid_, false},
            pages_.ready()};
  }

  PortList ports() const {
    const int address_bits = ceil_log2(kTables * groups_ * kLanes);
    return {{"enable_i"},
            {"reading_i"},
            {"group_i", group_bits_},
            {"frame_start_i"},
            {"cfg_i", address_bits, 2 * bits_},
            {"sum_o", bits_ + 1},
            {"difference_o", bits_ + 1},
            {"h_o", bits_},
            {"cfg_ready_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("step_q", step_, group_bits_);
    list.add("valid_q", valid_);
    pages_.list_registers(list);
    for (std::size_t table = 0; table < kTables; ++table) {
      const std::string name(1, "vwh"[table]);
      list.add_lanes(name + "_", words_[table], bits_);
      for (int bank = 0; bank < kLanes; ++bank) {
        list.memories.push_back({"bank[" + std::to_string(bank) + "]." + name + "_q", 2 * groups_,
                                 Field{&cells_[table][bank].re, sizeof(Cell::re), bits_}, 2,
                                 kLanes * sizeof(Cell), &written_});
      }
    }
    list.data_register = "h_re_q[0]";
  }

 private:
  static constexpr int kLanes = Lanes::kLanes;
  static constexpr std::size_t kTables = 3;
  using Element = typename Lanes::Element;
  using Cell = Complex<Element>;

  void read(std::uint32_t group) {
    if (!pages_.use_table()) {
      words_.fill({Lanes::all(power_of_two(coefficient_fraction_bits(bits_))), Lanes()});
      return;
    }
    const std::size_t first = std::size_t{(pages_.page() ? groups_ : 0) + group} * kLanes;
    for (std::size_t table = 0; table < kTables; ++table) {
      const Cell* row = &cells_[table][first];
      words_[table] = load_row<Lanes>(row);
    }
  }

  void write(const TableWrite& cfg) {
    const std::uint32_t lane = (cfg.address >> group_bits_) % kLanes;
    const std::uint32_t table = (cfg.address >> group_bits_) / kLanes % 4;
    if (table == kTables) return;
    const auto component = [this](std::uint64_t field) {
      const std::int64_t sign = power_of_two(bits_ - 1);
      return static_cast<Element>((static_cast<std::int64_t>(field & low_mask(bits_)) ^ sign) -
                                  sign);
    };
    written_ = (pages_.page() ? 0 : groups_) + (cfg.address & (groups_ - 1));
    cells_[table][written_ * kLanes + lane] = {component(cfg.data), component(cfg.data >> bits_)};
  }

  std::array<ComplexLanes<Lanes>, kTables> words_;
  TablePages<kFrameBits> pages_;
  std::uint32_t step_ = 0;
  bool valid_ = false;
  int bits_;
  int group_bits_;
  std::uint32_t groups_;
  std::uint32_t written_ = 0;
  std::array<std::vector<Cell>, kTables> cells_;  // two pages, with a word of each bank in turn
};

}  // namespace fftsim::filter
