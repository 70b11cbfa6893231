#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/common/direction.h"
#include "models/blocks/common/skid_buffer.h"
#include "models/blocks/sdf/frame_counter.h"
#include "models/blocks/sdf/settings_decoder.h"

namespace fftsim::sdf {

/// Finds the frames, takes their settings, strips their first beats, and tags the others.
/// Latency: 1 clock.
///
/// All the pairs work on one size. A beat of another waits here until `left` has counted out every
/// beat before it; then the size changes, and `resized` pulses.
///
/// Outputs: the beat, `s_axis_tready`, log2 of the beats in a frame, `resized`, `tlast_error` and
/// `settings_error`.
template <class Lanes>
class InputPort {
 public:
  explicit InputPort(const Config& config)
      : skid_(config.fixed.data_bits, config.pairs().front().tag_bits),
        counter_(config.group_bits()),
        decode_(config),
        control_{config.inverse ? 1U : 0U, static_cast<std::uint32_t>(config.group_bits()),
                 -config.strip / config.lanes & low_mask(config.group_bits() + 1)},
        group_bits_(config.runtime ? 0 : config.group_bits()),
        most_group_bits_(config.group_bits()),
        runtime_(config.runtime) {
    if (runtime_) control_ = {};
  }

  void tick(const Beat<Lanes>& beat, bool marked_last, std::uint64_t settings, bool enable,
            bool left) {
    const bool accept = beat.valid && skid_.is_ready();
    const bool decodes = runtime_ && accept && counter_.is_first();
    if (decodes) control_ = decode_(settings);
    settings_error_ = decodes && control_.error;

    const std::uint32_t count = counter_.count(control_.start);
    const bool last = count == low_mask(static_cast<int>(control_.group_bits));
    const bool passes = accept && !counter_.is_ahead(count);
    last_error_ = accept && marked_last != last;
    if (accept) counter_.pass(count, last);

    const bool waits = (passes || !skid_.is_ready()) && control_.group_bits != group_bits_;
    const bool enters =
        skid_.step({{oriented(beat.data, control_.tag), passes}, control_.tag}, enable, waits);
    if (!runtime_) return;
    resized_ = waits && inside_ == 0;
    if (resized_) group_bits_ = control_.group_bits;
    inside_ += (enters ? 1 : 0) - (left ? 1 : 0);
  }

  void reset() {
    skid_.reset();
    counter_.reset();
    group_bits_ = most_group_bits_;
    inside_ = 0;
    resized_ = last_error_ = settings_error_ = false;
  }

  std::tuple<TaggedBeat<Lanes>, bool, std::uint32_t, bool, bool, bool> outputs() const {
    return {skid_.beat(), skid_.is_ready(), group_bits_, resized_, last_error_, settings_error_};
  }

  PortList ports() const {
    return {{"beat_i", skid_.width()},
            {"last_i"},
            {"settings_i", SettingsWord::kBits},
            {"enable_i"},
            {"left_i"},
            {"beat_o", skid_.width(), skid_.tag_bits()},
            {"ready_o"},
            {"group_bits_o", SettingsWord::kSizeBits},
            {"resized_o"},
            {"last_error_o"},
            {"settings_error_o"}};
  }

  void list_registers(RegisterList& list) const {
    skid_.list_registers(list, "skid.");
    counter_.list_registers(list);
    list.add("last_error_q", last_error_);
    if (!runtime_) return;
    list.add("frame_tag_q", control_.tag, skid_.tag_bits());
    list.add("frame_group_bits_q", control_.group_bits, SettingsWord::kSizeBits);
    list.add("group_bits_q", group_bits_, SettingsWord::kSizeBits);
    list.add("inside_q", inside_, std::max(most_group_bits_ + 1, kLeastInsideBits));
    list.add("resized_q", resized_);
    list.add("settings_error_q", settings_error_);
  }

 private:
  /// Beside the delays, fewer than 128 registers lie on the data's path.
  static constexpr int kLeastInsideBits = 8;

  SkidBuffer<Lanes> skid_;
  FrameCounter counter_;
  SettingsDecoder decode_;
  FrameControl control_;
  std::uint32_t group_bits_;
  std::uint32_t inside_ = 0;
  bool resized_ = false;
  bool last_error_ = false;
  bool settings_error_ = false;
  int most_group_bits_;
  bool runtime_;
};

}  // namespace fftsim::sdf
