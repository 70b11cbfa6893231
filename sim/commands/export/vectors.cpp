#include "sim/commands/export/vectors.h"

#include <fmt/format.h>

namespace fftsim {

VectorWriter::VectorWriter(const PortWidths& widths, ExportFolder& folder)
    : ports_(widths),
      inputs_{folder.add("vectors/input.mem"), {PortImage::kInLast, PortImage::kInData}},
      outputs_{folder.add("vectors/expected.mem"),
               {PortImage::kOutUser, PortImage::kOutLast, PortImage::kOutData}},
      tables_{folder.add("vectors/tables.mem"),
              {PortImage::kCfgCommit, PortImage::kCfgAddress, PortImage::kCfgData}} {
  if (widths.has_keep) {
    inputs_.ports.insert(inputs_.ports.begin(), PortImage::kInKeep);
    outputs_.ports.insert(outputs_.ports.begin(), PortImage::kOutKeep);
  }
  if (widths.settings_bits > 0) inputs_.ports.insert(inputs_.ports.begin(), PortImage::kInUser);
  for (const Stream* stream : {&inputs_, &outputs_, &tables_}) {
    std::vector<std::string> names;
    if (stream == &tables_) names.emplace_back("the input beat that waits for this");
    for (const int port : stream->ports) names.emplace_back(PortImage::name(port));
    stream->file.write(fmt::format("// {}\n", fmt::join(names, ", ")));
  }
}

int VectorWriter::line_bits(const Stream& stream) const {
  int bits = 0;
  for (const int port : stream.ports) bits += field_bits(port);
  return bits;
}

void VectorWriter::before_edge(std::uint64_t /*clock*/, const InputPins& in,
                               const OutputPins& out) {
  ports_.write(in);
  ports_.write(out);
  if (in.cfg.valid || in.cfg.commit) write_line(tables_, fmt::format("{:08x}_", inputs_.lines));
  if (in.valid && out.ready) write_line(inputs_);
  if (out.valid && in.ready) write_line(outputs_);
}

void VectorWriter::write_line(Stream& stream, std::string line) {
  for (const int port : stream.ports) {
    for (int digit = field_bits(port) / 4 - 1; digit >= 0; --digit)
      line += "0123456789abcdef"[ports_.bytes(port)[digit / 2] >> digit % 2 * 4 & 15];
    line += '_';
  }
  line.back() = '\n';
  stream.file.write(line);
  ++stream.lines;
}

void VectorWriter::finish() {
  tables_.file.write(fmt::format("ffffffff_{}\n", std::string(line_bits(tables_) / 4, '0')));
}

}  // namespace fftsim
