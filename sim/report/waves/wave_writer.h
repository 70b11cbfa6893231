#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

#include "sim/base/files/output_file.h"
#include "sim/harness/engines/model.h"

namespace fftsim {

struct WaveVariable {
  std::string name;
  int width = 0;
  bool is_register = false;
  RtlName in_rtl;
};

/// A format of waveform. All declarations come first, and then times that rise, in ps. At the first
/// time every variable gets a value. Errors are SystemError.
class WaveWriter {
 public:
  virtual ~WaveWriter() = default;

  virtual void open_scope(const std::string& name) = 0;
  virtual void close_scope() = 0;
  /// Variables are numbered from 0, in the order of these calls.
  virtual void declare(const WaveVariable& declared) = 0;

  virtual void advance(std::uint64_t time) = 0;
  /// `value` is a little-endian integer.
  virtual void change(std::size_t variable, const std::uint8_t* value) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<WaveWriter> vcd_writer(OutputFile& file);
std::unique_ptr<WaveWriter> fst_writer(OutputFile& file);
/// For each bit that the RTL has, and under its name there: its time at 0, its time at 1 and its
/// toggles. Each time must be that of an edge of a clock with this period.
std::unique_ptr<WaveWriter> saif_writer(OutputFile& file, std::uint64_t period_ps);

}  // namespace fftsim
