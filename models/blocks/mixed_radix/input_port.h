#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/mixed_radix/size_table.h"
#include "models/blocks/part.h"

namespace fftsim::mixed_radix {

/// Finds the frames, takes their settings, and tags their beats. A size that the core was not built
/// for is taken as its largest. Latency: 1 clock.
///
/// Outputs: the beat, `tlast_error` and `settings_error`.
template <class Lanes>
class InputPort {
 public:
  explicit InputPort(const Config& config)
      : last_counts_(config.built_sizes(), [](int size) { return size - 1; }),
        config_(config),
        tag_(config.inverse && !config.takes_settings() ? 1 : 0) {}

  /// `enable` is `s_axis_tready` as well.
  void tick(bool enable, const Beat<Lanes>& beat, bool marked_last, std::uint64_t settings) {
    last_error_ = settings_error_ = false;
    if (enable) valid_ = beat.valid;
    if (!enable || !beat.valid) return;
    data_ = beat.data;
    if (count_ == 0 && config_.takes_settings()) decode(settings);
    const bool last = count_ == last_counts_[tag_];
    last_error_ = marked_last != last;
    count_ = last ? 0 : count_ + 1;
  }

  void reset() {
    count_ = 0;
    valid_ = last_error_ = settings_error_ = false;
  }

  std::tuple<TaggedBeat<Lanes>, bool, bool> outputs() const {
    return {TaggedBeat<Lanes>{{data_, valid_}, tag_}, last_error_, settings_error_};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", config_.fixed.data_bits},
            {"last_i"},
            {"settings_i", SettingsWord::kBits},
            {"beat_o", config_.fixed.data_bits, config_.tag_bits()},
            {"last_error_o"},
            {"settings_error_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("count_q", count_, config_.size_bits());
    list.add("valid_q", valid_);
    list.add("last_error_q", last_error_);
    list_word(list, "", data_, config_.fixed.data_bits);
    list.valid = {"valid_q", 0};
    list.data_register = "re_q";
    if (!config_.takes_settings()) return;
    list.add("tag_q", tag_, config_.tag_bits());
    list.add("settings_error_q", settings_error_);
  }

 private:
  [[gnu::noinline]] void decode(std::uint64_t settings) {
    const int size = static_cast<int>(settings & low_mask(SettingsWord::kSizeBits));
    const std::uint32_t index = config_.index_of(size);
    tag_ = index << 1 | (settings >> SettingsWord::kInverse & 1);
    settings_error_ = config_.sizes[index] != size;
  }

  SizeTable<std::uint32_t> last_counts_;
  Config config_;
  ComplexLanes<Lanes> data_;
  std::uint32_t count_ = 0;
  std::uint32_t tag_;
  bool valid_ = false;
  bool last_error_ = false;
  bool settings_error_ = false;
};

}  // namespace fftsim::mixed_radix
