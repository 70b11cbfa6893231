#pragma once

#include <array>
#include <cstdint>

#include "sim/engines/pins.h"

namespace fftsim {

/// The RTL's ports, bit for bit, in little-endian storage that belongs to someone else.
class PortImage {
 public:
  enum Port {
    kClock,
    kResetN,
    kInData,
    kInValid,
    kInReady,
    kInLast,
    kOutData,
    kOutValid,
    kOutReady,
    kOutLast,
    kOutUser,
    kLastError,
    kCfgValid,
    kCfgReady,
    kCfgAddress,
    kCfgData,
    kCfgCommit,
    kInKeep,
    kOutKeep,
    kPorts
  };

  explicit PortImage(const PortWidths& widths) : widths_(widths) {}

  /// Of the ports that this core has: the last two are for streams.
  int count() const { return widths_.is_stream ? kPorts : kInKeep; }

  /// "aclk", "s_axis_tdata", ...
  static const char* name(int port);
  int width(int port) const;

  /// Every port needs storage for its width, rounded up to bytes, before the calls below.
  void attach(int port, void* storage) { storage_.at(port) = static_cast<std::uint8_t*>(storage); }

  void set_clock(bool level) { *storage_[kClock] = level ? 1 : 0; }
  void write(const InputPins& pins);
  void write(const OutputPins& pins);
  void read(OutputPins& pins) const;

 private:
  void put(Port port, std::uint64_t value);
  /// `tkeep` has a bit for each byte of a lane.
  void put_keep(Port port, std::uint32_t lanes);
  std::uint32_t kept_lanes() const;

  PortWidths widths_;
  std::array<std::uint8_t*, kPorts> storage_ = {};
};

}  // namespace fftsim
