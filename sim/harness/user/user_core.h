#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "sim/harness/user/port_roles.h"

namespace fftsim {

/// An instance of someone's FFT. A UserProtocol sets and reads its ports, so the pins of a model
/// mean nothing here.
class UserCore : public SteppedModel {
 public:
  /// With `shows_inside`, the probe has the registers of each instance, and as INSTANCE.ram its
  /// larger arrays. Throws InputError if the description does not fit the ports.
  UserCore(const Description& description, const UserDesign& design, bool shows_inside = false);

  const Description& description() const { return roles_.description(); }
  const PortRoles& roles() const { return roles_; }
  const Simulator& simulator() const { return *simulator_; }
  /// Whether the data outputs have bits that are neither 0 nor 1.
  bool gives_unknown_bits() const;

  int reset_clocks() const { return description().has_reset() ? 8 : 0; }
  void set_reset(bool active) const;
  /// Lowers the clock and lets the logic settle, so that the outputs follow the inputs.
  void fall();
  void edge(const InputPins& pins) override;
  /// `watcher` is called just before each rising edge, with its number.
  void watch(std::function<void(std::int64_t clock)> watcher) { watcher_ = std::move(watcher); }

  std::vector<TracedScope> scopes(const TraceRequest& request) override;

 private:
  void settle(bool level);
  void find_registers();

  std::unique_ptr<Simulator> simulator_;
  PortRoles roles_;
  PortBits clock_port_;
  std::vector<const FftsimVariable*> data_outputs_;
  std::int64_t clock_ = -1;  // for messages
  bool has_fallen_ = false;
  std::vector<BlockState> plain_registers_;  // the probe's blocks, without memories
  std::map<std::string, std::map<std::string, RtlName>> rtl_names_;  // by block and register
  std::function<void(std::int64_t)> watcher_;
};

}  // namespace fftsim
