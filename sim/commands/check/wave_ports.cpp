#include "sim/commands/check/wave_ports.h"

#include <fmt/format.h>

#include <algorithm>

namespace fftsim {

WavePorts::WavePorts(const WaveHeader& header, std::size_t scope) {
  for (const WaveHeader::Variable& variable : header.variables) {
    if (variable.scope != scope) continue;
    const int width = header.widths[variable.net];
    const std::int64_t index =
        std::clamp<std::int64_t>(variable.index.value_or(0), INT32_MIN, INT32_MAX);
    Bus& bus = signals_[variable.name];
    bus.pieces.push_back({variable.net, width, index});
    bus.is_array = variable.is_word;
    // A description may name one word of an array, or one bit of a bus.
    if (variable.index && (variable.is_word || width == 1))
      signals_[fmt::format("{}[{}]", variable.name, index)].pieces.push_back(
          {variable.net, width, 0});
  }
  for (auto& [name, bus] : signals_) lay_out(name, bus);
}

// What is too wide to be a port is left out.
void WavePorts::lay_out(const std::string& name, Bus& bus) {
  constexpr std::int64_t kMostPortBits = 1 << 17;
  std::stable_sort(bus.pieces.begin(), bus.pieces.end(),
                   [](const Piece& a, const Piece& b) { return a.place < b.place; });
  const std::int64_t lowest = bus.pieces[0].place;
  const std::int64_t step = bus.is_array ? (bus.pieces[0].width + 63) / 64 * 64 : 1;
  std::int64_t bits = 0;
  std::int64_t dumped_bits = 0;
  for (Piece& piece : bus.pieces) {
    piece.place = (piece.place - lowest) * step;
    bits = std::max(bits, piece.place + piece.width);
    dumped_bits += piece.width;
  }
  if (bits > std::min(kMostPortBits, 64 * dumped_bits)) return;
  bus.words.resize(bits / 64 + 2);
  const auto elements =
      static_cast<std::size_t>(bus.is_array ? bus.pieces.back().place / step + 1 : 1);
  variables_[name] = {name.c_str(),
                      bus.words.data(),
                      static_cast<std::size_t>(bus.is_array ? step / 8 : (bits + 7) / 8),
                      elements,
                      bus.is_array ? bus.pieces[0].width : static_cast<int>(bits),
                      true,
                      true};
}

bool WavePorts::follow(const WaveReader& reader, const std::vector<std::string>& names) {
  std::uint64_t unknown = 0;
  for (const std::string& name : names) {
    Bus& bus = signals_.at(name);
    std::fill(bus.words.begin(), bus.words.end(), 0);
    for (const Piece& piece : bus.pieces) {
      const WaveReader::Word* word = reader.value_of(piece.net);
      for (int done = 0; done < piece.width; done += 64, ++word) {
        const std::uint64_t mask = ~std::uint64_t{0} >> (64 - std::min(64, piece.width - done));
        const std::size_t place = piece.place + done;
        const Uint128 shifted = Uint128{word->value & mask} << place % 64;
        bus.words[place / 64] |= static_cast<std::uint64_t>(shifted);
        bus.words[place / 64 + 1] |= static_cast<std::uint64_t>(shifted >> 64);
        unknown |= word->unknown & mask;
      }
    }
  }
  return unknown != 0;
}

}  // namespace fftsim
