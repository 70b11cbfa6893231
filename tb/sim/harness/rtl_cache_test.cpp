#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using RtlCache = ProgramTest;
using RtlCacheSlow = ProgramTest;

TEST_F(RtlCache, TheDefaultCoreNeedsNoToolAndNoCache) {
  EXPECT_EQ(fftsim("run parallel --frames 2", {"PATH=/nowhere", "XDG_CACHE_HOME=cache"}).status, 0);
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(RtlCache, AMissingToolIsNamedWithItsPackageAndOtherEnginesRunWithout) {
  const ToolResult result = fftsim("run parallel --size 32 --output bins.txt", {"PATH=/nowhere"});
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.errors, HasSubstr("install the package verilator"));
  EXPECT_THAT(files(), IsEmpty());
  EXPECT_EQ(fftsim("run parallel --size 32 --frames 2 --engine systemc", {"PATH=/nowhere"}).status,
            0);
}

TEST_F(RtlCache, ACacheThatCannotBeWrittenIsNamed) {
  write("cache", "a file");
  const ToolResult result = fftsim("run parallel --size 32", {"XDG_CACHE_HOME=cache"});
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.errors, HasSubstr("XDG_CACHE_HOME"));
}

TEST_F(RtlCacheSlow, ConcurrentRunsBuildOnceAndLaterOnesNotAtAll) {
  const ToolResult result = shell(R"(
    export XDG_CACHE_HOME="$PWD/a cache; \$(of) 'odd' name"
    go() { "$0" run parallel --size 16 --lanes 4 --json >"$1.json" 2>"$1.log"; }
    go a & a=$!; go b & b=$!
    wait $a && wait $b && go c)");
  ASSERT_EQ(result.status, 0) << read("a.log") << read("b.log");
  EXPECT_NE(read("a.log").empty(), read("b.log").empty());
  EXPECT_THAT(read("a.log") + read("b.log"), HasSubstr("building the RTL"));
  EXPECT_EQ(read("c.log"), "");
  for (const char* name : {"a.json", "b.json", "c.json"})
    EXPECT_EQ(Json::parse(read(name))["verdict"], "pass");
}

TEST_F(RtlCacheSlow, ACompilerMayBeClangWithFlagsAndACutOffFileIsBuiltAgain) {
  const ToolResult result = shell(R"sh(
    set -e; export XDG_CACHE_HOME=$PWD/cache CXX="clang++ -w"
    go() { "$0" run prime --size 3 --data-bits 5 --twiddle-bits 5 --frames 2; }
    go
    find cache -name '*.so' -o -name '*.o' | xargs truncate -s 3000
    go 2>again.log)sh");
  ASSERT_EQ(result.status, 0) << result.errors;
  EXPECT_THAT(read("again.log"), HasSubstr("building the RTL"));
}

TEST_F(RtlCache, ACompilerEndsWithTheRunThatStartedIt) {
  write("slow.sh", "[ $# -gt 1 ] || exec c++ \"$@\"\nsleep 600 & echo $! > \"$PID_FILE\"; wait\n");
  for (const std::string signal : {"TERM", "KILL"}) {
    const ToolResult result = shell(R"sh(
      rm -f pid; export XDG_CACHE_HOME=$PWD/cache CXX="sh $PWD/slow.sh" PID_FILE=$PWD/pid
      "$0" run prime --size 3 & run=$!
      for _ in $(seq 3000); do [ -s pid ] && break; sleep 0.01; done
      kill -)sh" + signal + R"sh( $run
      for _ in $(seq 500); do grep -qs 'sleeping' /proc/$(cat pid)/status || exit 0; sleep 0.01; done
      kill $(cat pid); exit 1)sh");
    EXPECT_EQ(result.status, 0) << signal;
    EXPECT_NE(read("pid"), "");
  }
}

}  // namespace
}  // namespace fftsim::tb
