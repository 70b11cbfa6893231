#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/commands/export/export_folder.h"
#include "sim/harness/port_image.h"
#include "sim/harness/testbench.h"

namespace fftsim {

/// Writes each beat of a run, and each step at its `cfg_*` port, as a line for `$readmemh`. The
/// run's checker compares those same output beats with the golden model.
class VectorWriter : public PortObserver {
 public:
  /// A file, and the ports that make its line, the highest first.
  struct Stream {
    OutputFile& file;
    std::vector<PortImage::Port> ports;
    std::uint64_t lines = 0;
  };

  VectorWriter(const PortWidths& widths, ExportFolder& folder);

  /// Ends the table steps with one whose turn never comes.
  void finish();

  const Stream& inputs() const { return inputs_; }
  const Stream& outputs() const { return outputs_; }
  const Stream& tables() const { return tables_; }

  /// A field has whole hexadecimal digits.
  int field_bits(int port) const { return (ports_.width(port) + 3) / 4 * 4; }
  int line_bits(const Stream& stream) const;

 private:
  void before_edge(std::uint64_t clock, const InputPins& in, const OutputPins& out) override;
  void write_line(Stream& stream, std::string line = "");

  PortBuffer ports_;
  Stream inputs_;
  Stream outputs_;
  Stream tables_;
};

}  // namespace fftsim
