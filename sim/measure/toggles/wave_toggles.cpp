#include "sim/measure/toggles/wave_toggles.h"

#include <algorithm>
#include <map>

namespace fftsim {

WaveToggles::WaveToggles(const WaveReader& reader, const std::vector<std::string>& columns,
                         std::size_t clock)
    : reader_(reader), nets_(reader.header().widths.size()) {
  const WaveHeader& header = reader.header();
  std::vector<std::size_t> homes(nets_.size());  // the root for none
  for (const WaveHeader::Variable& variable : header.variables) {
    std::size_t& home = homes[variable.net];
    if (variable.net != clock && !columns[variable.scope].empty() &&
        header.scopes[variable.scope].depth > header.scopes[home].depth)
      home = variable.scope;
  }
  std::map<std::string, std::vector<std::size_t>> nets_by_column;
  for (std::size_t net = 0; net < nets_.size(); ++net) {
    if (homes[net] != 0) nets_by_column[columns[homes[net]]].push_back(net);
  }
  for (const auto& [name, nets] : nets_by_column) {
    bits_.push_back(0);
    for (const std::size_t net : nets) {
      const std::size_t width = header.widths[net];
      nets_[net] = {names_.size(), before_.size(), (width + 63) / 64};
      before_.resize(before_.size() + nets_[net].words);
      bits_.back() += width;
    }
    names_.push_back(name);
  }
  totals_.resize(names_.size());
}

void WaveToggles::follow(bool counts) {
  std::uint64_t in_clock = 0;
  for (const std::size_t net : reader_.written()) {
    const Counted& counted = nets_[net];
    for (std::size_t i = 0; i < counted.words; ++i) {
      const WaveReader::Word now = reader_.value_of(net)[i];
      const WaveReader::Word then = std::exchange(before_[counted.first_word + i], now);
      const int toggles =
          counts ? __builtin_popcountll((now.value ^ then.value) & ~(now.unknown | then.unknown))
                 : 0;
      totals_[counted.column] += toggles;
      in_clock += toggles;
    }
  }
  peak_ = std::max(peak_, in_clock);
}

Toggles WaveToggles::result() const {
  Toggles toggles{{}, 0, peak_};
  for (std::size_t i = 0; i < names_.size(); ++i) {
    toggles.columns.push_back({names_[i], totals_[i], std::nullopt, totals_[i]});
    toggles.total += totals_[i];
  }
  return toggles;
}

}  // namespace fftsim
