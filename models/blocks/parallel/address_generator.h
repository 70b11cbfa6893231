#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/register_list.h"
#include "models/config/output_order.h"

namespace fftsim::parallel {

/// Steps through the output order, one group per read.
///
/// Reset selects the built-in order. The host writes another, all of it, to the idle page of a
/// two-page table and commits it. Frames that started before the commit keep their order;
/// `cfg_ready` is low until the last of them has been read, and then the pages change places.
///
/// Outputs: the group of the next read, and `cfg_ready`.
class AddressGenerator {
 public:
  explicit AddressGenerator(const OutputOrder& order)
      : built_in_order_(order.begin(), order.end()),
        cells_(2 * order.size()),
        groups_(order.size()) {}

  /// `frame_start`: the edge before accepted a frame's first beat.
  void tick(bool enable, bool reading, bool frame_start, const TableWrite& cfg) {
    const bool advance = enable && reading;
    const std::uint32_t frame_done = advance && step_ == groups_ - 1 ? 1 : 0;
    const std::uint32_t idle_page = page_ ? 0 : groups_;
    const bool write = cfg.valid && !pending_;

    if (advance) step_ = (step_ + 1) & (groups_ - 1);
    in_flight_ = (in_flight_ + (frame_start ? 1 : 0) - frame_done) & low_mask(kFrameBits);
    if (pending_) {
      ahead_ = (ahead_ - frame_done) & low_mask(kFrameBits);
      if (ahead_ == 0) {
        pending_ = false;
        use_table_ = true;
        page_ = !page_;
      }
    } else if (cfg.commit) {
      pending_ = true;
      ahead_ = in_flight_;
    }

    if (use_table_) {
      loaded_ = cells_[(page_ ? groups_ : 0) + step_];
    } else {
      built_in_ = built_in_order_[step_];
    }
    if (write) {
      written_ = idle_page + (cfg.address & (groups_ - 1));
      cells_[written_] = cfg.data & (groups_ - 1);
    }
  }

  void reset() {
    step_ = in_flight_ = ahead_ = 0;
    pending_ = use_table_ = page_ = false;
  }

  std::tuple<std::uint32_t, bool> outputs() const {
    return {use_table_ ? loaded_ : built_in_, !pending_};
  }

  void list_registers(RegisterList& list) const {
    const int bits = ceil_log2(groups_);
    list.add("step_q", step_, bits);
    list.add("built_in_q", built_in_, bits);
    list.add("loaded_q", loaded_, bits);
    list.add("in_flight_q", in_flight_, kFrameBits);
    list.add("ahead_q", ahead_, kFrameBits);
    list.add("pending_q", pending_);
    list.add("use_table_q", use_table_);
    list.add("page_q", page_);
    constexpr int kBytes = sizeof(std::uint32_t);
    list.memories.push_back(
        {"cells_q", cells_.size(), {cells_.data(), kBytes, bits}, 1, kBytes, &written_});
    list.data_register = "step_q";
  }

 private:
  static constexpr int kFrameBits = 3;  // at most 6 frames are under way, at two beats a frame

  std::vector<std::uint32_t> built_in_order_;
  std::vector<std::uint32_t> cells_;
  std::uint32_t groups_;
  std::uint32_t written_ = 0;
  std::uint32_t step_ = 0;
  std::uint32_t built_in_ = 0;
  std::uint32_t loaded_ = 0;
  std::uint32_t in_flight_ = 0;  // frames that have started and are not yet read
  std::uint32_t ahead_ = 0;      // of those, the ones that keep the old order
  bool pending_ = false;
  bool use_table_ = false;
  bool page_ = false;
};

}  // namespace fftsim::parallel
