#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/measure/toggles/register_watch.h"

namespace fftsim {

/// The watch for AVX-512. It picks 64 bytes at a time out of up to four cache lines. Each eight of
/// those are a part, which belongs to one column.
class LineWatch : public RegisterWatch {
 public:
  explicit LineWatch(const std::vector<Column>& columns);

  void start() override;
  void look(std::size_t number) override;
  void count(std::size_t looks, Sums& sums) override;
  void add_totals(std::vector<std::uint64_t>& totals) const override;

 private:
  static constexpr std::size_t kLine = 64;
  static constexpr std::size_t kLines = 4;
  static constexpr std::size_t kPart = 8;

  struct Line {
    alignas(kLine) std::array<std::uint8_t, kLine> bytes;
  };

  struct Bundle {
    Line picks;  // for each byte, its place in the lines
    std::array<Line, kMostLooks> looks;
    Line before;
    Line mask;
    std::array<std::uint64_t, kLine / kPart> totals;
    std::array<const Line*, kLines> lines;
    std::array<std::uint32_t, kLine / kPart> columns;
  };

  std::vector<Bundle> bundles_;
};

}  // namespace fftsim
