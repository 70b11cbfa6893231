#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/common/table_pages.h"
#include "models/blocks/register_list.h"
#include "models/config/output_order.h"

namespace fftsim::parallel {

/// Steps through the output order, one group per read.
///
/// Reset selects the built-in order. The host writes another, all of it, and commits it; frames
/// that started before the commit keep their order.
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
    const std::uint32_t idle_page = pages_.page() ? 0 : groups_;
    const bool write = cfg.valid && pages_.ready();

    pages_.tick(frame_start, advance && step_ == groups_ - 1, cfg.commit);
    if (advance) step_ = (step_ + 1) & (groups_ - 1);

    if (pages_.use_table()) {
      loaded_ = cells_[(pages_.page() ? groups_ : 0) + step_];
    } else {
      built_in_ = built_in_order_[step_];
    }
    if (write) {
      written_ = idle_page + (cfg.address & (groups_ - 1));
      cells_[written_] = cfg.data & (groups_ - 1);
    }
  }

  void reset() {
    step_ = 0;
    pages_.reset();
  }

  std::tuple<std::uint32_t, bool> outputs() const {
    return {pages_.use_table() ? loaded_ : built_in_, pages_.ready()};
  }

  PortList ports() const {
    const int bits = ceil_log2(groups_);
    return {{"enable_i"},          {"advance_i"},     {"frame_start_i"},
            {"cfg_i", bits, bits}, {"group_o", bits}, {"cfg_ready_o"}};
  }

  void list_registers(RegisterList& list) const {
    const int bits = ceil_log2(groups_);
    list.add("step_q", step_, bits);
    list.add("built_in_q", built_in_, bits);
    list.add("loaded_q", loaded_, bits);
    pages_.list_registers(list);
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
  TablePages<kFrameBits> pages_;
};

}  // namespace fftsim::parallel
