#include "sim/commands/power/netlist/macro_model.h"

#include <algorithm>
#include <utility>

namespace fftsim {

MacroModel::MacroModel(const Netlist::Cell& cell)
    : cell_(cell),
      ram_(*cell.type->ram),
      pins_(ram_),
      slices_((ram_.bits + 63) / 64),
      words_(slices_ << ram_.address_bits) {}

/// The number on `count` pins as the edge in `step` finds it.
std::uint64_t MacroModel::gather(const Waves& waves, std::size_t pin, std::size_t count,
                                 int step) const {
  std::uint64_t number = 0;
  for (std::size_t bit = 0; bit < count; ++bit)
    number |= (waves.earlier(cell_.nets[pin + bit]) >> step & 1) << bit;
  return number;
}

bool MacroModel::evaluate(Waves& waves) {
  for (; !overwritten_.empty(); overwritten_.pop_back())
    words_[overwritten_.back().place] = overwritten_.back().bits;

  const NetId* const outputs = &cell_.nets[pins_.read_data];
  std::vector<Steps> data(ram_.bits);
  for (std::size_t bit = 0; bit < ram_.bits; ++bit) data[bit] = -Steps{waves.starts[outputs[bit]]};

  const NetId clock = cell_.nets[MacroPins::kClock];
  for (Steps edges = waves.values[clock] & ~waves.earlier(clock); edges != 0; edges &= edges - 1) {
    const int step = __builtin_ctzll(edges);
    if (gather(waves, MacroPins::kRead, 1, step) != 0) {
      const std::size_t word = slices_ * gather(waves, pins_.read_address, ram_.address_bits, step);
      const Steps from_now = ~Steps{0} << step;
      for (std::size_t bit = 0; bit < ram_.bits; ++bit)
        data[bit] ^= (data[bit] ^ -(words_[word + bit / 64] >> bit % 64 & 1)) & from_now;
    }
    if (gather(waves, MacroPins::kWrite, 1, step) == 0) continue;
    std::size_t place = slices_ * gather(waves, MacroPins::kWriteAddress, ram_.address_bits, step);
    for (std::size_t bit = 0; bit < ram_.bits; bit += 64, ++place) {
      overwritten_.push_back({place, words_[place]});
      words_[place] =
          gather(waves, pins_.write_data + bit, std::min<std::size_t>(64, ram_.bits - bit), step);
    }
  }

  Steps changes = 0;
  for (std::size_t bit = 0; bit < ram_.bits; ++bit)
    changes |= std::exchange(waves.values[outputs[bit]], data[bit]) ^ data[bit];
  return changes != 0;
}

}  // namespace fftsim
