#include "sim/base/errors.h"
#include "sim/report/waves/wave_writer.h"

#if __has_include(<fstapi.h>)

#include <fmt/format.h>
#include <fstapi.h>

#include <optional>
#include <vector>

#include "sim/base/files/input_file.h"
#include "sim/base/files/temporary.h"
#include "sim/report/waves/binary_digits.h"

namespace fftsim {
namespace {

/// GTKWave's library writes to a path and does not report a failed write. So it writes a file
/// without a name, which is checked and then copied.
class FstWriter : public WaveWriter {
 public:
  explicit FstWriter(OutputFile& file) : file_(file) {
    const TemporaryFolder folder;
    const std::string path = folder.path() / "waveform.fst";
    context_.reset(fstWriterCreate(path.c_str(), 1));
    if (!context_) fail();
    draft_.emplace(path);
    fstWriterSetPackType(context_.get(), FST_WR_PT_LZ4);
    fstWriterSetTimescaleFromString(context_.get(), "1ps");
    fstWriterSetVersion(context_.get(), "fftsim");
    fstWriterSetDate(context_.get(), "");
  }

  void open_scope(const std::string& name) override {
    fstWriterSetScope(context_.get(), FST_ST_VCD_MODULE, name.c_str(), nullptr);
  }

  void close_scope() override { fstWriterSetUpscope(context_.get()); }

  void declare(const WaveVariable& declared) override {
    const auto& [name, width, is_register, in_rtl] = declared;
    const std::string full = width > 1 ? fmt::format("{} [{}:0]", name, width - 1) : name;
    variables_.push_back(
        {fstWriterCreateVar(context_.get(), is_register ? FST_VT_VCD_REG : FST_VT_VCD_WIRE,
                            FST_VD_IMPLICIT, width, full.c_str(), 0),
         width});
    digits_.resize(std::max<std::size_t>(digits_.size(), width + 8));
  }

  // Left to itself, the library holds 128 MB of changes or more before it writes a block.
  void advance(std::uint64_t time) override {
    constexpr std::size_t kBlockBytes = std::size_t{16} << 20;
    if (held_bytes_ > kBlockBytes) {
      fstWriterFlushContext(context_.get());
      held_bytes_ = 0;
    }
    fstWriterEmitTimeChange(context_.get(), time);
  }

  void change(std::size_t index, const std::uint8_t* value) override {
    write_binary(digits_.data(), value, variables_[index].width);
    held_bytes_ += variables_[index].width + 5;
    fstWriterEmitValueChange(context_.get(), variables_[index].handle, digits_.data());
  }

  // The file is a chain of blocks, each a type and a big-endian length. The hierarchy comes last.
  void finish() override {
    context_.reset();
    ByteStream stream = draft_->open();
    int type = FST_BL_SKIP;
    while (stream.peek(9).size() >= 9) {
      const std::string_view head = stream.peek(9).substr(0, 9);
      type = static_cast<unsigned char>(head[0]);
      std::uint64_t length = 0;
      for (const unsigned char byte : head.substr(1)) length = length << 8 | byte;
      if (length < 8) fail();
      copy(stream, 1 + length);
    }
    if (type != FST_BL_HIER_LZ4 && type != FST_BL_HIER_LZ4DUO) fail();
  }

 private:
  struct Variable {
    fstHandle handle;
    int width;
  };

  [[noreturn]] void fail() const {
    throw SystemError(file_.name() + ": cannot write its draft in $TMPDIR; is that disk full?");
  }

  void copy(ByteStream& stream, std::uint64_t count) {
    while (count > 0) {
      const std::string_view bytes = stream.peek(1).substr(0, count);
      if (bytes.empty()) fail();
      file_.write(bytes);
      stream.consume(bytes.size());
      count -= bytes.size();
    }
  }

  OutputFile& file_;
  std::unique_ptr<void, void (*)(void*)> context_ = {nullptr, fstWriterClose};
  std::optional<InputFile> draft_;
  std::vector<Variable> variables_;
  std::vector<char> digits_;
  std::size_t held_bytes_ = 0;
};

}  // namespace

std::unique_ptr<WaveWriter> fst_writer(OutputFile& file) {
  return std::make_unique<FstWriter>(file);
}

}  // namespace fftsim

#else

std::unique_ptr<fftsim::WaveWriter> fftsim::fst_writer(OutputFile& file) {
  throw SystemError(file.name() +
                    ": this fftsim was built without GTKWave's fstapi, which comes with Debian's "
                    "package verilator; use --vcd, and convert with vcd2fst");
}

#endif
