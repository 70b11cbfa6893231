#include <fmt/format.h>

#include <optional>
#include <set>
#include <vector>

#include "sim/base/text.h"
#include "sim/report/waves/saif.h"
#include "sim/report/waves/wave_writer.h"

namespace fftsim {

namespace {

class SaifWriter : public WaveWriter {
 public:
  explicit SaifWriter(OutputFile& file) : file_(file) {}

  // The RTL's hierarchy takes the place of the waveform's.
  void open_scope(const std::string& /*name*/) override {}
  void close_scope() override {}

  void declare(const WaveVariable& declared) override {
    const RtlName& name = declared.in_rtl;
    const bool is_new = !name.path.empty() && known_.emplace(name.path, name.first_bit).second;
    const int width = is_new ? declared.width : 0;
    variables_.push_back(
        {name, std::vector<Bit>(width), std::vector<std::uint8_t>((width + 7) / 8)});
  }

  void advance(std::uint64_t time) override {
    if (!start_) start_ = time;
    now_ = time - *start_;
  }

  void change(std::size_t index, const std::uint8_t* value) override {
    Variable& variable = variables_[index];
    for (std::size_t byte = 0; byte < variable.value.size(); ++byte) {
      for (unsigned flips = variable.value[byte] ^ value[byte]; flips != 0; flips &= flips - 1) {
        const std::size_t place = 8 * byte + __builtin_ctz(flips);
        if (place >= variable.bits.size()) break;
        Bit& bit = variable.bits[place];
        bit.high_time += (value[byte] >> place % 8 & 1) != 0 ? -now_ : now_;
        bit.toggles += now_ > 0 ? 1 : 0;
      }
      variable.value[byte] = value[byte];
    }
  }

  void finish() override {
    SaifScope dut;
    for (const Variable& variable : variables_) {
      if (!variable.bits.empty()) add_bits(variable, dut);
    }
    write_saif(dut, now_, file_);
  }

 private:
  struct Bit {
    std::uint64_t high_time = 0;  // the times of its falls, less those of its rises
    std::uint64_t toggles = 0;
  };
  struct Variable {
    RtlName name;
    std::vector<Bit> bits;
    std::vector<std::uint8_t> value;
  };

  void add_bits(const Variable& variable, SaifScope& dut) const {
    const auto& [path, first_bit] = variable.name;
    const std::vector<std::string> names = split(path, '.');
    SaifScope* scope = &dut;
    for (std::size_t level = 0; level + 1 < names.size(); ++level)
      scope = &scope->instances[names[level]];
    const bool is_vector = variable.bits.size() > 1 || first_bit > 0;
    for (std::size_t place = 0; place < variable.bits.size(); ++place) {
      const Bit& bit = variable.bits[place];
      const bool is_high = (variable.value[place / 8] >> place % 8 & 1) != 0;
      scope->nets.push_back(
          {names.back() + (is_vector ? fmt::format("[{}]", first_bit + place) : ""),
           bit.high_time + (is_high ? now_ : 0), bit.toggles});
    }
  }

  OutputFile& file_;
  std::set<std::pair<std::string, int>> known_;
  std::vector<Variable> variables_;
  std::optional<std::uint64_t> start_;
  std::uint64_t now_ = 0;  // since the start
};

}  // namespace

std::unique_ptr<WaveWriter> saif_writer(OutputFile& file) {
  return std::make_unique<SaifWriter>(file);
}

}  // namespace fftsim
