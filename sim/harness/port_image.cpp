#include "sim/harness/port_image.h"

#include <cstring>
#include <numeric>

namespace fftsim {
namespace {

int bytes_of(int bits) { return (bits + 7) / 8; }

// The usual sizes are spelt out, since a copy of a variable size is a call.

std::uint8_t* store(std::uint8_t* to, std::uint64_t value, int bytes) {
  if (bytes == 1) {
    std::memcpy(to, &value, 1);
  } else if (bytes == 2) {
    std::memcpy(to, &value, 2);
  } else if (bytes == 3) {
    std::memcpy(to, &value, 3);
  } else {
    std::memcpy(to, &value, bytes);
  }
  return to + bytes;
}

std::uint64_t load(const std::uint8_t* from, int bytes) {
  if (bytes <= 2) return bytes == 1 ? from[0] : from[0] | from[1] << 8;
  std::uint64_t value = 0;
  std::memcpy(&value, from, bytes);
  return value;
}

template <class Word>
void store_lanes(std::uint8_t* to, const Complex<Word>* words, int lanes, int bits) {
  for (int lane = 0; lane < lanes; ++lane) {
    to = store(store(to, words[lane].re, bytes_of(bits)), words[lane].im, bytes_of(bits));
  }
}

}  // namespace

PortImage::PortImage(const PortWidths& widths) : widths_(widths) {
  for (int port = 0; port < kPorts; ++port) sizes_[port] = bytes_of(width(port));
}

std::vector<int> PortImage::ports() const {
  std::vector<int> all(kInKeep);
  std::iota(all.begin(), all.end(), 0);
  if (widths_.has_keep) all.insert(all.end(), {kInKeep, kOutKeep});
  if (widths_.settings_bits > 0) all.insert(all.end(), {kInUser, kSettingsError});
  return all;
}

const char* PortImage::name(int port) {
  static constexpr std::array<const char*, kPorts> kNames = {
      "aclk",          "aresetn",      "s_axis_tdata",  "s_axis_tvalid", "s_axis_tready",
      "s_axis_tlast",  "m_axis_tdata", "m_axis_tvalid", "m_axis_tready", "m_axis_tlast",
      "m_axis_tuser",  "tlast_error",  "cfg_valid",     "cfg_ready",     "cfg_addr",
      "cfg_data",      "cfg_commit",   "s_axis_tkeep",  "m_axis_tkeep",  "s_axis_tuser",
      "settings_error"};
  return kNames.at(port);
}

bool PortImage::is_output(int port) {
  return port == kInReady || port == kOutData || port == kOutValid || port == kOutLast ||
         port == kOutUser || port == kLastError || port == kCfgReady || port == kOutKeep ||
         port == kSettingsError;
}

int PortImage::width(int port) const {
  switch (port) {
    case kInData:
      return 2 * widths_.lanes * 8 * bytes_of(widths_.input_bits);
    case kOutData:
      return 2 * widths_.lanes * 8 * bytes_of(widths_.output_bits);
    case kInKeep:
      return 2 * widths_.lanes * bytes_of(widths_.input_bits);
    case kOutKeep:
      return 2 * widths_.lanes * bytes_of(widths_.output_bits);
    case kOutUser:
      return widths_.exponent_bits + 1 + widths_.index_bits;
    case kInUser:
      return widths_.settings_bits;
    case kCfgAddress:
      return widths_.cfg_address_bits;
    case kCfgData:
      return widths_.cfg_data_bits;
    default:
      return 1;
  }
}

inline void PortImage::put(Port port, std::uint64_t value) {
  store(storage_[port], value, sizes_[port]);
}

void PortImage::put_keep(Port port, std::uint32_t lanes) {
  const int lane_bytes = width(port) / widths_.lanes;
  Uint128 bits = 0;
  for (int lane = 0; lane < widths_.lanes; ++lane) {
    if ((lanes >> lane & 1) != 0) bits |= Uint128{low_mask(lane_bytes)} << lane * lane_bytes;
  }
  std::memcpy(storage_[port], &bits, sizes_[port]);
}

std::uint32_t PortImage::kept_lanes(Port port, int bytes) const {
  const int lane_bytes = width(port) / widths_.lanes;
  Uint128 bits = 0;
  std::memcpy(&bits, storage_[port], sizes_[port]);
  std::uint32_t lanes = 0;
  for (int lane = 0; lane < widths_.lanes; ++lane, bits >>= lane_bytes) {
    if ((~bits & low_mask(bytes)) == 0) lanes |= 1U << lane;
  }
  return lanes;
}

void PortImage::write(const InputPins& pins) {
  if (widths_.has_keep) put_keep(kInKeep, pins.keep);
  if (widths_.settings_bits > 0) put(kInUser, pins.settings->word);
  store_lanes(storage_[kInData], pins.samples, widths_.lanes, widths_.input_bits);
  put(kResetN, pins.reset ? 0 : 1);
  put(kInValid, pins.valid ? 1 : 0);
  put(kInLast, pins.last ? 1 : 0);
  put(kOutReady, pins.ready ? 1 : 0);
  put(kCfgValid, pins.cfg.valid ? 1 : 0);
  put(kCfgAddress, pins.cfg.address);
  put(kCfgData, pins.cfg.data);
  put(kCfgCommit, pins.cfg.commit ? 1 : 0);
}

void PortImage::write(const OutputPins& pins) {
  if (widths_.has_keep) put_keep(kOutKeep, pins.keep);
  if (widths_.settings_bits > 0) put(kSettingsError, pins.settings_error ? 1 : 0);
  store_lanes(storage_[kOutData], pins.bins.data(), widths_.lanes, widths_.output_bits);
  put(kOutValid, pins.valid ? 1 : 0);
  put(kOutLast, pins.last ? 1 : 0);
  put(kOutUser, pins.index | (2U * pins.exponent + (pins.overflow ? 1 : 0)) << widths_.index_bits);
  put(kInReady, pins.ready ? 1 : 0);
  put(kCfgReady, pins.cfg_ready ? 1 : 0);
  put(kLastError, pins.tlast_error ? 1 : 0);
}

void PortImage::read(OutputPins& pins) const {
  const int bytes = bytes_of(widths_.output_bits);
  const std::uint64_t sign = std::uint64_t{1} << (8 * bytes - 1);
  const std::uint8_t* from = storage_[kOutData];
  const auto next_word = [&] {
    const std::uint64_t bits = load(from, bytes);
    from += bytes;
    return static_cast<std::int64_t>((bits ^ sign) - sign);
  };
  for (int lane = 0; lane < widths_.lanes; ++lane) pins.bins[lane] = {next_word(), next_word()};

  const std::uint64_t user = load(storage_[kOutUser], sizes_[kOutUser]);
  pins.index = user & low_mask(widths_.index_bits);
  pins.overflow = (user >> widths_.index_bits & 1) != 0;
  pins.exponent = static_cast<std::int8_t>(user >> (widths_.index_bits + 1));
  pins.valid = *storage_[kOutValid] != 0;
  pins.last = *storage_[kOutLast] != 0;
  pins.ready = *storage_[kInReady] != 0;
  pins.cfg_ready = *storage_[kCfgReady] != 0;
  pins.tlast_error = *storage_[kLastError] != 0;
  if (widths_.has_keep) pins.keep = kept_lanes(kOutKeep, 2 * bytes);
  if (widths_.settings_bits > 0) pins.settings_error = *storage_[kSettingsError] != 0;
}

void PortImage::read(InputPins& pins, Sample* samples, FrameSettings& settings) const {
  const int bytes = bytes_of(widths_.input_bits);
  const std::int64_t sign = power_of_two(widths_.input_bits - 1);
  const auto part = [&](int index) {
    const std::int64_t bits =
        load(storage_[kInData] + index * bytes, bytes) & low_mask(widths_.input_bits);
    return static_cast<std::int32_t>((bits ^ sign) - sign);
  };
  for (int lane = 0; lane < widths_.lanes; ++lane)
    samples[lane] = {part(2 * lane), part(2 * lane + 1)};
  const auto value = [this](Port port) { return load(storage_[port], sizes_[port]); };

  pins.samples = samples;
  pins.settings = &settings;
  pins.reset = value(kResetN) == 0;
  pins.valid = value(kInValid) != 0;
  pins.last = value(kInLast) != 0;
  pins.ready = value(kOutReady) != 0;
  pins.cfg = {value(kCfgData), static_cast<std::uint32_t>(value(kCfgAddress)),
              value(kCfgValid) != 0, value(kCfgCommit) != 0};
  if (widths_.has_keep) pins.keep = kept_lanes(kInKeep, 1);
  if (widths_.settings_bits > 0) settings.word = value(kInUser);
}

}  // namespace fftsim
