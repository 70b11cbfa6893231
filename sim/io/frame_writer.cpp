#include "sim/io/frame_writer.h"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/spectrum_image.h"

namespace fftsim {

FrameWriter::Format FrameWriter::format_of(const std::string& path, bool is_2d_spectrum) {
  const std::string extension = lowercase(std::filesystem::path(path).extension().string());
  if (extension == ".npy") return Format::kNpy;
  if (extension == ".txt" || starts_with(path, "/dev/")) return Format::kText;
  if (extension == ".png" && is_2d_spectrum) return Format::kPng;
  throw InputError(path +
                   (extension == ".png"
                        ? ": only a result in two dimensions can be drawn; use .txt or .npy"
                        : ": the name must end in .txt or .npy, to say which format to write"));
}

FrameWriter::FrameWriter(OutputFile& file, Format format, std::vector<std::size_t> frame_shape)
    : file_(file), format_(format), frame_shape_(std::move(frame_shape)) {
  if (format_ == Format::kNpy) file_.write(npy_header());
  if (format_ == Format::kPng) power_.resize(frame_shape_[0] * frame_shape_[1]);
}

void FrameWriter::write(const Sample* frame, std::size_t count) { write_frame(frame, count); }
void FrameWriter::write(const Bin* frame, std::size_t count) { write_frame(frame, count); }

template <class Word>
void FrameWriter::write_frame(const Complex<Word>* frame, std::size_t count) {
  for (const auto* value = frame; value != frame + count; ++value) {
    const std::array<double, 2> parts = {static_cast<double>(value->re),
                                         static_cast<double>(value->im)};
    if (format_ == Format::kNpy) {
      file_.write({reinterpret_cast<const char*>(parts.data()), sizeof(parts)});
    } else if (format_ == Format::kPng) {
      power_[value - frame] += parts[0] * parts[0] + parts[1] * parts[1];
    } else {
      std::array<char, 48> line;
      const char* end = fmt::format_to(line.data(), FMT_COMPILE("{} {}\n"), value->re, value->im);
      file_.write({line.data(), static_cast<std::size_t>(end - line.data())});
    }
  }
  rows_ += frame_shape_.empty() ? count : 1;
}

void FrameWriter::finish() {
  if (format_ == Format::kNpy) file_.rewrite_start(npy_header());
  if (format_ != Format::kPng) return;
  std::vector<double> magnitudes = power_;
  for (double& value : magnitudes) value = std::sqrt(value / static_cast<double>(rows_));
  file_.write(spectrum_png(magnitudes, frame_shape_.front()));
}

std::string FrameWriter::npy_header() const {
  // Version 1.0, padded to 128 bytes whatever the count of frames.
  using namespace std::string_literals;
  const std::string fields =
      fmt::format("{{'descr': '<c16', 'fortran_order': False, 'shape': ({}, {}), }}", rows_,
                  fmt::join(frame_shape_, ", "));
  return "\x93NUMPY\x01\x00\x76\x00"s + fmt::format("{:<117}\n", fields);
}

}  // namespace fftsim
