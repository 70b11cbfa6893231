// Between a caller's numbers and a core's words.
#pragma once

#include <cstddef>
#include <cstdint>

#include "models/fixed/word.h"

namespace fftsim {

/// Each takes `count` pairs of re and im. Returns whether all are whole numbers of `bits` bits.
bool to_samples(const std::int32_t* parts, std::size_t count, int bits, Sample* samples);
bool to_samples(const double* parts, std::size_t count, int bits, Sample* samples);

void from_bins(const Bin* bins, std::size_t count, std::int64_t* parts);
/// Precondition: they have at most 52 bits.
void from_bins(const Bin* bins, std::size_t count, double* parts);

/// Throws InputError unless `value` is a whole number of `bits` bits. It is of the sample that
/// `noun` and `number` name, as in "lane 3".
void require_word(double value, int bits, const char* noun, std::size_t number, bool is_im);

}  // namespace fftsim
