#pragma once

#include "sim/io/sample_file.h"
#include "sim/io/sample_source.h"
#include "sim/report/judgement.h"

namespace fftsim {

struct CompareSettings {
  SampleFile input;  ///< what its layout skips comes before any skip that is found
  SampleFile output;
  std::size_t size = 0;
  std::optional<int> input_bits = {};
  std::optional<int> output_bits = {};
  std::optional<bool> inverse = {};
  std::optional<double> min_sqnr_db = {};
};

struct CompareResult : Judgement {
  InputSummary input;
  InputSummary output;
};

/// Explains the output by the first frames of two files, and measures it over all. Their values are
/// taken as they are, but for unsigned words of the stated bits. Throws InputError.
CompareResult compare_files(const CompareSettings& settings);

}  // namespace fftsim
