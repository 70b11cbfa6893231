#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "sim/compare/values.h"
#include "sim/stimulus/file_source.h"
#include "sim/support/remarks.h"

namespace fftsim {

/// A file's values, of which some are held so that they can be looked at first. Errors are
/// InputError.
class ValueQueue {
 public:
  /// With `bits`, whole numbers must fit such a word: all as signed, or all as unsigned.
  ValueQueue(const FileSettings& file, std::optional<int> bits);

  const Signal& held() const { return held_; }
  std::optional<double> share_read() const { return reader_->share_read(); }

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
