#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include <algorithm>
#include "sim/base/remarks.h"
#include "sim/io/sample_file.h"
#include "sim/io/sample_source.h"
#include "sim/measure/diagnosis/values.h"

namespace fftsim {

/// A file's values, of which some are held so that they can be looked at first. Errors are
/// InputError.
class ValueQueue {
 public:
  /// With `bits`, whole numbers must fit such a word: all as signed, or all as unsigned. It drops
  /// the samples that the file's layout skips, whatever they hold.
  ValueQueue(const SampleFile& file, std::optional<int> bits);

  const Signal& held() const { return held_; }
  std::optional<double> share_read() const { return reader_->share_read(); }

  FileTraits traits() const { return reader_->traits(); }
  /// The samples of the file that lie before the first that was held, the unknown ones too.
  std::uint64_t skipped() const { return std::min(skip_, read_) + traits().unknown_samples; }

  /// Returns whether it now holds so many.
  bool hold(std::size_t count);
  /// Returns how many there were.
  std::uint64_t drop(std::uint64_t count);
  /// Precondition: the file has ended within a frame.
  void pad_last_frame(std::size_t size, Remarks& remarks);

  /// Whether it may be a dump of words whose sign was not printed.
  bool lacks_signs() const { return !bits_ && has_positive_ && !has_negative_; }
  InputSummary summary() const;

 private:
  double signed_value(double value, std::size_t index);

  std::string name_;
  std::optional<int> bits_;
  std::uint64_t skip_;
  std::unique_ptr<ValueReader> reader_;
  ValueChunk chunk_;
  Signal held_;
  std::uint64_t read_ = 0;  // before `chunk_`, while that is taken
  bool ended_ = false;
  bool has_positive_ = false;
  bool has_negative_ = false;
  bool is_unsigned_ = false;
};

}  // namespace fftsim
