#include "tb/support/fixture.h"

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
  EXPECT_THAT(
      succeed("cmake -S prefix/share/doc/fftsim/docs/examples/platform -B example "
              "-DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && cmake --build example && example/platform"),
      HasSubstr("64 of 64 bins equal the golden model"));
}

TEST_F(InstallSlow, AProgramThatWasWrittenForTheLastReleaseBuildsAndPasses) {
  std::filesystem::create_directory_symlink(source_folder() / "tb/project/released",
                                            path("released"));
  succeed(
      "cmake -S released -B user -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && cmake --build user && "
      "user/library");
}

TEST_F(InstallSlow, TheModelsLinkIntoASharedLibrary) {
  succeed(
      "c++ -shared -o models.so -Wl,--whole-archive prefix/lib/libfftsim_models.a "
      "-Wl,--no-whole-archive");
}

}  // namespace
}  // namespace fftsim::tb
