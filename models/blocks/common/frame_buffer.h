#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <utility>

#include "models/blocks/common/direction.h"
#include "models/blocks/common/exponent_finder.h"
#include "models/blocks/common/skid_buffer.h"

namespace fftsim {

/// Where a beat lies in its frame, as a store says when it takes or gives one.
struct WrittenBeat {
  bool first;
  bool last;
  std::uint32_t note;  ///< what the store wants back while it reads that frame
};
struct ReadBeat {
  std::uint32_t index;
  bool last;
};

/// Holds whole frames, and sends each once it is complete. It exchanges re and im of an inverse,
/// labels the beats {exponent, index, last}, and in block floating point finds the exponent.
/// Latency: a frame, and 2 clocks.
///
/// The frames take its pages in turn. The words, and so the two orders, are those of a `Store`:
///
///     bool has_room(tag, has_frame, reads) const;    // for the next beat to be written
///     WrittenBeat write(page, tag, words);
///     ReadBeat read(page, note);
template <class Lanes, int MostPages>
class FrameBuffer {
 public:
  struct Shape {
    int width;
    int tag_bits;
    int pages;  ///< a power of two
    int note_bits;
    int index_bits;
  };

  FrameBuffer(const Shape& shape, ExponentFinder finder)
      : skid_(shape.width, shape.tag_bits),
        find_misfits_(std::move(finder)),
        shape_(shape),
        label_bits_(shift_bits() + shape.index_bits + 1) {}

  /// One edge. Returns whether a beat was stored.
  template <class Store>
  bool step(bool enable, const TaggedBeat<Lanes>& beat, Store& store) {
    const TaggedBeat<Lanes> waiting = skid_.beat();
    const bool has_frame = is_full(read_page_);
    const bool reads = enable && has_frame;
    const bool writes =
        waiting.valid && !is_full(write_page_) && store.has_room(waiting.tag, has_frame, reads);
    if (enable) valid_ = reads;
    if (reads) read(store);
    if (writes) write(waiting, store);
    skid_.tick(beat, writes);
    return writes;
  }

  void reset() {
    skid_.reset();
    write_page_ = read_page_ = full_ = 0;
    valid_ = false;
  }

  /// Of the words that the store has read. In block floating point, the tag has the exponent once
  /// more, as the shift to round by.
  TaggedBeat<Lanes> beat(const ComplexLanes<Lanes>& words) const {
    const std::uint64_t exponent = label_ >> (shape_.index_bits + 1);
    return {{words, valid_, overflow_}, exponent << label_bits_ | label_};
  }
  PortName beat_port() const { return {"beat_o", shape_.width, shift_bits() + label_bits_}; }
  bool is_ready() const { return skid_.is_ready(); }

  void list_registers(RegisterList& list) const {
    skid_.list_registers(list, "skid.");
    list.add("write_page_q", write_page_, ceil_log2(shape_.pages));
    list.add("read_page_q", read_page_, ceil_log2(shape_.pages));
    list.add("full_q", full_, shape_.pages);
    for (int i = 0; i < shape_.pages; ++i) {
      const std::string index = "_q[" + std::to_string(i) + "]";
      list.add("overflowed" + index, pages_[i].overflowed);
      if (shape_.note_bits > 0) list.add("note" + index, pages_[i].note, shape_.note_bits);
      if (floats()) list.add("misfits" + index, pages_[i].misfits, find_misfits_.bits());
    }
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    list.add("label_q", label_, label_bits_);
    list.valid = {"valid_q", 0};
  }

 private:
  /// What is known of the frame on a page.
  struct Page {
    std::uint32_t note = 0;
    std::uint32_t misfits = 0;
    bool overflowed = false;
  };

  bool floats() const { return find_misfits_.bits() > 0; }
  int shift_bits() const { return floats() ? kExponentBits : 0; }
  bool is_full(std::uint32_t page) const { return (full_ >> page & 1) != 0; }

  void turn(std::uint32_t& page) {
    full_ ^= 1U << page;
    page = (page + 1) & (shape_.pages - 1);
  }

  template <class Store>
  void read(Store& store) {
    const Page& page = pages_[read_page_];
    const auto [index, last] = store.read(read_page_, page.note);
    const std::uint32_t exponent = __builtin_popcount(page.misfits);
    label_ = (exponent << shape_.index_bits | index) << 1 | (last ? 1 : 0);
    overflow_ = last && page.overflowed;
    if (last) turn(read_page_);
  }

  template <class Store>
  void write(const TaggedBeat<Lanes>& beat, Store& store) {
    const ComplexLanes<Lanes> x = oriented(beat.data, beat.tag);
    const auto [first, last, note] = store.write(write_page_, beat.tag, x);
    Page& page = pages_[write_page_];
    page.note = note;
    page.overflowed = beat.overflow || (!first && page.overflowed);
    if (floats()) page.misfits = find_misfits_(first ? 0 : page.misfits, x);
    if (last) turn(write_page_);
  }

  SkidBuffer<Lanes> skid_;
  std::uint32_t write_page_ = 0;
  std::uint32_t read_page_ = 0;
  std::uint32_t full_ = 0;
  std::uint32_t label_ = 0;
  bool valid_ = false;
  bool overflow_ = false;
  std::array<Page, MostPages> pages_;
  ExponentFinder find_misfits_;
  Shape shape_;
  int label_bits_;
};

}  // namespace fftsim
