#include "sim/report/page/block_diagram.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/report/page/page.h"

namespace fftsim {
namespace {

constexpr int kColumns = 5;
constexpr int kBoxWidth = 180;
constexpr int kBoxHeight = 58;
constexpr int kColumnPitch = 208;
constexpr int kRowPitch = 84;
constexpr int kMargin = 20;

std::string box(const DiagramBand::Block& block, int x, int y, double heat) {
  constexpr std::size_t kLettersThatFit = 23;
  const int centre = x + kBoxWidth / 2;
  std::string svg = fmt::format(
      R"svg(<rect x="{}" y="{}" width="{}" height="{}" rx="5" fill="hsl(30,95%,{:.0f}%)"/>)svg"
      R"(<text class="name" x="{}" y="{}" text-anchor="middle"{}>{}</text>)",
      x, y, kBoxWidth, kBoxHeight, 99 - 29 * heat, centre, y + 18,
      block.name.size() > kLettersThatFit ? R"( textLength="170" lengthAdjust="spacingAndGlyphs")"
                                          : "",
      html_text(block.name));
  for (const std::string& line : block.lines) {
    y += 16;
    svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", centre, y + 18,
                       html_text(line));
  }
  return svg + '\n';
}

/// The arrow into the box at `x` and `y`: from the left, or round from the end of the row above.
std::string arrow(int x, int y, bool from_row_above) {
  const int middle = y + kBoxHeight / 2;
  const int row_end = kMargin + (kColumns - 1) * kColumnPitch + kBoxWidth;
  const std::string start =
      from_row_above ? fmt::format("M{} {}h8V{}H{}V{}", row_end, middle - kRowPitch,
                                   y - (kRowPitch - kBoxHeight) / 2, x - 16, middle)
                     : fmt::format("M{} {}", std::max(0, x - kColumnPitch + kBoxWidth), middle);
  return fmt::format(R"(<path d="{}H{}"/><path class="head" d="M{} {}l-8 -4v8z"/>)", start, x - 6,
                     x, middle);
}

}  // namespace

std::string block_diagram(const std::vector<DiagramBand>& bands) {
  double hottest = 1e-9;
  for (const DiagramBand& band : bands) {
    for (const DiagramBand::Block& block : band.blocks) hottest = std::max(hottest, block.share);
  }
  std::string svg;
  int top = 0;
  for (const DiagramBand& band : bands) {
    if (band.blocks.empty()) continue;
    svg += fmt::format(R"(<text class="band" x="0" y="{}">{}</text>)", top + 14,
                       html_text(band.caption));
    int place = 0;
    for (const DiagramBand::Block& block : band.blocks) {
      const int x = kMargin + place % kColumns * kColumnPitch;
      const int y = top + 24 + place / kColumns * kRowPitch;
      if (band.is_chain) svg += arrow(x, y, place > 0 && place % kColumns == 0);
      svg += box(block, x, y, block.share / hottest);
      ++place;
    }
    top += 10 + (place + kColumns - 1) / kColumns * kRowPitch;
  }
  return fmt::format(
      "<svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"Block diagram\">\n{}</svg>\n",
      kColumns * kColumnPitch + 4, top, svg);
}

}  // namespace fftsim
