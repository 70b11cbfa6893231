// Seeded property tests.
#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace fftsim::tb {

/// From `least` to `most`, evenly whatever the size of the case.
inline int pick(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

inline std::string pick(const std::vector<std::string>& choices) {
  return choices[pick(0, static_cast<int>(choices.size()) - 1)];
}

/// For a test that takes each kind of case in turn, and so has nothing to shrink.
class Dice {
 public:
  Dice() : random_(std::hash<std::string>()(std::getenv("RC_PARAMS"))) {}

  int operator()(int least, int most) {
    return least + static_cast<int>(random_() % static_cast<unsigned>(most - least + 1));
  }

 private:
  std::mt19937 random_;
};

/// Checks `property` on `cases` cases, and fails the test with the smallest that it fails on.
template <class Property>
void for_all(int cases, const Property& property) {
  // RapidCheck reads this once, and each test is a process of its own.
  setenv("RC_PARAMS", fmt::format("{} max_success={}", std::getenv("RC_PARAMS"), cases).c_str(), 1);
  EXPECT_TRUE(rc::check(property));
}

}  // namespace fftsim::tb
