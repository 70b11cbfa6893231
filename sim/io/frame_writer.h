#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "models/fixed/word.h"
#include "sim/base/files/output_file.h"

namespace fftsim {

/// Writes frames of raw integers: as `re im` on each line, or as a complex128 array in `.npy`
/// format whose first axis counts the frames. Without a `frame_shape` the array is flat. A
/// `.png` shows the RMS of square frames.
class FrameWriter {
 public:
  enum class Format { kText, kNpy, kPng };

  /// By the extension. Throws InputError for one that is not ours.
  static Format format_of(const std::string& path, bool is_2d_spectrum);

  FrameWriter(OutputFile& file, Format format, std::vector<std::size_t> frame_shape);

  void write(const Sample* frame, std::size_t count);
  void write(const Bin* frame, std::size_t count);
  void finish();

 private:
  template <class Word>
  void write_frame(const Complex<Word>* frame, std::size_t count);
  std::string npy_header() const;

  OutputFile& file_;
  Format format_;
  std::vector<std::size_t> frame_shape_;
  std::uint64_t rows_ = 0;     // along the first axis
  std::vector<double> power_;  // of each bin, for an image
};

}  // namespace fftsim
