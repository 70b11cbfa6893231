#pragma once

#include <cstdint>

#include "models/blocks/register_list.h"
#include "models/fixed/word.h"

namespace fftsim {

/// Chooses between a built-in table, which reset selects, and the two pages of a loaded one.
///
/// The host writes the idle page and commits it. Frames that started before the commit keep their
/// table; `ready` is low until the last of them is done, and then the pages change places.
/// FrameBits count the frames that are under way.
template <int FrameBits>
class TablePages {
 public:
  /// `frame_start`: the edge before accepted a frame's first beat.
  /// `frame_done`: this edge is a frame's last use of the table.
  void tick(bool frame_start, bool frame_done, bool commit) {
    const std::uint32_t done = frame_done ? 1 : 0;
    in_flight_ = (in_flight_ + (frame_start ? 1 : 0) - done) & low_mask(FrameBits);
    if (pending_) {
      ahead_ = (ahead_ - done) & low_mask(FrameBits);
      if (ahead_ == 0) {
        pending_ = false;
        use_table_ = true;
        page_ = !page_;
      }
    } else if (commit) {
      pending_ = true;
      ahead_ = in_flight_;
    }
  }

  void reset() {
    in_flight_ = ahead_ = 0;
    pending_ = use_table_ = page_ = false;
  }

  bool ready() const { return !pending_; }
  bool use_table() const { return use_table_; }
  /// The one in use; the other is idle.
  bool page() const { return page_; }

  void list_registers(RegisterList& list) const {
    list.add("in_flight_q", in_flight_, FrameBits);
    list.add("ahead_q", ahead_, FrameBits);
    list.add("pending_q", pending_);
    list.add("use_table_q", use_table_);
    list.add("page_q", page_);
  }

 private:
  std::uint32_t in_flight_ = 0;  // frames that have started and are not yet done
  std::uint32_t ahead_ = 0;      // of those, the ones that keep the old table
  bool pending_ = false;
  bool use_table_ = false;
  bool page_ = false;
};

}  // namespace fftsim
