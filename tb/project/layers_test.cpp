#include "sim/base/installation.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

class Layers : public ProgramTest {
 protected:
  Layers() {
    for (const char* folder : {"models", "sim/low", "sim/high"})
      std::filesystem::create_directories(path(folder));
    write("sim/CMakeLists.txt", "set(layers low high)\n");
    write("sim/high/a.cpp", "#include \"models/m.h\"\n#include \"sim/low/b.h\"\n#include <map>\n");
  }

  ToolResult lint() const {
    return run_tool({{source_folder() / "scripts/lint-layers", path()}, path(), "bash"});
  }
};

TEST_F(Layers, AnIncludeThatPointsUpwardsIsRefusedWithItsPlace) {
  EXPECT_EQ(lint().status, 0);
  for (const char* include : {"\"sim/high/a.h\"", "<sim/high/a.h>", "\"tb/t.h\"", "\"../high/a.h\"",
                              "\"sim/low/../high/a.h\""}) {
    write("sim/low/b.h", std::string("\n#include ") + include + "\n");
    EXPECT_EQ(lint().status, 1) << include;
    EXPECT_THAT(lint().output, HasSubstr("sim/low/b.h:2:"));
  }
  write("sim/low/b.h", "");
  write("models/m.h", "#include \"sim/low/b.h\"\n");
  EXPECT_THAT(lint().output, HasSubstr("lies above models"));
}

TEST_F(Layers, AFolderThatIsNoLayerIsRefused) {
  std::filesystem::create_directory(path("sim/beside"));
  EXPECT_EQ(lint().status, 1);
  EXPECT_THAT(lint().output, HasSubstr("sim/beside is no layer"));
}

}  // namespace
}  // namespace fftsim::tb
