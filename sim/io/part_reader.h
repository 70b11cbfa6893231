#pragma once

#include <memory>
#include <string>

#include "sim/io/value_reader.h"

namespace fftsim {

/// A file of real values that are re alone, or im alone.
struct PartFile {
  std::string name;
  std::unique_ptr<ValueReader> reader;
};

/// Samples from a file of re and one of im, which must be as long and have one scale.
std::unique_ptr<ValueReader> join_parts(PartFile re, PartFile im);

}  // namespace fftsim
