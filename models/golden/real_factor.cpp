#include "models/golden/real_factor.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace fftsim::real_factor {
namespace {

// Places in the tally.
constexpr int kButterfly = 0;
constexpr int kRotator = 1;

Bin times_j(const Bin& value) { return {-value.im, value.re}; }
Bin times_minus_j(const Bin& value) { return {value.im, -value.re}; }
Bin doubled(const Bin& value) { return {2 * value.re, 2 * value.im}; }

std::vector<int> row_order(int count) {
  std::vector<int> rows = {0};
  for (int length = 1; length < count; length *= 2) {
    std::vector<int> longer;
    for (const int r : rows) longer.insert(longer.end(), {r, r == 0 ? length : 2 * length - r});
    rows = std::move(longer);
  }
  return rows;
}

}  // namespace

GoldenModel::GoldenModel(const Config& config)
    : config_(config.validated()), rows_(row_order(config.half())), a_(config.size) {
  for (int m = 0; m < config.half(); ++m) cosines_.push_back(config.cosine(m));
  tally_.words = {{"butterfly", config.word_bits()}, {"rotator", config.output_bits()}};
}

bool GoldenModel::transform(const Sample* samples, Bin* bins) {
  const std::uint64_t overflows_before = tally_.overflows();
  const int size = config_.size;
  const std::int64_t unit = power_of_two(config_.fixed.guard_bits);
  for (int k = 0; k < size; ++k) a_[k] = {samples[k].re * unit, samples[k].im * unit};

  config_.unshift ? run_passes_backwards() : run_passes();

  for (int k = 0; k < size; ++k) {
    const Exact value =
        config_.rotates() ? rotated(config_.inverse ? (size - k) % size : k) : times_one(a_[k]);
    bins[k] = fit(rounded(value, config_.fixed.guard_bits), tally_.words[kRotator]);
  }
  return tally_.overflows() > overflows_before;
}

void GoldenModel::run_passes() {
  const int n = config_.stages();
  pass_g();
  for (Bin* half : {a_.data(), &a_[config_.half()]}) {
    if (config_.first()) {
      for (int i = 1; i < n; ++i) pass_t(half, i);
      pass_p(half);
      for (int i = n - 2; i >= 1; --i) pass_k(half, i);
    } else {
      for (int i = 1; i < n; ++i) pass_f(half, i);
      sort_rows(half);
    }
  }
  pass_s();
}

void GoldenModel::pass_g() {
  for (int k = 0; k < config_.half(); ++k) {
    Bin& p = a_[k];
    Bin& q = a_[config_.size - 1 - k];
    const Bin difference = k % 2 == 1 ? subtract(p, q) : subtract(q, p);
    p = stored(times_one(add(p, q)), config_.shift(0));
    q = stored(times_one(difference), config_.shift(0));
  }
}

void GoldenModel::pass_t(Bin* half, int i) {
  const int length = config_.size >> i;
  for (int s = 0; s < config_.half() / length; ++s) {
    for (int k = 0; k < length / 2; ++k) {
      Bin& p = half[s * length + k];
      Bin& q = half[s * length + length - 1 - k];
      const Bin difference = s % 2 == 1 ? subtract(q, p) : subtract(p, q);
      p = stored(times_one(add(p, q)), config_.shift(i));
      q = stored(multiply(difference, cosines_[(2 * k + 1) << (i - 1)]), config_.shift(i));
    }
  }
}

void GoldenModel::pass_p(Bin* half) const {
  for (int r = 0; r < config_.half(); ++r) {
    const int reversed = reverse_bits(r, config_.stages() - 1);
    if (reversed > r) std::swap(half[r], half[reversed]);
  }
}

void GoldenModel::pass_k(Bin* half, int i) {
  const int bit = 1 << (i - 1);
  for (int r = 3 * bit; r < config_.half(); ++r) {
    if ((r & bit) == 0) continue;
    half[r] = fit(subtract(doubled(half[r]), half[r - 2 * bit]), tally_.words[kButterfly]);
  }
}

void GoldenModel::pass_f(Bin* half, int i) {
  const int length = config_.size >> i;
  const int middle = length / 2;
  const bool last = length == 2;
  for (int s = 0; s < config_.half() / length; ++s) {
    Bin* block = half + s * length;
    const std::int64_t lower_cosine = cosines_[rows_[2 * s]];
    const std::int64_t upper_cosine = cosines_[rows_[2 * s + 1]];
    for (int k = 0; k < middle; ++k) {
      Bin& u = block[k];
      Bin& v = block[s == 0 ? length - 1 - k : middle + k];
      const Bin y = add(u, v);
      const Bin z = s == 0 ? subtract(u, v) : subtract(v, u);
      u = stored(last && s > 0 ? multiply(y, lower_cosine) : times_one(y), config_.shift(i));
      v = stored(last ? multiply(z, upper_cosine) : times_one(z), config_.shift(i));
    }
    if (last) continue;
    if (s > 0) fold(block, middle, lower_cosine);
    fold(block + middle, middle, upper_cosine);
  }
}

void GoldenModel::fold(Bin* block, int length, std::int64_t cosine) {
  for (int k = 0; k < length / 2; ++k) {
    Bin& u = block[k];
    Bin& v = block[length - 1 - k];
    v = fit(subtract(v, u), tally_.words[kButterfly]);
    u = stored(multiply(u, 2 * cosine), 0);
  }
}

// In natural order, the second algorithm's last pass is the same as the first's.
void GoldenModel::sort_rows(Bin* half) const {
  const std::vector<Bin> unsorted(half, half + config_.half());
  for (std::size_t s = 0; s < rows_.size(); ++s) half[rows_[s]] = unsorted[s];
}

void GoldenModel::pass_s() {
  WordTally& word = tally_.words[kButterfly];
  for (int r = 1; r < config_.half(); ++r) {
    Bin& mirror = a_[config_.size - r];
    const Bin p = a_[r];
    const Bin t = r % 2 == 1 ? times_j(mirror) : times_minus_j(mirror);
    a_[r] = fit(add(t, p), word);
    mirror = fit(subtract(t, p), word);
  }
  a_[config_.half()] = fit(times_minus_j(a_[config_.half()]), word);
}

void GoldenModel::run_passes_backwards() {
  undo_s();
  for (Bin* half : {a_.data(), &a_[config_.half()]}) {
    const std::vector<Bin> sorted(half, half + config_.half());
    for (std::size_t s = 0; s < rows_.size(); ++s) half[s] = sorted[rows_[s]];
    for (int i = config_.stages() - 1; i >= 1; --i) undo_f(half, i);
  }
  undo_g();
}

void GoldenModel::undo_s() {
  WordTally& word = tally_.words[kButterfly];
  for (int r = 1; r < config_.half(); ++r) {
    Bin& mirror = a_[config_.size - r];
    const Bin t = fit(add(a_[r], mirror), word);
    a_[r] = fit(subtract(a_[r], mirror), word);
    mirror = r % 2 == 1 ? times_minus_j(t) : times_j(t);
  }
  a_[config_.half()] = times_j(a_[config_.half()]);
}

void GoldenModel::undo_f(Bin* half, int i) {
  const int length = config_.size >> i;
  const int middle = length / 2;
  const auto unfold = [&](Bin* words, std::int64_t cosine) {
    if (middle == 1) words[0] = rounded(multiply(words[0], cosine), 0);
    for (int k = 0; k < middle / 2; ++k)
      words[k] = subtract(rounded(multiply(words[k], 2 * cosine), 0), words[middle - 1 - k]);
  };
  for (int s = 0; s < config_.half() / length; ++s) {
    Bin* block = half + s * length;
    if (s > 0) unfold(block, cosines_[rows_[2 * s]]);
    unfold(block + middle, cosines_[rows_[2 * s + 1]]);
    for (int k = 0; k < middle; ++k) {
      Bin& u = block[k];
      Bin& v = block[s == 0 ? length - 1 - k : middle + k];
      std::tie(u, v) = sum_and_difference(u, v, config_.stages() - 1 - i);
      if (s > 0) std::swap(u, v);
    }
  }
}

void GoldenModel::undo_g() {
  for (int k = 0; k < config_.half(); ++k) {
    Bin& p = a_[k];
    Bin& q = a_[config_.size - 1 - k];
    std::tie(p, q) = sum_and_difference(p, q, config_.stages() - 1);
    if (k % 2 == 0) std::swap(p, q);
  }
}

std::pair<Bin, Bin> GoldenModel::sum_and_difference(const Bin& p, const Bin& q, int stage) {
  return {stored(times_one(add(p, q)), config_.shift(stage)),
          stored(times_one(subtract(p, q)), config_.shift(stage))};
}

// With w(r) = exp(j pi r / N): X[r] = -a[N - r] w(r), and X[N - r] = a[r] conj(w(r)).
GoldenModel::Exact GoldenModel::rotated(int r) {
  const int half = config_.half();
  if (r == 0) return times_one(a_[0]);
  if (r == half) return times_one(times_minus_j(a_[half]));
  const Bin& a = a_[config_.size - r];
  const int m = std::min(r, config_.size - r);
  const Exact along = multiply(a, r < half ? -cosines_[m] : cosines_[m]);
  const Exact across = multiply(times_minus_j(a), cosines_[half - m]);
  tally_.operations.real_additions += 2;
  return {along.re + across.re, along.im + across.im};
}

Bin GoldenModel::add(const Bin& a, const Bin& b) {
  tally_.operations.real_additions += 2;
  return {a.re + b.re, a.im + b.im};
}

GoldenModel::Exact GoldenModel::multiply(const Bin& value, std::int64_t cosine) {
  tally_.operations.real_multiplications += 2;
  return {Int128{value.re} * cosine, Int128{value.im} * cosine};
}

GoldenModel::Exact GoldenModel::times_one(const Bin& value) const {
  const Int128 one = power_of_two(config_.fraction_bits());
  return {value.re * one, value.im * one};
}

Bin GoldenModel::stored(const Exact& product, int shift) {
  return fit(rounded(product, shift), tally_.words[kButterfly]);
}

Bin GoldenModel::rounded(const Exact& value, int shift) const {
  const Rounder<Int128> round(config_.fraction_bits() + shift, config_.fixed.rounding);
  return {static_cast<std::int64_t>(round(value.re)), static_cast<std::int64_t>(round(value.im))};
}

Bin GoldenModel::fit(const Bin& value, WordTally& word) const {
  const auto seen = [&](std::int64_t part) { return part >= word.least && part <= word.greatest; };
  return seen(value.re) && seen(value.im) ? value : fit_new_extreme(value, word);
}

Bin GoldenModel::fit_new_extreme(const Bin& value, WordTally& word) const {
  const Limiter<> limiter(word.width, config_.fixed.overflow);
  const Bin result = {limiter(value.re), limiter(value.im)};
  word.overflows += (result.re != value.re ? 1 : 0) + (result.im != value.im ? 1 : 0);
  word.least = std::min({word.least, result.re, result.im});
  word.greatest = std::max({word.greatest, result.re, result.im});
  return result;
}

}  // namespace fftsim::real_factor
