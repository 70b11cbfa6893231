// Seeded property tests.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <sstream>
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

/// Checks `property` on `cases` cases, and fails the test with the smallest that it fails on.
template <class Property>
void for_all(int cases, const Property& property) {
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  parameters.maxSuccess = cases;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters);
  if (result.template is<rc::detail::SuccessResult>()) return;
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ADD_FAILURE() << message.str();
}

}  // namespace fftsim::tb
