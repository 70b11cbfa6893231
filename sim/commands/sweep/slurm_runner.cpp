#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iterator>
#include <set>
#include <thread>
#include <utility>

#include "sim/base/files/output_file.h"
#include "sim/base/installation.h"
#include "sim/base/process.h"
#include "sim/base/progress.h"
#include "sim/base/text.h"
#include "sim/commands/sweep/runners.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPackage = "slurm-client";
constexpr const char* kTasksFile = "slurm/tasks.txt";  // their count, and then the points to do
constexpr const char* kJobFile = "slurm/job.txt";
constexpr const char* kScriptFile = "slurm/task.sh";

/// The most tasks in an array on this cluster.
std::size_t array_limit() {
  const std::string config = tool_output({{"scontrol", "show", "config"}, {}, kPackage});
  std::size_t limit = SweepPlan::kMostPoints;
  for (const char* key : {"\nMaxArraySize", "max_array_tasks"}) {
    const std::size_t at = config.find_first_of("0123456789", config.find(key));
    if (at != std::string::npos)
      limit = std::min<std::size_t>(limit, std::stoul(config.substr(at)));
  }
  if (limit == 0) throw SystemError("this cluster allows no job arrays; sweep without --slurm");
  return limit;
}

/// The lines of `squeue`, whatever filters the user has set for their own use of it. A busy
/// controller may not answer for a while.
std::vector<std::string> ask_queue(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"squeue", "--noheader", "--all"});
  for (int tries = 1;; ++tries) {
    try {
      return split(tool_output({arguments, {}, kPackage, {}, "SQUEUE_"}), '\n');
    } catch (const ToolError& error) {
      if (error.said.find("Invalid job id") != std::string::npos) return {""};
      if (tries == 5) throw;
      std::this_thread::sleep_for(std::chrono::seconds(tries));
    }
  }
}

/// Why the job's first task waits, or "None"; empty once the job has left the queue.
std::string queue_reason(const std::string& job) {
  return ask_queue({"--format=%r", "--sort=-t", "--jobs=" + job}).front();
}

/// The user's latest array that runs `script`; empty if none is queued.
std::string queued_job(const fs::path& script) {
  for (const std::string& line : ask_queue({"--me", "--format=%F %o", "--sort=-i"})) {
    const std::size_t blank = line.find(' ');
    if (starts_with(line.substr(blank + 1), script.native())) return line.substr(0, blank);
  }
  return "";
}

/// Returns whether the job was still in the queue.
bool await_job(const SweepFolder& folder, const std::string& job) {
  const auto count_done = [&] {
    return std::distance(fs::directory_iterator(folder.path() / "points"), {});
  };
  const auto before = count_done();
  const std::size_t all = folder.plan().distinct_points().size();
  Progress progress("point");
  std::set<std::string> told = {"None"};
  bool was_queued = false;
  auto pause = std::chrono::milliseconds(250);
  for (std::string reason; !(reason = queue_reason(job)).empty();
       std::this_thread::sleep_for(pause)) {
    if (!std::exchange(was_queued, true))
      tell(fmt::format(
          "waiting for Slurm's job {0}, which goes on if this is stopped; scancel {0} ends it",
          job));
    if (told.insert(reason).second) tell(fmt::format("job {} is pending: {}", job, reason));
    pause = std::min(pause * 5 / 4, std::chrono::milliseconds(15'000));
    const auto done = static_cast<double>(progress.is_due() ? count_done() - before : 0);
    progress.show(static_cast<std::uint64_t>(done),
                  done / std::max(1.0, static_cast<double>(all) - static_cast<double>(before)));
  }
  fs::remove(folder.path() / kJobFile);
  return was_queued;
}

/// Each option is one argument or several: "time=30", "--time=30 --hold", "-p short".
std::vector<std::string> sbatch_arguments(const std::vector<std::string>& options) {
  std::vector<std::string> all;
  bool may_take_value = false;
  for (const std::string& given : options) {
    bool is_first = true;
    for (const std::string& word : split(given, ' ')) {
      if (word.empty()) continue;
      const bool has_value = word.find('=') != std::string::npos;
      if (word[0] == '-' || (may_take_value && (!is_first || !has_value))) {
        all.push_back(word);
      } else if (is_first) {
        all.push_back("--" + word);
      } else {
        all.back() += " " + word;
      }
      may_take_value = word[0] == '-' && !has_value;
      is_first = false;
    }
  }
  return all;
}

/// Returns the job's number; or nothing, if sbatch keeps it to itself and the job has ended.
std::string submit(const SweepFolder& folder, const std::vector<std::size_t>& points,
                   std::optional<int> jobs, const std::vector<std::string>& sbatch_options) {
  const std::size_t tasks = std::min(points.size(), array_limit());
  const fs::path path = fs::absolute(folder.path());
  create_folder(path / "slurm");
  OutputFiles files;
  files.add(path / kTasksFile).write(fmt::format("{}\n{}\n", tasks, fmt::join(points, " ")));
  files.add(path / kScriptFile)
      .write("#!/bin/sh\nexec \"$1\" sweep-task \"$2\" \"$SLURM_ARRAY_TASK_ID\"\n");
  files.publish();

  std::vector<std::string> call = {"sbatch", "--job-name=fftsim",
                                   "--output=" + replaced(path, "%", "%%") + "/slurm/%a.log"};
  for (const std::string& argument : sbatch_arguments(sbatch_options)) call.push_back(argument);
  call.insert(call.end(),
              {"--parsable",
               fmt::format("--array=0-{}{}", tasks - 1, jobs ? fmt::format("%{}", *jobs) : ""),
               path / kScriptFile, program_path(), path});
  OutputFile file(path / kJobFile);
  const std::string answer = split(trimmed(tool_output({call, path, kPackage})), '\n').back();
  std::string job = answer.substr(0, answer.find(';'));
  if (!parse_integer(job)) job = queued_job(path / kScriptFile);
  if (job.empty()) return job;
  file.write(job + "\n");
  file.publish();
  return job;
}

}  // namespace

std::string unfinished_job(const SweepFolder& folder) {
  std::string job;
  std::ifstream(folder.path() / kJobFile) >> job;
  return job;
}

std::string run_on_slurm(const SweepFolder& folder, const std::vector<std::size_t>& points,
                         std::optional<int> jobs, const std::vector<std::string>& sbatch_options) {
  std::string job = unfinished_job(folder);
  if ((!job.empty() && await_job(folder, job)) || points.empty()) return job;
  job = submit(folder, points, jobs, sbatch_options);
  if (!job.empty()) await_job(folder, job);
  return job;
}

void run_slurm_task(const SweepFolder& folder, std::size_t task) {
  std::ifstream list(folder.path() / kTasksFile);
  std::size_t tasks = 0;
  if (!(list >> tasks) || tasks == 0)
    throw InputError(folder.path().string() + ": it has no list of tasks");
  for (std::size_t i = 0, point = 0; list >> point; ++i) {
    if (i % tasks == task && !folder.is_done(point)) folder.run_point(point);
  }
}

}  // namespace fftsim
