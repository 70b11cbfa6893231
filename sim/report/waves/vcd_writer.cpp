#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "sim/report/waves/binary_digits.h"
#include "sim/report/waves/wave_writer.h"

namespace fftsim {
namespace {

class VcdWriter : public WaveWriter {
 public:
  explicit VcdWriter(OutputFile& file) : file_(file) {
    file_.write("$version fftsim $end\n$timescale 1ps $end\n");
  }

  void open_scope(const std::string& name) override {
    file_.write(fmt::format("$scope module {} $end\n", name));
  }

  void close_scope() override { file_.write("$upscope $end\n"); }

  void declare(const WaveVariable& declared) override {
    const auto& [name, width, is_register, in_rtl] = declared;
    const std::string code = code_of(variables_.size());
    file_.write(fmt::format("$var {} {} {} {}{} $end\n", is_register ? "reg" : "wire", width, code,
                            name, width > 1 ? fmt::format(" [{}:0]", width - 1) : ""));
    Variable& variable = variables_.emplace_back(Variable{width});
    variable.ending_size =
        static_cast<int>(((width > 1 ? " " : "") + code + "\n").copy(variable.ending.data(), 8));
    text_.resize(std::max(text_.size(), kFlushBytes + kRoom + width));
  }

  void advance(std::uint64_t time) override {
    end_section();
    used_ = fmt::format_to(text_.data(), FMT_COMPILE("#{}\n{}"), time,
                           stamps_++ == 0 ? "$dumpvars\n" : "") -
            text_.data();
  }

  void change(std::size_t index, const std::uint8_t* value) override {
    const Variable& variable = variables_[index];
    char* end = &text_[used_];
    *end = 'b';
    end = write_binary(variable.width > 1 ? end + 1 : end, value, variable.width);
    std::memcpy(end, variable.ending.data(), variable.ending.size());
    used_ = end + variable.ending_size - text_.data();
    if (used_ >= kFlushBytes) flush();
  }

  void finish() override { end_section(); }

 private:
  static constexpr std::size_t kFlushBytes = 1 << 14;
  static constexpr std::size_t kRoom = 32;

  struct Variable {
    int width = 0;
    int ending_size = 0;
    std::array<char, 8> ending = {};  // of a line that gives it a value
  };

  static std::string code_of(std::size_t index) {
    constexpr std::size_t kPrintable = '~' - '!' + 1;
    std::string code;
    do {
      code += static_cast<char>('!' + index % kPrintable);
    } while ((index /= kPrintable) > 0);
    return code;
  }

  void flush() { file_.write({text_.data(), std::exchange(used_, 0)}); }

  /// The declarations and the first values each have a closing word.
  void end_section() {
    flush();
    if (stamps_ < 2) file_.write(stamps_ == 0 ? "$enddefinitions $end\n" : "$end\n");
  }

  OutputFile& file_;
  std::vector<Variable> variables_;
  std::vector<char> text_ = std::vector<char>(kFlushBytes);
  std::size_t used_ = 0;
  std::uint64_t stamps_ = 0;
};

}  // namespace

std::unique_ptr<WaveWriter> vcd_writer(OutputFile& file) {
  return std::make_unique<VcdWriter>(file);
}

}  // namespace fftsim
