#include <fmt/format.h>

#include <array>
#include <numeric>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "models/fixed/simd.h"
#include "sim/base/text.h"
#include "sim/report/waves/saif.h"
#include "sim/report/waves/wave_writer.h"

namespace fftsim {

namespace {

/// A short count for each bit of a byte.
using ShortCounts = simd::Vector<std::uint16_t, 8>;

/// For each byte, all ones where it has a bit set.
constexpr std::array<ShortCounts, 256> kBitMasks = [] {
  std::array<ShortCounts, 256> masks = {};
  for (std::size_t byte = 0; byte < masks.size(); ++byte) {
    const auto at = [byte](int bit) -> std::uint16_t { return (byte >> bit & 1) * 0xffff; };
    masks[byte] = ShortCounts{at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)};
  }
  return masks;
}();

class SaifWriter : public WaveWriter {
 public:
  SaifWriter(OutputFile& file, std::uint64_t period_ps)
      : file_(file), tick_(std::gcd(period_ps, period_ps / 2)) {}

  // The RTL's hierarchy takes the place of the waveform's.
  void open_scope(const std::string& /*name*/) override {}
  void close_scope() override {}

  void declare(const WaveVariable& declared) override {
    const RtlName& name = declared.in_rtl;
    const bool is_new = !name.path.empty() && known_.emplace(name.path, name.first_bit).second;
    const int width = is_new ? declared.width : 0;
    variables_.push_back({name, std::vector<Bit>(width), std::vector<Byte>((width + 7) / 8)});
  }

  void advance(std::uint64_t time) override {
    if (!start_) start_ = time;
    now_ = (time - *start_) / tick_;
  }

  void change(std::size_t index, const std::uint8_t* value) override {
    Variable& variable = variables_[index];
    if (now_ - variable.settled > kMostTicks) settle(variable);
    const auto held = static_cast<std::uint16_t>(now_ - std::exchange(variable.changed, now_));
    const std::uint16_t toggle = now_ > 0 ? 1 : 0;
    for (Byte& byte : variable.bytes) {
      byte.high_ticks += kBitMasks[byte.value] & held;
      byte.toggles += kBitMasks[byte.value ^ *value] & toggle;
      byte.value = *value++;
    }
  }

  void finish() override {
    SaifScope dut;
    for (Variable& variable : variables_) {
      settle(variable);
      if (!variable.bits.empty()) add_bits(variable, dut);
    }
    write_saif(dut, now_ * tick_, file_);
  }

 private:
  /// For so long, the short counts cannot overflow.
  static constexpr std::uint64_t kMostTicks = 1 << 15;

  struct Bit {
    std::uint64_t high_ticks = 0;
    std::uint64_t toggles = 0;
  };
  struct Byte {
    ShortCounts high_ticks = {};
    ShortCounts toggles = {};
    std::uint8_t value = 0;
  };
  /// Its bits have the counts until it was `settled`, and its bytes those from then until it
  /// `changed`.
  struct Variable {
    RtlName name;
    std::vector<Bit> bits;
    std::vector<Byte> bytes;
    std::uint64_t settled = 0;
    std::uint64_t changed = 0;
  };

  void settle(Variable& variable) const {
    for (std::size_t place = 0; place < variable.bits.size(); ++place) {
      const Byte& byte = variable.bytes[place / 8];
      const bool is_high = (byte.value >> place % 8 & 1) != 0;
      variable.bits[place].high_ticks +=
          byte.high_ticks[place % 8] + (is_high ? now_ - variable.changed : 0);
      variable.bits[place].toggles += byte.toggles[place % 8];
    }
    for (Byte& byte : variable.bytes) byte.high_ticks = byte.toggles = ShortCounts{};
    variable.settled = variable.changed = now_;
  }

  void add_bits(const Variable& variable, SaifScope& dut) const {
    const auto& [path, first_bit] = variable.name;
    const std::vector<std::string> names = split(path, '.');
    SaifScope* scope = &dut;
    for (std::size_t level = 0; level + 1 < names.size(); ++level)
      scope = &scope->instances[names[level]];
    const bool is_vector = variable.bits.size() > 1 || first_bit > 0;
    for (std::size_t place = 0; place < variable.bits.size(); ++place) {
      const Bit& bit = variable.bits[place];
      scope->nets.push_back(
          {names.back() + (is_vector ? fmt::format("[{}]", first_bit + place) : ""),
           bit.high_ticks * tick_, bit.toggles});
    }
  }

  OutputFile& file_;
  std::uint64_t tick_;  // in ps; every edge of the clock falls on one
  std::set<std::pair<std::string, int>> known_;
  std::vector<Variable> variables_;
  std::optional<std::uint64_t> start_;
  std::uint64_t now_ = 0;  // in ticks since the start
};

}  // namespace

std::unique_ptr<WaveWriter> saif_writer(OutputFile& file, std::uint64_t period_ps) {
  return std::make_unique<SaifWriter>(file, period_ps);
}

}  // namespace fftsim
