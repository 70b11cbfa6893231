#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <complex>
#include <nlohmann/json.hpp>
#include <ostream>
#include <string>
#include <vector>

#include "models/fixed/word.h"
#include "tb/support/program.h"

namespace fftsim {

template <class Word>
std::ostream& operator<<(std::ostream& out, const Complex<Word>& value) {
  return out << '(' << value.re << ", " << value.im << ')';
}

}  // namespace fftsim

namespace fftsim::tb {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

using Bins = std::vector<Bin>;
using Spectrum = std::vector<std::complex<double>>;

/// The DFT by its definition, or the inverse with its 1 / N.
Spectrum exact_dft(const Bins& samples, bool inverse = false);

/// Tests that run the program in a folder of their own.
class ProgramTest : public testing::Test, public Workspace {
 public:
  /// The report of `fftsim ARGUMENTS --json`, which must end with `status`.
  Json report(const std::string& arguments, int status = 0) const;
  /// The same for `fftsim run ARGUMENTS`.
  Json run(const std::string& arguments, int status = 0) const {
    return report("run " + arguments, status);
  }

  /// What `fftsim run ARGUMENTS` writes to `--output`, or to `--save-input`.
  Bins output_of(const std::string& arguments) const;
  Bins input_of(const std::string& arguments) const;

  /// The command must end with `status`, one line that holds `message`, and no new file.
  void expect_refusal(const std::string& arguments, const std::string& message,
                      int status = 2) const;

  void write_samples(const std::string& name, const Bins& samples) const;
  Bins read_samples(const std::string& name) const;

  /// Links a folder of tb/sim in, under its own name.
  void link_inputs(const std::filesystem::path& folder) const;

  /// Links the folder of other projects' captures in as "data". If there is none, it skips the
  /// test, or with FFTSIM_TEST_NO_SKIP fails it, and returns false.
  bool link_data() const;
};

}  // namespace fftsim::tb
