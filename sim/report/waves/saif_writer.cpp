#include <fmt/format.h>

#include <cctype>
#include <optional>
#include <vector>

#include "sim/report/waves/wave_writer.h"

namespace fftsim {
namespace {

/// An identifier of SAIF has a backslash before all but letters, digits and underscores.
std::string saif_name(const std::string& name) {
  std::string text;
  for (const char c : name) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0 && c != '_') text += '\\';
    text += c;
  }
  return text;
}

class SaifWriter : public WaveWriter {
 public:
  explicit SaifWriter(OutputFile& file) : file_(file) {}

  void open_scope(const std::string& name) override {
    open_.push_back(&open_.back()->children.emplace_back(Scope{name, {}, {}}));
  }

  void close_scope() override { open_.pop_back(); }

  void declare(const std::string& name, int width, bool /*is_register*/) override {
    open_.back()->variables.push_back(variables_.size());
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
    file_.write(
        fmt::format("(SAIFILE\n(SAIFVERSION \"2.0\")\n(DIRECTION \"backward\")\n"
                    "(PROGRAM_NAME \"fftsim\")\n(DIVIDER / )\n(TIMESCALE 1 ps)\n(DURATION {})\n",
                    now_));
    for (const Scope& scope : root_.children) write_scope(scope, "");
    file_.write(")\n");
  }

 private:
  struct Bit {
    std::uint64_t high_time = 0;  // the times of its falls, less those of its rises
    std::uint64_t toggles = 0;
  };
  struct Variable {
    std::string name;
    std::vector<Bit> bits;
    std::vector<std::uint8_t> value;
  };
  struct Scope {
    std::string name;
    std::vector<std::size_t> variables;
    std::vector<Scope> children;
  };

  // NOLINTNEXTLINE(misc-no-recursion): as deep as the design's hierarchy
  void write_scope(const Scope& scope, const std::string& indent) {
    file_.write(fmt::format("{}(INSTANCE {}\n", indent, saif_name(scope.name)));
    if (!scope.variables.empty()) {
      file_.write(indent + "  (NET\n");
      for (const std::size_t index : scope.variables) write_bits(variables_[index], indent);
      file_.write(indent + "  )\n");
    }
    for (const Scope& child : scope.children) write_scope(child, indent + "  ");
    file_.write(indent + ")\n");
  }

  void write_bits(const Variable& variable, const std::string& indent) {
    for (std::size_t place = 0; place < variable.bits.size(); ++place) {
      const Bit& bit = variable.bits[place];
      const bool is_high = (variable.value[place / 8] >> place % 8 & 1) != 0;
      const std::uint64_t high_time = bit.high_time + (is_high ? now_ : 0);
      const std::string index = variable.bits.size() > 1 ? fmt::format("[{}]", place) : "";
      file_.write(fmt::format("{}    ({} (T0 {}) (T1 {}) (TX 0) (TC {}) (IG 0))\n", indent,
                              saif_name(variable.name + index), now_ - high_time, high_time,
                              bit.toggles));
    }
  }

  OutputFile& file_;
  Scope root_;
  std::vector<Scope*> open_ = {&root_};
  std::vector<Variable> variables_;
  std::optional<std::uint64_t> start_;
  std::uint64_t now_ = 0;  // since the start
};

}  // namespace

std::unique_ptr<WaveWriter> saif_writer(OutputFile& file) {
  return std::make_unique<SaifWriter>(file);
}

}  // namespace fftsim
