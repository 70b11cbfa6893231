#include "tb/support/fixture.h"

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "sim/harness/rtl/rtl_top.h"

namespace fftsim::tb {

Spectrum exact_dft(const Bins& samples, bool inverse) {
  const std::size_t size = samples.size();
  const double step = (inverse ? 8 : -8) * std::atan(1.0) / static_cast<double>(size);
  Spectrum bins(size);
  for (std::size_t k = 0; k < size; ++k) {
    for (std::size_t n = 0; n < size; ++n) {
      const std::complex<double> x(static_cast<double>(samples[n].re),
                                   static_cast<double>(samples[n].im));
      bins[k] += x * std::polar(1.0, step * static_cast<double>(k * n % size));
    }
    if (inverse) bins[k] /= static_cast<double>(size);
  }
  return bins;
}

Json ProgramTest::report(const std::string& arguments, int status) const {
  const ToolResult result = fftsim(arguments + " --json");
  EXPECT_EQ(result.status, status) << arguments << '\n' << result.errors;
  return Json::parse(result.output);
}

Bins ProgramTest::output_of(const std::string& arguments) const {
  run(arguments + " --output output.txt");
  return read_samples("output.txt");
}

Bins ProgramTest::input_of(const std::string& arguments) const {
  run(arguments + " --save-input saved.txt");
  return read_samples("saved.txt");
}

void ProgramTest::expect_refusal(const std::string& arguments, const std::string& message,
                                 int status) const {
  SCOPED_TRACE(arguments);
  const std::vector<std::string> before = files();
  const ToolResult result = fftsim(arguments);
  EXPECT_EQ(result.status, status);
  EXPECT_EQ(result.output, "");
  EXPECT_THAT(result.errors, testing::StartsWith("fftsim: "));
  EXPECT_THAT(result.errors, HasSubstr(message));
  EXPECT_EQ(std::count(result.errors.begin(), result.errors.end(), '\n'), 1) << result.errors;
  EXPECT_EQ(files(), before);
}

void ProgramTest::write_samples(const std::string& name, const Bins& samples) const {
  std::ostringstream text;
  for (const Bin& sample : samples) text << sample.re << ' ' << sample.im << '\n';
  write(name, text.str());
}

Bins ProgramTest::read_samples(const std::string& name) const {
  std::istringstream text(read(name));
  Bins samples;
  for (Bin sample; text >> sample.re >> sample.im;) samples.push_back(sample);
  return samples;
}

void ProgramTest::link_inputs(const std::filesystem::path& folder) const {
  std::filesystem::create_directory_symlink(source_folder() / "tb/sim" / folder,
                                            path(folder.filename()));
}

bool ProgramTest::link_data() const {
  const char* chosen = std::getenv("FFTSIM_TEST_DATA");
  const std::filesystem::path data =
      chosen != nullptr ? chosen : source_folder() / "../shared/data";
  if (std::filesystem::is_directory(data)) {
    std::filesystem::create_directory_symlink(std::filesystem::absolute(data), path("data"));
    return true;
  }
  [&] {
    if (std::getenv("FFTSIM_TEST_NO_SKIP") != nullptr) FAIL() << "the test data is not in " << data;
    GTEST_SKIP() << "the test data is not in " << data << "; FFTSIM_TEST_DATA names its folder";
  }();
  return false;
}

}  // namespace fftsim::tb
