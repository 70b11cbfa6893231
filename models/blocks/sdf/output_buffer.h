#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <tuple>

#include "models/blocks/sdf/exponent_finder.h"
#include "models/blocks/sdf/input_port.h"
#include "models/blocks/sdf/lane_ram.h"

namespace fftsim::sdf {

/// Stores a frame as it comes, in bit-reversed order, and sends it in natural order behind its
/// prefix. It labels the beats, puts re and im back, and in block floating point finds the
/// exponent. Latency: a frame, and 2 clocks.
///
/// Bin k lies in row k / L of the bank that the low and the top bits of k give when added modulo 2,
/// so each beat uses each bank once. Frames take two pages in turn. With one lane and a fixed size
/// those are the same words: a write takes the one that was just read, so every other frame is
/// stored as it comes and read with its address reversed.
///
/// Outputs: the beat, the enable of the blocks before it, and a pulse for each beat that it stored.
template <class Lanes>
class OutputBuffer {
 public:
  explicit OutputBuffer(const Config& config)
      : skid_(config.floats() ? config.bin_bits() : config.output_bits, config.start_bits() + 1),
        ram_(config.groups() * (has_one_page(config) ? 1 : 2), skid_.width()),
        counter_(config.group_bits()),
        find_misfits_(config),
        most_group_bits_(config.group_bits()),
        label_bits_(config.label_bits()),
        runtime_(config.runtime),
        has_one_page_(has_one_page(config)) {
    if (runtime_) return;
    const std::uint32_t start = -config.prefix / config.lanes & low_mask(most_group_bits_ + 1);
    pages_.fill({static_cast<std::uint32_t>(most_group_bits_), start});
  }

  void tick(bool enable, const TaggedBeat<Lanes>& beat, std::uint32_t group_bits) {
    const std::uint32_t count = counter_.count(pages_[read_page_].start);
    const bool reads = enable && is_full(read_page_);
    const bool is_behind_read = !counter_.is_ahead(count) && (write_count_ != count || reads);
    const bool has_room =
        !is_full(write_page_) && (!has_one_page_ || !is_full(write_page_ ^ 1) || is_behind_read);
    const TaggedBeat<Lanes> stored = skid_.beat();
    if (enable) valid_ = reads;
    if (reads) read(count);
    left_ = stored.valid && has_room;
    if (left_) write(stored, static_cast<int>(group_bits));
    skid_.tick(beat, has_room);
  }

  void reset() {
    skid_.reset();
    counter_.reset();
    write_count_ = write_page_ = read_page_ = full_ = 0;
    valid_ = left_ = false;
  }

  /// In block floating point, the tag has the exponent once more, as the shift to round by.
  std::tuple<TaggedBeat<Lanes>, bool, bool> outputs() const {
    const ComplexLanes<Lanes>& row = ram_.word();
    const int select = static_cast<int>(select_);
    const std::uint64_t exponent = label_ >> (most_group_bits_ + kLaneBits + 1);
    return {TaggedBeat<Lanes>{{{row.re.swapped(select), row.im.swapped(select)}, valid_, overflow_},
                              exponent << label_bits_ | label_},
            skid_.is_ready(), left_};
  }

  PortList ports() const {
    const int shift_bits = find_misfits_.bits() > 0 ? Config::kExponentBits : 0;
    return {{"enable_i"},
            {"beat_i"},
            {"group_bits_i", SettingsWord::kSizeBits},
            {"beat_o", skid_.width(), shift_bits + label_bits_},
            {"enable_o"},
            {"left_o"}};
  }

  void list_registers(RegisterList& list) const {
    skid_.list_registers(list, "skid.");
    ram_.list_as_ram(list);
    counter_.list_registers(list);
    list.add("bin_count_q", write_count_, most_group_bits_);
    list.add("write_page_q", write_page_, 1);
    list.add("read_page_q", read_page_, 1);
    list.add("full_q", full_, 2);
    for (const int page : {0, 1}) {
      const std::string index = "_q[" + std::to_string(page) + "]";
      const Page& notes = pages_[page];
      list.add("overflowed" + index, notes.overflowed);
      if (runtime_) list.add("group_bits" + index, notes.group_bits, SettingsWord::kSizeBits);
      if (runtime_) list.add("start" + index, notes.start, most_group_bits_ + 1);
      if (find_misfits_.bits() > 0)
        list.add("misfits" + index, notes.misfits, find_misfits_.bits());
    }
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    if (runtime_) list.add("left_q", left_);
    list.add("label_q", label_, label_bits_);
    if (kLaneBits > 0) list.add("select_q", select_, kLaneBits);
    list.valid = {"valid_q", 0};
    list.gives_whole_frames = true;
  }

 private:
  static constexpr int kLaneBits = ceil_log2(Lanes::kLanes);

  /// What is known of the frame on a page.
  struct Page {
    std::uint32_t group_bits = 0;
    std::uint32_t start = 0;
    std::uint32_t misfits = 0;
    bool overflowed = false;
  };

  static bool has_one_page(const Config& config) { return config.lanes == 1 && !config.runtime; }

  bool is_full(std::uint32_t page) const { return (full_ >> page & 1) != 0; }

  static std::uint32_t top_bits(std::uint32_t bin, int group_bits) {
    return bin >> std::max(group_bits, kLaneBits);
  }

  std::uint32_t address(std::uint32_t page, std::uint32_t row) const {
    if (!has_one_page_) return page << most_group_bits_ | row;
    return page == 0 ? row : reverse_bits(static_cast<int>(row), most_group_bits_);
  }

  void read(std::uint32_t count) {
    const Page& page = pages_[read_page_];
    const int group_bits = static_cast<int>(page.group_bits);
    const std::uint32_t row = count & low_mask(group_bits);
    const bool last = count == low_mask(group_bits);
    const std::uint32_t exponent = __builtin_popcount(page.misfits);
    ram_.read(address(read_page_, row));
    select_ = top_bits(row << kLaneBits, group_bits);
    label_ = (exponent << most_group_bits_ | row) << (kLaneBits + 1) | (last ? 1 : 0);
    overflow_ = last && page.overflowed;
    counter_.pass(count, last);
    if (!last) return;
    full_ ^= 1U << read_page_;
    read_page_ ^= 1;
  }

  void write(const TaggedBeat<Lanes>& beat, int group_bits) {
    const ComplexLanes<Lanes> x = oriented(beat.data, beat.tag);
    std::uint32_t bin = reverse_bits(static_cast<int>(write_count_), group_bits);
    for (int lane = 0; lane < Lanes::kLanes; ++lane, bin += 1U << group_bits) {
      ram_.write((bin ^ top_bits(bin, group_bits)) % Lanes::kLanes,
                 address(write_page_, bin >> kLaneBits), {x.re[lane], x.im[lane]});
    }

    Page& page = pages_[write_page_];
    const bool first = write_count_ == 0;
    page.overflowed = beat.overflow || (!first && page.overflowed);
    if (find_misfits_.bits() > 0) page.misfits = find_misfits_(first ? 0 : page.misfits, x);
    if (runtime_) {
      page.group_bits = group_bits;
      page.start = beat.tag >> 1;
    }
    write_count_ = (write_count_ + 1) & low_mask(group_bits);
    if (write_count_ != 0) return;
    full_ ^= 1U << write_page_;
    write_page_ ^= 1;
  }

  SkidBuffer<Lanes> skid_;
  LaneRam<Lanes> ram_;
  FrameCounter counter_;
  std::array<Page, 2> pages_;
  std::uint32_t write_count_ = 0;
  std::uint32_t write_page_ = 0;
  std::uint32_t read_page_ = 0;
  std::uint32_t full_ = 0;
  std::uint32_t label_ = 0;
  std::uint32_t select_ = 0;
  bool valid_ = false;
  bool overflow_ = false;
  bool left_ = false;
  ExponentFinder find_misfits_;
  int most_group_bits_;
  int label_bits_;
  bool runtime_;
  bool has_one_page_;
};

}  // namespace fftsim::sdf
