#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/filter/partner_lanes.h"
#include "models/blocks/register_list.h"

namespace fftsim::filter {

/// The prior art in place of the conjugate generator: it stores the G groups of a frame as they
/// come in natural order, and then gives X(k) and conj X(N - k) side by side in that order.
/// Latency: G clocks, since the second group needs the last. Storage: two frames.
///
/// Groups t and G - t are in different halves of the RAM, so one clock reads both.
/// Precondition: the groups of a frame come on consecutive enabled edges.
///
/// Outputs: X(k); conj X(N - k); and the FFT's `reading` and `read_group`, G - 1 clocks later,
/// from which the blocks behind learn what is coming.
template <class Lanes>
class ConjugateBuffer {
 public:
  ConjugateBuffer(int width, int groups) : width_(width), groups_(groups), half_(groups / 2) {
    for (std::vector<Cell>& cells : cells_) cells.resize(std::size_t{groups_} * kLanes);
  }

  void tick(bool enable, const Beat<Lanes>& beat, std::uint32_t group, bool reading,
            std::uint32_t read_group) {
    if (!enable) return;
    valid_ = reads_.active;
    if (valid_) read();
    reads_.advance(beat.valid && group == groups_ - 2, groups_);
    notice_.advance(reading && read_group == groups_ - 2, groups_);
    if (!beat.valid) return;

    written_ = address(write_page_, group);
    store_row(beat.data, &cells_[group / half_][std::size_t{written_} * kLanes]);
    overflow_seen_ = overflow_seen_ || beat.overflow;
    if (group != groups_ - 1) return;
    overflow_held_ = std::exchange(overflow_seen_, false);
    write_page_ = !write_page_;
  }

  void reset() {
    reads_ = notice_ = {};
    valid_ = write_page_ = read_page_ = overflow_seen_ = false;
  }

  std::tuple<Beat<Lanes>, Beat<Lanes>, bool, std::uint32_t> outputs() const {
    const ComplexLanes<Lanes>& own = words_[upper_ ? 1 : 0];
    const ComplexLanes<Lanes> partner = alone_ && !upper_
                                            ? Partners::of_group_0(own)
                                            : Partners::of(words_[upper_ == alone_ ? 1 : 0]);
    return {{own, valid_, overflow_},
            {{partner.re, -partner.im}, valid_, false},
            notice_.active,
            notice_.step};
  }

  PortList ports() const {
    const int bits = ceil_log2(groups_);
    return {{"enable_i"},           {"beat_i", width_}, {"group_i", bits},           {"reading_i"},
            {"read_group_i", bits}, {"beat_o", width_}, {"conjugate_o", width_ + 1}, {"reading_o"},
            {"read_group_o", bits}};
  }

  void list_registers(RegisterList& list) const {
    list.add("active_q", reads_.active);
    list.add("step_q", reads_.step, ceil_log2(groups_));
    list.add("notice_active_q", notice_.active);
    list.add("notice_step_q", notice_.step, ceil_log2(groups_));
    list.add("write_page_q", write_page_);
    list.add("read_page_q", read_page_);
    list.add("overflow_seen_q", overflow_seen_);
    list.add("overflow_held_q", overflow_held_);
    list.add("overflow_q", overflow_);
    list.add("valid_q", valid_);
    list.add("upper_q", upper_);
    list.add("alone_q", alone_);
    for (int half = 0; half < 2; ++half) {
      const std::string scope = "half[" + std::to_string(half) + "].";
      list.add_lanes(scope, words_[half], width_);
      for (int bank = 0; bank < kLanes; ++bank) {
        list.memories.push_back({scope + "bank[" + std::to_string(bank) + "].cells_q", groups_,
                                 Field{&cells_[half][bank].re, sizeof(Cell::re), width_}, 2,
                                 kLanes * sizeof(Cell), &written_});
      }
    }
    list.valid = {"valid_q", 0};
    list.data_register = "half[0].re_q[0]";
  }

 private:
  static constexpr int kLanes = Lanes::kLanes;
  using Cell = Complex<typename Lanes::Element>;

  /// After a start, it runs through the groups. The next start may come with the last.
  struct Round {
    std::uint32_t step = 0;
    bool active = false;

    void advance(bool start, std::uint32_t groups) {
      if (active) step = (step + 1) & (groups - 1);
      active = start || step != 0;
    }
  };

  using Partners = PartnerLanes<Lanes>;

  std::uint32_t address(bool page, std::uint32_t group) const {
    return (page ? half_ : 0) + (group & (half_ - 1));
  }

  void read() {
    const std::uint32_t group = reads_.step;
    upper_ = group >= half_;
    alone_ = group % half_ == 0;
    for (std::size_t half = 0; half < 2; ++half) {
      const bool is_own = (half == 1) == upper_;
      if (alone_ && !is_own) continue;
      const std::size_t row = address(read_page_, is_own ? group : -group);
      words_[half] = load_row<Lanes>(&cells_[half][row * kLanes]);
    }
    overflow_ = group == groups_ - 1 && overflow_held_;
    if (group == groups_ - 1) read_page_ = !read_page_;
  }

  std::array<ComplexLanes<Lanes>, 2> words_;
  Round reads_;
  Round notice_;
  bool write_page_ = false;
  bool read_page_ = false;
  bool overflow_seen_ = false;
  bool overflow_held_ = false;
  bool overflow_ = false;
  bool valid_ = false;
  bool upper_ = false;  // the group that was read is in the upper half
  bool alone_ = false;  // and is its own partner
  int width_;
  std::uint32_t groups_;
  std::uint32_t half_;
  std::uint32_t written_ = 0;
  std::array<std::vector<Cell>, 2> cells_;  // two pages, with a word of each lane in turn
};

}  // namespace fftsim::filter
