#include "tb/support/fixture.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

class InstallSlow : public ProgramTest {
 protected:
  void SetUp() override {
    // The installation must work wherever it is moved to.
    succeed(R"sh(cmake --install "$(dirname "$0")" --prefix first && mv first prefix)sh");
  }

  std::string succeed(const std::string& script) const {
    const ToolResult result = shell(script);
    EXPECT_EQ(result.status, 0) << script << '\n' << result.output << result.errors;
    return result.output;
  }

  /// Builds one of the installed examples, and gives what it prints.
  std::string run_example(const std::string& name) const {
    return succeed("cmake -S prefix/share/doc/fftsim/docs/examples/" + name +
                   " -B example -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && cmake --build example && "
                   "example/" +
                   name + " 2>&1");
  }
};

TEST_F(InstallSlow, TheProgramUsesTheFilesThatWereInstalledWithIt) {
  EXPECT_EQ(succeed("prefix/bin/fftsim --version"),
            std::string("fftsim ") + program_version() + "\n");
  succeed("PATH=/nowhere prefix/bin/fftsim run prime --frames 2");
  succeed("prefix/bin/fftsim run parallel --size 16 --frames 2");
  succeed(
      "echo // installed >> prefix/share/fftsim/rtl/common/fftsim_pkg.sv && "
      "prefix/bin/fftsim export prime --dir core && grep installed core/rtl/common/fftsim_pkg.sv");
  const std::string page = succeed("zcat prefix/share/man/man1/fftsim.1.gz");
  EXPECT_THAT(page, testing::AllOf(HasSubstr("sweep CORE"), HasSubstr("\\-\\-twiddle\\-bits")));
}

TEST_F(InstallSlow, TheExampleFindsThePackageAndPutsACoreIntoItsPlatform) {
  EXPECT_THAT(run_example("platform"), HasSubstr("64 of 64 bins equal the golden model"));
}

TEST_F(InstallSlow, TheExampleWiresThePatentsDatapathFromItsSevenBlocks) {
  EXPECT_THAT(run_example("nec_datapath"),
              testing::AllOf(HasSubstr("group 3 after 26 clocks\ngroup 5 after 27 clocks"),
                             HasSubstr("64 of 64 bins equal the golden model")));
}

TEST_F(InstallSlow, TheExampleTurnsOneRingAndTracesIt) {
  EXPECT_THAT(run_example("circulating_filter"),
              testing::AllOf(HasSubstr("u = -6428\nu = 4067\nu = -8639\n"),
                             testing::Not(HasSubstr("Warning"))));
  const Vcd vcd(read("circulating_filter.vcd"));
  std::vector<int> tap;
  for (const auto& [time, digits] : vcd.find("SystemC.filter", "re_q(0)").values)
    tap.push_back(std::stoi(digits, nullptr, 2));
  EXPECT_THAT(tap, ElementsAre(0, 3000, 13000, 6000, 3000, 13000, 6000));
}

TEST_F(InstallSlow, AProgramThatWasWrittenForTheLastReleaseBuildsAndPasses) {
  std::filesystem::create_directory_symlink(source_folder() / "tb/project/released",
                                            path("released"));
  succeed(
      "cmake -S released -B user -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && cmake --build user && "
      "user/library");
}

TEST_F(InstallSlow, PythonAndCFindTheLibraryThatWasInstalled) {
  EXPECT_EQ(
      succeed("PYTHONPATH=prefix/lib/python3/dist-packages /usr/bin/python3 -c 'import fftsim; "
              "print(fftsim.Core(\"prime\").run().report[\"verdict\"], "
              "fftsim.LIBRARY.resolve(), fftsim.PROGRAM.resolve())' | sed \"s|$PWD/||g\""),
      "pass prefix/lib/libfftsim.so prefix/bin/fftsim\n");
  write("user/version.c", "#include <fftsim.h>\nint main(void) { return !*fftsim_version(); }\n");
  write("user/CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.20)\nproject(user C)\nfind_package(fftsim REQUIRED)\n"
        "add_executable(version version.c)\ntarget_link_libraries(version fftsim::c)\n");
  succeed(
      "cmake -S user -B user -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && cmake --build user && "
      "user/version && ls prefix/share/fftsim/dpi/fftsim_{dpi,scoreboard}.sv");
}

TEST_F(InstallSlow, TheModelsLinkIntoASharedLibrary) {
  succeed(
      "c++ -shared -o models.so -Wl,--whole-archive prefix/lib/libfftsim_models.a "
      "-Wl,--no-whole-archive");
}

}  // namespace
}  // namespace fftsim::tb
