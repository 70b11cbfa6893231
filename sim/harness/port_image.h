#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/harness/pins.h"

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
    kInUser,
    kSettingsError,
    kPorts
  };

  explicit PortImage(const PortWidths& widths);

  /// Those that this core has: the last four are optional.
  std::vector<int> ports() const;
  /// "aclk", "s_axis_tdata", ...
  static const char* name(int port);
  static bool is_output(int port);
  int width(int port) const;

  /// Every port needs storage for its width, rounded up to bytes, before the calls below.
  void attach(int port, void* storage) { storage_.at(port) = static_cast<std::uint8_t*>(storage); }

  std::uint8_t* bytes(int port) const { return storage_.at(port); }

  void set_clock(bool level) { *storage_[kClock] = level ? 1 : 0; }
  void write(const InputPins& pins);
  void write(const OutputPins& pins);
  void read(OutputPins& pins) const;
  /// `pins` comes to point at `samples`, which has room for every lane, and at `settings`. Like the
  /// RTL, it looks only at the bits of a sample's word, and at the first bit of a lane's `tkeep`.
  void read(InputPins& pins, Sample* samples, FrameSettings& settings) const;

 private:
  void put(Port port, std::uint64_t value);
  /// `tkeep` has a bit for each byte of a lane.
  void put_keep(Port port, std::uint32_t lanes);
  /// Those that have a bit of `port` set for each of their first `bytes`.
  std::uint32_t kept_lanes(Port port, int bytes) const;

  PortWidths widths_;
  std::array<int, kPorts> sizes_ = {};  // in bytes
  std::array<std::uint8_t*, kPorts> storage_ = {};
};

/// An image with storage of its own.
class PortBuffer : public PortImage {
 public:
  explicit PortBuffer(const PortWidths& widths) : PortImage(widths), buffers_(kPorts) {
    for (const int port : ports()) {
      buffers_[port].resize((width(port) + 7) / 8);
      attach(port, buffers_[port].data());
    }
  }
  PortBuffer(const PortBuffer&) = delete;
  PortBuffer& operator=(const PortBuffer&) = delete;
  ~PortBuffer() = default;

 private:
  std::vector<std::vector<std::uint8_t>> buffers_;
};

}  // namespace fftsim
