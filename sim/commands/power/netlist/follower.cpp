#include "sim/commands/power/netlist/follower.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace fftsim {

namespace {

Steps first_steps(int count) { return count == kSteps ? ~Steps{0} : (Steps{1} << count) - 1; }

}  // namespace

NetlistFollower::NetlistFollower(const Netlist& netlist, ActivityMeter& meter)
    : netlist_(netlist), meter_(meter), simulator_(netlist) {}

void NetlistFollower::watch(const std::string& port, Role role, const std::uint8_t* bytes,
                            int width) {
  const auto found = netlist_.ports.find(port);
  if (port == netlist_.clock || found == netlist_.ports.end()) return;
  const std::vector<NetId>& nets = found->second.nets;
  for (int bit = 0; bit < std::min(width, static_cast<int>(nets.size())); ++bit)
    bits_.push_back(
        {nets[bit], role, bytes + bit / 8, bit % 8, 0, fmt::format("{}[{}]", port, bit)});
}

void NetlistFollower::sample_inputs() {
  if (step_ == kSteps) simulate();
  for (Bit& bit : bits_) bit.values |= Steps{3} * (*bit.byte >> bit.shift & 1) << step_;
  if (std::exchange(has_started_, true)) clock_ |= Steps{1} << step_;
  step_ += 2;
}

void NetlistFollower::sample(std::uint64_t clock, bool has_payload) {
  sample_inputs();
  const int fallen = step_ - 1;
  clocks_.at(fallen) = clock;
  compared_[kControl] |= Steps{1} << fallen;
  if (has_payload) compared_[kPayload] |= Steps{1} << fallen;
}

void NetlistFollower::restart() {
  counted_ = ~first_steps(step_);
  restarts_ = true;
}

void NetlistFollower::simulate() {
  simulator_.set(netlist_.clock_net(), std::exchange(clock_, 0));
  for (const Bit& bit : bits_) {
    if (bit.role == kInput) simulator_.set(bit.net, bit.values);
  }
  simulator_.settle();
  compare();
  if (std::exchange(restarts_, false)) meter_.clear();
  meter_.add(simulator_.waves(), std::exchange(counted_, ~Steps{0}) & first_steps(step_));

  simulator_.advance();
  for (Bit& bit : bits_) bit.values = 0;
  compared_ = {};
  step_ = 0;
}

void NetlistFollower::compare() {
  const auto differences = [&](const Bit& bit) {
    return (simulator_.waves().values[bit.net] ^ bit.values) & compared_.at(bit.role);
  };
  Steps wrong = 0;
  for (const Bit& bit : bits_) wrong |= differences(bit);
  for (; wrong != 0; wrong &= wrong - 1) {
    mismatches_.add([&, step = __builtin_ctzll(wrong)] {
      const Bit& bit = *std::find_if(bits_.begin(), bits_.end(), [&](const Bit& other) {
        return (differences(other) >> step & 1) != 0;
      });
      const Steps expected = bit.values >> step & 1;
      return Mismatch{clocks_.at(step), "netlist", bit.name, expected, 1 - expected};
    });
  }
}

const MismatchLog& NetlistFollower::finish() {
  if (step_ > 0) simulate();
  return mismatches_;
}

}  // namespace fftsim
