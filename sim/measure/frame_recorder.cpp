#include "sim/measure/frame_recorder.h"

#include <fmt/format.h>

namespace fftsim {

FrameRecorder::FrameRecorder(const FramePaths& paths, const StreamFormat& format,
                             OutputFiles& files) {
  const auto open = [&](std::optional<FrameWriter>& writer, const std::string& path,
                        const std::vector<std::size_t>& shape) {
    if (path.empty()) return;
    const FrameWriter::Format kind = FrameWriter::format_of(path, shape.size() == 2);
    writer.emplace(files.add(path), kind, shape);
  };
  open(outputs_, paths.output, format.output_shape);
  open(inputs_, paths.saved_input, format.input_shape);
  log_ = files.add_if_named(paths.frame_log);
  if (log_ != nullptr)
    log_->write("frame,size,inverse,scale,overflows,first_in,first_out,sqnr_db\n");
}

void FrameRecorder::add_input(const FrameInput& frame) {
  if (inputs_) inputs_->write(frame.samples, frame.settings.samples);
}

void FrameRecorder::add_output(const FrameResult& frame, const Output& output) {
  const std::uint64_t first_in = frame.frame.first_in;
  if (frame.number > 0) times_.frame_interval.add(frame.first_out() - latest_first_out_);
  latest_first_out_ = frame.first_out();
  times_.first_out.add(frame.first_out() - first_in);
  times_.last_out.add(frame.last_out() - first_in);

  if (outputs_) outputs_->write(output.bins, frame.settings.bins);
  if (log_ == nullptr) return;
  const bool has_signal = output.error.exact_norm > 0;
  log_->write(fmt::format("{},{},{:d},{},{},{},{},{}\n", frame.number, frame.settings.size,
                          frame.settings.inverse, output.scale, output.overflows, first_in,
                          frame.first_out(),
                          has_signal ? fmt::format("{:.4f}", output.error.sqnr_db()) : ""));
}

const FrameTimes& FrameRecorder::finish() {
  if (outputs_) outputs_->finish();
  if (inputs_) inputs_->finish();
  return times_;
}

}  // namespace fftsim
