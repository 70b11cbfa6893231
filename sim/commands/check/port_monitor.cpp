#include "sim/commands/check/port_monitor.h"

#include <limits>

namespace fftsim {
namespace {

std::complex<double> value_at(const Complex<PortBits>& lane, int bits) {
  return {static_cast<double>(lane.re.read_signed(bits)),
          static_cast<double>(lane.im.read_signed(bits))};
}

}  // namespace

PortMonitor::PortMonitor(const PortRoles& roles)
    : roles_(roles),
      description_(roles.description()),
      beats_(description_.size / description_.lanes),
      enable_(roles.pin("enable")),
      valid_(roles.pin("in_valid")),
      ready_(roles.pin("in_ready")),
      pulse_(roles.pin("in_start")),
      address_(roles.pin("in_address")),
      start_(roles.pin("start")),
      tracker_(roles),
      loaded_(address_.exists() ? description_.size : 0),
      read_(description_.has("out_address") ? description_.size : 0) {}

void PortMonitor::tick(std::uint64_t clock, bool output_is_unknown) {
  if (!enable_.allows()) return;
  ++ticks_;
  if (takes_beat()) take_input(clock);
  if (const std::optional<std::size_t> address = tracker_.tick()) {
    std::size_t place = *address * description_.out_lanes;
    for (const Complex<PortBits>& lane : roles_.outputs()) {
      Value& value = read_.empty() ? outputs.emplace_back() : read_[place++];
      value = {value_at(lane, roles_.output_bits()), clock, tracker_.exponent(), output_is_unknown};
    }
    if (beats_out_++ == 0) first_read_ = clock;
    if (beats_out_ * description_.out_lanes == read_.size()) {
      read_.back().clock = clock;
      read_.front().clock = first_read_;
      outputs.insert(outputs.end(), read_.begin(), read_.end());
      beats_out_ = 0;
    }
  }
  if (start_.is_high() && beats_in_ > 0) end_load();
}

bool PortMonitor::takes_beat() {
  if (!pulse_.exists()) return valid_.allows() && ready_.allows();
  if (pulse_.is_high()) starts_.push_back(ticks_ + description_.in_start_lead);
  for (; !starts_.empty() && starts_.front() <= ticks_; starts_.pop_front()) {
    if (announced_beats_ == 0)
      announced_beats_ =
          description_.start_once ? std::numeric_limits<std::uint64_t>::max() : beats_;
  }
  if (announced_beats_ == 0 || !valid_.allows()) return false;
  --announced_beats_;
  return true;
}

void PortMonitor::take_input(std::uint64_t clock) {
  if (address_.read() >= beats_) return;
  std::size_t place = address_.read() * description_.lanes;
  for (const Complex<PortBits>& lane : roles_.inputs()) {
    Value& value = loaded_.empty() ? inputs.emplace_back() : loaded_[place++];
    value = {value_at(lane, roles_.input_bits()), clock};
  }
  if (beats_in_++ == 0) first_load_ = clock;
  if (beats_in_ == beats_ && !start_.exists()) end_load();
}

void PortMonitor::end_load() {
  beats_in_ = 0;
  tracker_.expect_frame();
  if (loaded_.empty()) return;
  loaded_.front().clock = first_load_;
  inputs.insert(inputs.end(), loaded_.begin(), loaded_.end());
}

}  // namespace fftsim
