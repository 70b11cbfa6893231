#include "sim/measure/frame_log.h"

#include <fmt/format.h>

namespace fftsim {

FrameLog::FrameLog(OutputFile& file) : file_(file) {
  file_.write("frame,size,inverse,scale,overflows,first_in,first_out,sqnr_db\n");
}

void FrameLog::add(const Frame& frame) {
  const bool has_signal = frame.error.exact_norm > 0;
  file_.write(fmt::format("{},{},{:d},{},{},{},{},{}\n", frames_++, frame.size, frame.inverse,
                          frame.scale, frame.overflows, frame.first_in, frame.first_out,
                          has_signal ? fmt::format("{:.4f}", frame.error.sqnr_db()) : ""));
}

}  // namespace fftsim
