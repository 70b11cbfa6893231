// What `compare` and `check` both find, and how they report it.
#pragma once

#include <optional>
#include <string>

#include "sim/measure/diagnosis/assessment.h"
#include "sim/measure/diagnosis/output_faults.h"
#include "sim/report/page/page.h"

namespace fftsim {

struct Judgement : Remarks {
  std::optional<Explanation> explanation;  ///< if there is none, there is no assessment
  Assessment assessment;
  std::vector<OutputFault> faults;

  /// Adds the remarks that follow from the above.
  void remark(std::optional<double> min_sqnr_db);

  /// "The output is the forward DFT of the input in natural order, divided by 64 ...".
  std::string sentence() const;
  /// The verdict and the measurements, as labelled lines.
  Rows rows() const;
  /// All but `config`.
  Json json() const;
  /// The page up to its spectra, with `more` facts.
  Page page(const std::string& title, const Rows& more, std::optional<double> sample_rate) const;
};

}  // namespace fftsim
