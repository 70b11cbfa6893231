#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/harness/rtl/verilated_core.h"
#include "sim/harness/user/description.h"
#include "sim/harness/user/verilog_outline.h"

namespace fftsim {

/// Some bits of a port, in little-endian storage.
struct PortBits {
  std::uint8_t* bytes = nullptr;
  int first = 0;
  int width = 0;

  /// Each does nothing, or gives 0, for a port that the core does not have.
  void write(std::int64_t value) const;
  std::int64_t read_signed(int bits) const;
  bool is_high() const { return bytes != nullptr && (*bytes & 1) != 0; }
  bool exists() const { return bytes != nullptr; }
};

/// The ports of compiled RTL's top, by name.
std::map<std::string, FftsimVariable> top_ports(const VerilatedCore& core);

/// An instance of someone's FFT, with each port in the role that the description gives it. A
/// UserProtocol sets and reads those ports, so the pins of a model mean nothing here.
class UserCore : public SteppedModel {
 public:
  /// Throws InputError if the description does not fit the ports.
  UserCore(const Description& description, const std::filesystem::path& library);

  const Description& description() const { return description_; }
  int input_bits() const { return input_bits_; }
  int output_bits() const { return output_bits_; }
  const std::map<std::string, FftsimVariable>& ports() const { return ports_; }
  /// Inputs that the description does not name. They stay 0.
  std::vector<std::string> unnamed_inputs() const;

  std::vector<std::string> files_read() const { return core_.files_read(); }

  /// The port of one bit in a role such as "in_valid".
  PortBits pin(const std::string& role) const {
    return pins_.count(role) != 0 ? pins_.at(role) : PortBits();
  }
  /// Re and im of each lane.
  const std::vector<Complex<PortBits>>& inputs() const { return inputs_; }
  const std::vector<Complex<PortBits>>& outputs() const { return outputs_; }

  int reset_clocks() const { return description_.has_reset() ? 8 : 0; }
  void set_reset(bool active) const;
  /// Lowers the clock and lets the logic settle, so that the outputs follow the inputs.
  void fall();
  void edge(const InputPins& pins) override;
  /// `watcher` is called just before each rising edge, with its number.
  void watch(std::function<void(std::int64_t clock)> watcher) { watcher_ = std::move(watcher); }

  /// Gives the probe the registers of each module instance, and as INSTANCE.ram its larger arrays.
  void find_registers(const VerilogOutline& outline);
  std::vector<TracedScope> scopes(const TraceRequest& request) override;

 private:
  void settle(bool level);
  /// A port for each name, or for each element of an array.
  std::vector<PortBits> bind(const PortNames& names, bool as_input);
  std::vector<PortBits> fields(const std::string& role, int per_lane);
  std::vector<Complex<PortBits>> lanes(const std::string& side);
  int word_bits(const std::string& side, const std::vector<Complex<PortBits>>& words,
                std::optional<int> stated, int most) const;

  const Description& description_;
  VerilatedCore core_;
  std::map<std::string, FftsimVariable> ports_;
  std::set<std::string> driven_;
  std::map<std::string, PortBits> pins_;
  PortBits clock_port_;
  std::int64_t clock_ = -1;  // for messages
  bool has_fallen_ = false;
  std::vector<BlockState> plain_registers_;  // the probe's blocks, without memories
  std::map<std::string, std::map<std::string, RtlName>> rtl_names_;  // by block and register
  std::function<void(std::int64_t)> watcher_;
  std::vector<Complex<PortBits>> inputs_;
  std::vector<Complex<PortBits>> outputs_;
  int input_bits_ = 0;
  int output_bits_ = 0;
};

}  // namespace fftsim
