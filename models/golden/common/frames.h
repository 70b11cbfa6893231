// A golden model works on one frame, or on eight at once. Then each of its words is a vector, with
// a lane for each frame, and these are the few steps that it cannot write alike for both.
#pragma once

#include <array>
#include <cstddef>
#include <type_traits>

#include "models/fixed/lanes.h"

namespace fftsim {

/// It holds values of up to kNarrowBits, and needs `simd::available()`.
using EightFrames = NarrowLanes<8>;

template <class Word>
inline constexpr bool kIsEightFrames = std::is_same_v<Word, EightFrames>;
template <class Word>
inline constexpr int kFramesIn = kIsEightFrames<Word> ? EightFrames::kLanes : 1;

/// `sample`, and for eight frames those that follow it `stride` apart.
template <class Word, class Part>
Complex<Word> word_at(const Complex<Part>* sample, std::size_t stride) {
  if constexpr (kIsEightFrames<Word>) {
    const auto [re, im] =
        gather<Word>([=](int frame) -> const Sample& { return sample[frame * stride]; });
    return {re, im};
  } else {
    return {sample->re, sample->im};
  }
}

/// The reverse of `word_at`.
template <class Word>
void put_word(const Complex<Word>& word, Bin* bin, std::size_t stride) {
  if constexpr (kIsEightFrames<Word>) {
    std::array<Bin, Word::kLanes> bins;
    store<Word>({word.re, word.im}, bins.data());
    for (std::size_t frame = 0; frame < bins.size(); ++frame) bin[frame * stride] = bins[frame];
  } else {
    *bin = word;
  }
}

template <class Product, class Word>
Product product_of(const Word& word, std::int32_t coefficient) {
  if constexpr (kIsEightFrames<Word>) {
    return multiply(word, Word::all(coefficient));
  } else {
    return Product{word} * coefficient;
  }
}

/// Precondition: it fits.
template <class Word, class Product>
Word as_word(const Product& product) {
  if constexpr (kIsEightFrames<Word> && !std::is_same_v<Word, Product>) {
    return narrow<Word>(product);
  } else {
    return static_cast<Word>(product);
  }
}

/// `value` times 2^bits.
template <class Word>
Complex<Word> scaled_up(const Complex<Word>& value, int bits) {
  if constexpr (kIsEightFrames<Word>) {
    return {value.re << bits, value.im << bits};
  } else {
    return {value.re * power_of_two(bits), value.im * power_of_two(bits)};
  }
}

/// Calls `eight(first)` for as many eights of `frames` as there are, if they are `allowed`, and
/// then `one(frame)` for the rest.
template <class Eight, class One>
void for_frames(std::size_t frames, bool allowed, const Eight& eight, const One& one) {
  std::size_t frame = 0;
  for (; allowed && simd::available() && frame + EightFrames::kLanes <= frames;
       frame += EightFrames::kLanes)
    simd::run([&] { eight(frame); });
  for (; frame < frames; ++frame) one(frame);
}

}  // namespace fftsim
