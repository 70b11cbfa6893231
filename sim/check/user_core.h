#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/check/description.h"
#include "sim/check/verilog_outline.h"
#include "sim/engines/rtl/verilated_core.h"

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

/// An instance of someone's FFT, with each port in the role that the description gives it.
class UserCore {
 public:
  /// Throws InputError if the description does not fit the ports.
  UserCore(const Description& description, const std::filesystem::path& library);

  const Description& description() const { return description_; }
  int input_bits() const { return input_bits_; }
  int output_bits() const { return output_bits_; }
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

  /// Sets the clock's level, and lets the logic settle. `clock` is for messages.
  void settle(bool level, std::int64_t clock);

  /// The registers of each module instance, and as INSTANCE.ram its larger arrays.
  std::vector<BlockState> registers(const VerilogOutline& outline, bool with_memories) const;
  std::vector<Net> port_nets() const;
  std::vector<Net> all_nets() const { return core_.nets(description_.top); }

 private:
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
  PortBits clock_;
  std::vector<Complex<PortBits>> inputs_;
  std::vector<Complex<PortBits>> outputs_;
  int input_bits_ = 0;
  int output_bits_ = 0;
};

}  // namespace fftsim
