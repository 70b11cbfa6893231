#include "sim/measure/toggles/hot_registers.h"

#include <algorithm>

namespace fftsim {
namespace {

RegisterWatch watch_one_by_one(const std::vector<BlockState>& blocks, simd::Unit unit) {
  std::vector<std::vector<Register>> singles;
  for (const BlockState& block : blocks) {
    for (const Register& entry : block.list.registers) singles.push_back({entry});
  }
  std::vector<const std::vector<Register>*> columns;
  columns.reserve(singles.size());
  for (const std::vector<Register>& single : singles) columns.push_back(&single);
  return {columns, unit};
}

}  // namespace

HotRegisters::HotRegisters(const std::vector<BlockState>& blocks, simd::Unit unit)
    : watch_(watch_one_by_one(blocks, unit)) {
  for (const BlockState& block : blocks) {
    for (const Register& entry : block.list.registers)
      registers_.push_back({block.name, entry.name, entry.field.width});
  }
  appended_.resize(registers_.size());
}

std::vector<Toggles::HotRegister> HotRegisters::busiest(std::size_t count) const {
  std::vector<std::uint64_t> totals = appended_;
  watch_.add_totals(totals);
  std::vector<Toggles::HotRegister> all = registers_;
  for (std::size_t i = 0; i < all.size(); ++i) all[i].total = totals[i];
  keep_busiest(all, count);
  return all;
}

}  // namespace fftsim
