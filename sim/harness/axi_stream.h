#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/harness/protocol.h"

namespace fftsim {

/// A table for the `cfg_*` port, to apply from a frame on.
struct Reconfiguration {
  std::uint64_t frame = 0;
  std::vector<std::uint64_t> table;
};

/// The protocol of our cores: an AXI4-Stream source and sink, and the host that writes the `cfg_*`
/// port. Their outputs come from registers, so they show before an edge what it will transfer.
class AxiStream : public Protocol {
 public:
  /// `tables` are by rising frame.
  explicit AxiStream(const StreamFormat& format, std::vector<Reconfiguration> tables = {});

  int reset_clocks() const override { return 1; }
  void reset() override;
  void drive(std::uint64_t clock, const OutputPins& out) override;
  void transfer(std::uint64_t clock, const OutputPins& out) override;

  /// The first table whose frame has not come; or null.
  const Reconfiguration* next_table() const {
    return tables_done_ < tables_.size() ? &tables_[tables_done_] : nullptr;
  }

 private:
  void give_up(std::uint64_t clock) override;
  void stream_with_pauses(std::uint64_t clock, const OutputPins& out) override;
  void move_beats(std::uint64_t clock, const OutputPins& out);
  void name_changes(std::uint64_t clock, const OutputPins& out);
  void check_held(std::uint64_t clock, const OutputPins& out);
  TableWrite host_write(bool cfg_ready);
  bool awaits_table() const;
  std::uint16_t kept_lanes() const;
  void fault(std::uint64_t clock, const char* block, const char* signal, bool actual);

  bool has_keep_;
  std::vector<Reconfiguration> tables_;
  std::size_t tables_done_ = 0;
  std::size_t next_address_ = 0;
  bool is_offering_ = false;  // a beat that was not accepted stays on the bus
  bool is_stalled_ = false;
  BeatRecord held_ = {};  // the beat that the sink did not take at the last edge
  std::array<Bin, kMaxLanes> held_bins_ = {};
};

}  // namespace fftsim
