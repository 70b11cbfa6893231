#include "sim/measure/lockstep.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "models/fixed/simd.h"

namespace fftsim {
namespace {

/// A load that stays in its page cannot fault. A mask drops what it takes of a neighbour.
bool loads_as_word(const Field& field) {
  constexpr std::uintptr_t kSmallestPage = 4096;
  return field.width <= 64 &&
         reinterpret_cast<std::uintptr_t>(field.address) % kSmallestPage <= kSmallestPage - 8;
}

Int128 value_of(const Register& entry) {
  const Uint128 sign = entry.is_signed ? Uint128{1} << (entry.field.width - 1) : 0;
  return static_cast<Int128>((entry.field.read() ^ sign) - sign);
}

}  // namespace

Lockstep::Lockstep(const Probe& expected, const Probe& actual, int lanes)
    : expected_(expected), actual_(actual), lanes_(lanes) {
  for (std::size_t b = 0; b < expected.blocks.size(); ++b) {
    const std::vector<Register>& registers = expected.blocks[b].list.registers;
    for (std::size_t r = 0; r < registers.size(); ++r) {
      const Field& left = registers[r].field;
      const Field& right = actual.blocks[b].list.registers[r].field;
      if (loads_as_word(left) && loads_as_word(right)) {
        add_word(left, right);
      } else {
        fields_.emplace_back(left, right);
      }
    }
    const std::vector<Memory>& memories = expected.blocks[b].list.memories;
    for (std::size_t m = 0; m < memories.size(); ++m)
      memories_.emplace_back(memories[m], actual.blocks[b].list.memories[m]);
  }
}

// Registers that are neighbours in both descriptions share a load.
void Lockstep::add_word(const Field& left, const Field& right) {
  const std::uint64_t mask = ~std::uint64_t{0} >> (64 - left.width);
  const auto distance = [](const void* from, const void* to) {
    return reinterpret_cast<std::uintptr_t>(to) - reinterpret_cast<std::uintptr_t>(from);
  };
  if (!words_.empty()) {
    WordPair& last = words_.back();
    const std::uintptr_t bytes = distance(last.expected, left.address);
    if (bytes == distance(last.actual, right.address) && bytes < 8 &&
        8 * bytes + left.width <= 64) {
      last.mask |= mask << 8 * bytes;
      return;
    }
  }
  words_.push_back({left.address, right.address, mask});
}

void Lockstep::after_edge(std::uint64_t clock) {
  clock_ = clock;
  if (!registers_agree()) return log(register_mismatch());
  if (!written_words_agree()) return log(memory_mismatch(false));
  log(port_mismatch());
}

const MismatchLog& Lockstep::finish() {
  if (log_.count == 0) log(memory_mismatch(true));
  return log_;
}

void Lockstep::log(std::optional<Mismatch> mismatch) {
  if (mismatch) log_.add([&] { return *mismatch; });
}

[[gnu::no_sanitize_address]] bool Lockstep::registers_agree() const {
  using Word [[gnu::may_alias, gnu::aligned(1)]] = std::uint64_t;
  std::uint64_t difference = 0;
#pragma GCC unroll 4
  for (const WordPair& pair : words_) {
    difference |=
        (*static_cast<const Word*>(pair.expected) ^ *static_cast<const Word*>(pair.actual)) &
        pair.mask;
  }
  return difference == 0 && std::all_of(fields_.begin(), fields_.end(), [](const auto& pair) {
           return pair.first.read() == pair.second.read();
         });
}

FFTSIM_INLINE_CALLEES bool Lockstep::written_words_agree() const {
  return std::all_of(memories_.begin(), memories_.end(), [](const auto& pair) {
    const auto agrees = [&](std::size_t word) {
      return pair.first.read(word) == pair.second.read(word);
    };
    const std::uint32_t left = *pair.first.written;
    const std::uint32_t right = *pair.second.written;
    return agrees(left) && (left == right || agrees(right));
  });
}

std::optional<Mismatch> Lockstep::register_mismatch() const {
  for (std::size_t b = 0; b < expected_.blocks.size(); ++b) {
    const BlockState& block = expected_.blocks[b];
    for (std::size_t r = 0; r < block.list.registers.size(); ++r) {
      const Int128 left = value_of(block.list.registers[r]);
      const Int128 right = value_of(actual_.blocks[b].list.registers[r]);
      if (left != right)
        return Mismatch{clock_, block.name, block.list.registers[r].name, left, right};
    }
  }
  return std::nullopt;
}

std::optional<Mismatch> Lockstep::memory_mismatch(bool every_word) const {
  for (std::size_t b = 0; b < expected_.blocks.size(); ++b) {
    const BlockState& block = expected_.blocks[b];
    for (std::size_t m = 0; m < block.list.memories.size(); ++m) {
      const Memory& left = block.list.memories[m];
      const Memory& right = actual_.blocks[b].list.memories[m];
      const std::array<std::size_t, 2> written = {*left.written, *right.written};
      const std::size_t count = every_word ? left.depth : written[0] == written[1] ? 1 : 2;
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t word = every_word ? i : written[i];
        if (left.read(word) == right.read(word)) continue;
        return Mismatch{clock_, block.name + ".ram", fmt::format("{}[{}]", left.name, word),
                        static_cast<Int128>(left.read(word)),
                        static_cast<Int128>(right.read(word))};
      }
    }
  }
  return std::nullopt;
}

std::optional<Mismatch> Lockstep::port_mismatch() const {
  const OutputPins& left = expected_.pins;
  const OutputPins& right = actual_.pins;
  using Row = std::tuple<const char*, const char*, std::int64_t, std::int64_t>;
  for (const auto& [block, signal, expected, actual] : std::array<Row, 10>{{
           {"output_port", "m_axis_tvalid", left.valid, right.valid},
           {"output_port", "m_axis_tlast", left.last, right.last},
           {"output_port", "m_axis_tkeep", left.keep, right.keep},
           {"output_port", "m_axis_tuser.index", left.index, right.index},
           {"output_port", "m_axis_tuser.overflow", left.overflow, right.overflow},
           {"output_port", "m_axis_tuser.exponent", left.exponent, right.exponent},
           {"input_port", "s_axis_tready", left.ready, right.ready},
           {"input_port", "tlast_error", left.tlast_error, right.tlast_error},
           {"input_port", "settings_error", left.settings_error, right.settings_error},
           {"input_port", "cfg_ready", left.cfg_ready, right.cfg_ready},
       }}) {
    if (expected != actual) return Mismatch{clock_, block, signal, expected, actual};
  }
  for (int lane = 0; lane < lanes_; ++lane) {
    if (left.bins[lane] != right.bins[lane]) {
      return data_mismatch(clock_, lane, left.bins[lane], right.bins[lane]);
    }
  }
  return std::nullopt;
}

}  // namespace fftsim
