#include "sim/measure/toggles/hot_registers.h"

namespace fftsim {

HotRegisters::HotRegisters(const std::vector<BlockState>& blocks, simd::Unit unit) {
  std::vector<RegisterWatch::Column> columns;
  for (const BlockState& block : blocks) {
    for (const Register& entry : block.list.registers) {
      registers_.push_back({block.name, entry.name, entry.field.width});
      columns.push_back(RegisterWatch::column_of({entry}));
    }
  }
  watch_ = RegisterWatch::make(columns, unit);
}

std::vector<std::uint64_t> HotRegisters::totals() const {
  std::vector<std::uint64_t> all(registers_.size());
  watch_->add_totals(all);
  return all;
}

std::vector<Toggles::HotRegister> HotRegisters::busiest(const std::vector<std::uint64_t>& totals,
                                                        std::size_t count) const {
  std::vector<Toggles::HotRegister> all = registers_;
  for (std::size_t i = 0; i < all.size(); ++i) all[i].total = totals[i];
  keep_busiest(all, count);
  return all;
}

}  // namespace fftsim
