#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "sim/io/waves/wave_header.h"

namespace fftsim {

/// Reads a VCD or FST file from one rising edge of a clock to the next. The time unit does not
/// matter, and memory does not grow with the file's length. Errors are InputError.
class WaveReader {
 public:
  /// 64 bits of a net. Those that are x or z have the value 0.
  struct Word {
    std::uint64_t value = 0;
    std::uint64_t unknown = ~std::uint64_t{0};
  };

  explicit WaveReader(const std::string& path);

  const WaveHeader& header() const { return header_; }
  const WaveTokens& file() const { return tokens_; }

  /// Moves on to the next time at which the net `clock` goes from 0 to 1. Returns false at the end
  /// of the file.
  bool next_edge(std::size_t clock);
  /// A net's value just before that time, or at the end; the lowest word first.
  const Word* value_of(std::size_t net) const { return &settled_[first_words_[net]]; }
  /// The nets that were written between the last two calls.
  const std::vector<std::size_t>& written() const { return written_.nets; }

  /// Whether the file has ended within a value.
  bool is_cut_off() const { return is_cut_off_; }

 private:
  /// Each net at most once.
  struct NetList {
    std::vector<std::size_t> nets;
    std::vector<std::uint8_t> has;

    void add(std::size_t net) {
      if (std::exchange(has[net], 1) == 0) nets.push_back(net);
    }
    void clear() {
      for (const std::size_t net : nets) has[net] = 0;
      nets.clear();
    }
  };

  bool read_time_step();
  bool read_change(std::string_view word);
  bool assign(std::string_view digits, std::size_t net);
  std::size_t net_of(std::string_view code) const;
  void settle();

  WaveTokens tokens_;
  WaveHeader header_;
  std::vector<std::size_t> first_words_;  // of each net, and then their count
  std::vector<std::uint32_t> nets_by_short_code_;
  std::vector<Word> settled_;  // before the time step that has been read
  std::vector<Word> latest_;   // after it
  NetList changing_;           // in that step
  NetList written_;
  std::string digits_;
  std::string time_;
  bool has_ended_ = false;
  bool is_cut_off_ = false;
};

}  // namespace fftsim
