#include "sim/io/part_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

class PartValues {
 public:
  explicit PartValues(PartFile file) : file_(std::move(file)) {}

  /// Returns whether there is a value to take.
  bool fill() {
    if (used_ < chunk_.values.size()) return true;
    earlier_ += std::exchange(used_, 0);
    return file_.reader->read(chunk_);
  }

  double take() {
    const Complex<double> value = chunk_.values[used_];
    if (value.im != 0) {
      throw InputError(chunk_.place(name(), earlier_, used_) +
                       ": this sample is complex, but each of two files holds one part");
    }
    ++used_;
    return value.re;
  }

  /// Of the next value, if the file is text.
  std::optional<std::uint64_t> line() const {
    return chunk_.lines.empty() ? std::nullopt : std::optional(chunk_.lines[used_]);
  }
  std::uint64_t taken() const { return earlier_ + used_; }
  const std::string& name() const { return file_.name; }
  const ValueReader& reader() const { return *file_.reader; }

 private:
  PartFile file_;
  ValueChunk chunk_;
  std::uint64_t earlier_ = 0;
  std::size_t used_ = 0;
};

class PartReader : public ValueReader {
 public:
  PartReader(PartFile re, PartFile im) : re_(std::move(re)), im_(std::move(im)) {
    if (re_.reader().full_scale() && im_.reader().full_scale() &&
        re_.reader().full_scale() != im_.reader().full_scale()) {
      throw InputError(fmt::format("{} is {} and {} is {}, but re and im must have one scale",
                                   re_.name(), re_.reader().description(), im_.name(),
                                   im_.reader().description()));
    }
    re_.fill();
    im_.fill();
    // A sample is unknown if either part is.
    const std::uint64_t unknown = traits().unknown_samples;
    for (PartValues* part : {&re_, &im_}) {
      for (std::uint64_t i = part->reader().traits().unknown_samples; i < unknown && part->fill();
           ++i)
        part->take();
    }
  }

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    chunk.lines.clear();
    while (chunk.values.size() < ValueChunk::kUsualSize) {
      const bool has_re = re_.fill();
      if (has_re != im_.fill()) {
        const PartValues& shorter = has_re ? im_ : re_;
        throw InputError(fmt::format("{}: it ends after {}, but {} has more", shorter.name(),
                                     counted(shorter.taken(), "value"),
                                     (has_re ? re_ : im_).name()));
      }
      if (!has_re) break;
      if (const std::optional<std::uint64_t> line = re_.line()) chunk.lines.push_back(*line);
      chunk.values.push_back({re_.take(), im_.take()});
    }
    return !chunk.values.empty();
  }

  std::string description() const override {
    const std::string re = re_.reader().description();
    const std::string im = im_.reader().description();
    return re == im ? "re and im apart, each " + re : "re as " + re + "; im as " + im;
  }

  std::optional<double> full_scale() const override {
    return im_.reader().full_scale() ? re_.reader().full_scale() : std::nullopt;
  }

  std::vector<std::string> doubts() const override {
    std::vector<std::string> all = re_.reader().doubts();
    for (const std::string& doubt : im_.reader().doubts()) all.push_back(doubt);
    return all;
  }

  FileTraits traits() const final {
    FileTraits traits = std::max(re_.reader().traits(), im_.reader().traits(),
                                 [](const FileTraits& a, const FileTraits& b) {
                                   return a.unknown_samples < b.unknown_samples;
                                 });
    traits.parts = FileTraits::Parts::kStated;
    traits.may_be_packed = traits.may_alternate = false;
    return traits;
  }

  std::optional<double> share_read() const override { return re_.reader().share_read(); }

 private:
  PartValues re_;
  PartValues im_;
};

}  // namespace

std::unique_ptr<ValueReader> join_parts(PartFile re, PartFile im) {
  return std::make_unique<PartReader>(std::move(re), std::move(im));
}

}  // namespace fftsim
