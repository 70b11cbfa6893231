#include <arpa/inet.h>
#include <fmt/format.h>

#include "sim/base/files/descriptor.h"
#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

/// Two ports on the loopback address that nothing uses.
std::string free_ports() {
  std::array<Descriptor, 2> sockets;
  std::string ports;
  for (Descriptor& held : sockets) {
    held = Descriptor(socket(AF_INET, SOCK_STREAM, 0));
    sockaddr_in address = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    socklen_t size = sizeof(address);
    EXPECT_EQ(bind(held.get(), reinterpret_cast<sockaddr*>(&address), size), 0);
    getsockname(held.get(), reinterpret_cast<sockaddr*>(&address), &size);
    ports += " " + std::to_string(ntohs(address.sin_port));
  }
  return ports;
}

class SlurmSlow : public ProgramTest {
 protected:
  static constexpr const char* kSweep =
      "sweep parallel --vary size=16,17,32 --vary data-bits=10..16:2 --frames 8";

  void SetUp() override {
    if (shell("PATH=$PATH:/usr/sbin; hash munged slurmctld slurmd sbatch").status == 0) return;
    ASSERT_EQ(std::getenv("FFTSIM_TEST_NO_SKIP"), nullptr) << "Slurm is not installed";
    GTEST_SKIP() << "Slurm is not installed: it needs slurmctld, slurmd, slurm-client and munge";
  }

  /// Runs a script beside a cluster of its own. In it, `"${sweep[@]}"` is `kSweep` with --slurm.
  ToolResult on_cluster(const std::string& script) const {
    write("sweeps.sh", fmt::format("sweep=(\"$1\" {} --slurm)\n{}", kSweep, script));
    return shell(shell_word((source_folder() / "tb/sim/commands/sweep/slurm_node.sh").string()) +
                 free_ports() + R"( bash sweeps.sh "$0")");
  }
};

TEST_F(SlurmSlow, AnArrayGivesTheSameResultsAsALocalSweep) {
  report(std::string(kSweep) + " --dir here");
  // The cluster has no default partition, so sbatch refuses the first try.
  const ToolResult result = on_cluster(R"(
    "${sweep[@]}" --dir 'on slurm%j'; echo "first: $?"
    "${sweep[@]}" --dir 'on slurm%j' --sbatch '-p short' --sbatch='--time=5 --comment=a b')");
  ASSERT_EQ(result.status, 0) << result.errors;
  EXPECT_THAT(result.output, HasSubstr("first: 3"));
  EXPECT_EQ(read("on slurm%j/results.csv"), read("here/results.csv"));
  EXPECT_TRUE(std::filesystem::exists(path("on slurm%j/slurm/2.log")));
}

TEST_F(SlurmSlow, ARestartWaitsForTheQueuedArrayAndEndsWithIt) {
  const ToolResult result = on_cluster(R"sh(
    start() {
      "${sweep[@]}" --dir d --sbatch partition=short --sbatch hold 2> "$1" &
      for _ in $(seq 600); do grep -qs JobHeld "$1" && break; sleep 0.05; done
    }
    start first.txt; kill -9 $!; wait $!
    start second.txt; scancel "$(cat d/slurm/job.txt)"; wait $!
    echo "cancelled: $?, with $(squeue --noheader | wc -l) queued"
    "${sweep[@]}" --dir d --sbatch partition=short)sh");
  EXPECT_EQ(result.status, 0) << result.errors;
  EXPECT_THAT(result.output, HasSubstr("cancelled: 3, with 0 queued"));
  EXPECT_THAT(read("second.txt"),
              testing::AllOf(HasSubstr("job 1 is pending: JobHeld"), HasSubstr("sacct --jobs 1")));
}

TEST_F(SlurmSlow, TheUsersFiltersAndAQuietSbatchHideNoJob) {
  report(std::string(kSweep) + " --dir here");
  const ToolResult result = on_cluster(R"(
    SQUEUE_STATES=completed SQUEUE_PARTITION=other "${sweep[@]}" --dir filtered --sbatch '-p short' &&
      "${sweep[@]}" --dir quiet --sbatch '-p short' --sbatch=--quiet)");
  ASSERT_EQ(result.status, 0) << result.errors;
  for (const std::string folder : {"filtered", "quiet"})
    EXPECT_EQ(read(folder + "/results.csv"), read("here/results.csv"));
}

}  // namespace
}  // namespace fftsim::tb
