#include "sim/measure/toggles/wave_toggles.h"

#include <algorithm>
#include <map>

namespace fftsim {

WaveToggles::WaveToggles(const WaveReader& reader, const std::vector<std::string>& columns,
                         std::size_t clock)
    : reader_(reader), nets_(reader.header().widths.size()) {
  const WaveHeader& header = reader.header();
  const auto depth_of = [&](const WaveHeader::Variable* variable) {
    return variable == nullptr ? 0 : header.scopes[variable->scope].depth;
  };
  for (const WaveHeader::Variable& variable : header.variables) {
    const WaveHeader::Variable*& home = nets_[variable.net].variable;
    if (variable.net != clock && !columns[variable.scope].empty() &&
        depth_of(&variable) > depth_of(home))
      home = &variable;
  }
  std::map<std::string, std::vector<std::size_t>> nets_by_column;
  for (std::size_t net = 0; net < nets_.size(); ++net) {
    if (nets_[net].variable != nullptr)
      nets_by_column[columns[nets_[net].variable->scope]].push_back(net);
  }
  for (const auto& [name, nets] : nets_by_column) {
    bits_.push_back(0);
    for (const std::size_t net : nets) {
      const std::size_t width = header.widths[net];
      nets_[net] = {names_.size(), before_.size(), (width + 63) / 64, nets_[net].variable};
      before_.resize(before_.size() + nets_[net].words);
      bits_.back() += width;
    }
    names_.push_back(name);
  }
  totals_.resize(names_.size());
}

void WaveToggles::follow(std::optional<std::uint64_t> clock) {
  std::uint64_t in_clock = 0;
  for (const std::size_t net : reader_.written()) {
    Counted& counted = nets_[net];
    for (std::size_t i = 0; i < counted.words; ++i) {
      const WaveReader::Word now = reader_.value_of(net)[i];
      const WaveReader::Word then = std::exchange(before_[counted.first_word + i], now);
      const int toggles =
          clock ? __builtin_popcountll((now.value ^ then.value) & ~(now.unknown | then.unknown))
                : 0;
      totals_[counted.column] += toggles;
      counted.total += toggles;
      in_clock += toggles;
    }
  }
  if (in_clock <= peak_) return;
  peak_ = in_clock;
  peak_clock_ = *clock;
}

Toggles WaveToggles::result(std::size_t hot) const {
  Toggles toggles{{}, 0, peak_, peak_clock_};
  for (std::size_t i = 0; i < names_.size(); ++i) {
    toggles.columns.push_back({names_[i], totals_[i], std::nullopt, totals_[i]});
    toggles.total += totals_[i];
  }
  for (const Counted& net : nets_) {
    if (hot == 0 || net.total == 0) continue;
    const WaveHeader::Variable& variable = *net.variable;
    const int bits = reader_.header().widths[variable.net];
    const bool has_index = variable.index && (variable.is_word || bits == 1);
    toggles.hot.push_back(
        {names_[net.column],
         variable.name + (has_index ? "[" + std::to_string(*variable.index) + "]" : ""), bits,
         net.total});
  }
  keep_busiest(toggles.hot, hot);
  return toggles;
}

}  // namespace fftsim
