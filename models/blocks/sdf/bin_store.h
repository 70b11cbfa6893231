#pragma once

#include <algorithm>
#include <cstdint>

#include "models/blocks/common/frame_buffer.h"
#include "models/blocks/common/lane_ram.h"
#include "models/blocks/sdf/frame_counter.h"
#include "models/config/sdf.h"

namespace fftsim::sdf {

/// The store of the output's `FrameBuffer`. It takes a frame in bit-reversed order, and gives it in
/// natural order behind its prefix.
///
/// Bin k lies in row k / L of the bank that the low and the top bits of k give when added modulo 2,
/// so each beat uses each bank once. With one lane and a fixed size the two pages are the same
/// words: a write takes the one that was just read, so every other frame is stored as it comes and
/// read with its address reversed.
template <class Lanes>
class BinStore {
 public:
  BinStore(const Config& config, int width)
      : ram_(config.groups() * (has_one_page(config) ? 1 : 2), width),
        counter_(config.group_bits()),
        most_group_bits_(config.group_bits()),
        fixed_start_(-config.prefix / config.lanes & low_mask(most_group_bits_ + 1)),
        runtime_(config.runtime),
        has_one_page_(has_one_page(config)) {}

  /// A frame's note is {the count at which it starts, log2 of its beats}.
  static int note_bits(const Config& config) {
    return config.runtime ? config.start_bits() + SettingsWord::kSizeBits : 0;
  }

  /// Ahead of each edge: log2 of the beats in the frame that is being written.
  void expect(std::uint32_t group_bits) { write_group_bits_ = static_cast<int>(group_bits); }

  bool has_room(std::uint64_t /*tag*/, bool has_frame, bool reads) const {
    if (!has_one_page_ || !has_frame) return true;
    const std::uint32_t count = counter_.count(fixed_start_);
    return !counter_.is_ahead(count) && (write_count_ != count || reads);
  }

  WrittenBeat write(std::uint32_t page, std::uint64_t tag, const ComplexLanes<Lanes>& x) {
    const int group_bits = write_group_bits_;
    std::uint32_t bin = reverse_bits(static_cast<int>(write_count_), group_bits);
    for (int lane = 0; lane < Lanes::kLanes; ++lane, bin += 1U << group_bits) {
      ram_.write((bin ^ top_bits(bin, group_bits)) % Lanes::kLanes, address(page, bin >> kLaneBits),
                 {x.re[lane], x.im[lane]});
    }
    const bool first = write_count_ == 0;
    write_count_ = (write_count_ + 1) & low_mask(group_bits);
    return {first, write_count_ == 0,
            static_cast<std::uint32_t>(tag >> 1 << SettingsWord::kSizeBits | group_bits)};
  }

  ReadBeat read(std::uint32_t page, std::uint32_t note) {
    const int group_bits = static_cast<int>(note & low_mask(SettingsWord::kSizeBits));
    const std::uint32_t count =
        counter_.count(runtime_ ? note >> SettingsWord::kSizeBits : fixed_start_);
    const std::uint32_t row = count & low_mask(group_bits);
    const bool last = count == low_mask(group_bits);
    ram_.read(address(page, row));
    select_ = top_bits(row << kLaneBits, group_bits);
    counter_.pass(count, last);
    return {row << kLaneBits, last};
  }

  void reset() {
    counter_.reset();
    write_count_ = 0;
  }

  /// The last that were read.
  ComplexLanes<Lanes> words() const {
    const int select = static_cast<int>(select_);
    return {ram_.word().re.swapped(select), ram_.word().im.swapped(select)};
  }

  void list_registers(RegisterList& list) const {
    ram_.list_as_ram(list);
    counter_.list_registers(list);
    list.add("bin_count_q", write_count_, most_group_bits_);
    if (kLaneBits > 0) list.add("select_q", select_, kLaneBits);
  }

 private:
  static constexpr int kLaneBits = ceil_log2(Lanes::kLanes);

  static bool has_one_page(const Config& config) { return config.lanes == 1 && !config.runtime; }

  static std::uint32_t top_bits(std::uint32_t bin, int group_bits) {
    return bin >> std::max(group_bits, kLaneBits);
  }

  std::uint32_t address(std::uint32_t page, std::uint32_t row) const {
    if (!has_one_page_) return page << most_group_bits_ | row;
    return page == 0 ? row : reverse_bits(static_cast<int>(row), most_group_bits_);
  }

  LaneRam<Lanes> ram_;
  FrameCounter counter_;
  std::uint32_t write_count_ = 0;
  std::uint32_t select_ = 0;
  int write_group_bits_ = 0;
  int most_group_bits_;
  std::uint32_t fixed_start_;
  bool runtime_;
  bool has_one_page_;
};

}  // namespace fftsim::sdf
