#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "models/fixed/word.h"
#include "sim/harness/user/user_design.h"

namespace fftsim {

/// Some bits of a port, in little-endian storage.
struct PortBits {
  std::uint8_t* bytes = nullptr;
  int first = 0;
  int width = 0;
  bool is_inverted = false;  ///< for `is_high`

  /// Each does nothing, or gives 0, for a port that the core does not have.
  void write(std::int64_t value) const;
  std::int64_t read_signed(int bits) const;
  std::uint64_t read() const { return exists() ? read_signed(width) & ~0ULL >> (64 - width) : 0; }
  bool is_high() const { return bytes != nullptr && ((*bytes & 1) != 0) != is_inverted; }
  /// For a port that may be missing, and then stands in nothing's way.
  bool allows() const { return !exists() || is_high(); }
  bool exists() const { return bytes != nullptr; }
};

/// The ports of someone's FFT, each in the role that the description gives it.
class PortRoles {
 public:
  /// Sets the tied inputs. Throws InputError if the description does not fit the ports.
  PortRoles(const Description& description, const Simulator::Variables& ports);

  const Description& description() const { return description_; }
  int input_bits() const { return input_bits_; }
  int output_bits() const { return output_bits_; }
  /// Inputs that the description does not name. They stay 0.
  std::vector<std::string> unnamed_inputs() const;

  /// The port in a role such as "in_valid" or "in_address". One in the role "in_busy" is an
  /// "in_ready" too.
  PortBits pin(const std::string& role) const {
    return pins_.count(role) != 0 ? pins_.at(role) : PortBits();
  }
  /// Re and im of each lane.
  const std::vector<Complex<PortBits>>& inputs() const { return inputs_; }
  const std::vector<Complex<PortBits>>& outputs() const { return outputs_; }

 private:
  /// A port for each name, or for each element of an array.
  std::vector<PortBits> bind(const PortNames& names, bool as_input);
  PortBits bind_pin(const std::string& role);
  std::vector<PortBits> fields(const std::string& role, int lanes, int per_lane);
  std::vector<Complex<PortBits>> lanes(const std::string& side, int count);
  int word_bits(const std::string& side, const std::vector<Complex<PortBits>>& words,
                std::optional<int> stated, int most) const;

  const Description& description_;
  const Simulator::Variables& ports_;
  std::set<std::string> driven_;
  std::map<std::string, PortBits> pins_;
  std::vector<Complex<PortBits>> inputs_;
  std::vector<Complex<PortBits>> outputs_;
  int input_bits_ = 0;
  int output_bits_ = 0;
};

}  // namespace fftsim
