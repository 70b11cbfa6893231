#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/cli/commands.h"
#include "sim/cli/judging_options.h"
#include "sim/cli/output_options.h"
#include "sim/cli/run_options.h"
#include "sim/io/output_file.h"
#include "sim/io/sigmf_reader.h"
#include "sim/sweep/runners.h"
#include "sim/sweep/sweep_report.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

/// The options that go on to each point. None of them writes a file.
std::vector<OptionGroup> point_groups() {
  std::vector<OptionGroup> groups = run_option_groups("fast");
  groups.push_back(synthesis_options());
  std::vector<std::string> others = {"min-sqnr", "output",  "save-input", "toggles",
                                     "report",   "netlist", "no-fpga",    "one-thread"};
  for (const OptionSpec& spec : waveform_options()) others.push_back(spec.name);
  return without(groups, others);
}

/// Empty if there is no such file, which its points then report.
std::string digest_of_files(const std::string& path) {
  std::string sum;
  const std::vector<std::string> pair = sigmf_paths(path);
  for (const std::string& name : pair.empty() ? std::vector{path} : pair) {
    if (!fs::is_regular_file(name)) continue;
    ByteStream stream = InputFile(name).open();
    constexpr std::size_t kPiece = 1 << 20;
    for (std::string_view bytes; !(bytes = stream.peek(kPiece).substr(0, kPiece)).empty();
         stream.consume(bytes.size()))
      sum = digest(sum.append(digest(bytes)));
  }
  return sum;
}

void add_digests(const Options& options, const OptionSpec& spec, SweepPlan& plan) {
  for (const std::string& value : plan.values_of(spec.name)) {
    const std::size_t start = spec.path_start(value);
    const std::string path = value.substr(start);
    if (path == "-" || (fs::exists(path) && !fs::is_regular_file(path)))
      options.fail(spec.name, "each point reads it again, so it must be a regular file");
    if (const std::string sum = digest_of_files(path); !sum.empty())
      plan.digests[value] = value.substr(0, start) + sum;
  }
}

SweepPlan read_plan(const Options& options) {
  if (!options.given("vary"))
    options.fail("vary", "name an option and its values, such as data-bits=10..18");
  SweepPlan plan;
  plan.command = options.flag("power") ? "power" : "run";
  plan.core = options.text("core");
  plan.directory = fs::current_path();
  std::vector<OptionSpec> specs = find_core(plan.core).options;
  for (const OptionGroup& group : point_groups()) {
    if (group.title == synthesis_options().title && !options.flag("power")) {
      for (const OptionSpec& spec : group.options) options.refuse({spec.name}, "it needs --power");
    } else {
      specs.insert(specs.end(), group.options.begin(), group.options.end());
    }
  }
  for (const OptionSpec& spec : specs) {
    if (options.given(spec.name)) plan.fixed[spec.name] = options.all(spec.name);
  }
  for (const std::string& axis : options.all("vary")) {
    try {
      plan.add_axis(axis, specs, options.folder_of("vary"));
    } catch (const std::invalid_argument& error) {
      options.fail("vary", error.what());
    }
  }
  for (const OptionSpec& spec : specs) {
    if (spec.names_files()) add_digests(options, spec, plan);
  }
  if (plan.values_of("engine").empty()) plan.fixed["engine"] = {options.text("engine")};
  return plan;
}

std::vector<std::string> sbatch_options(const Options& options) {
  if (!options.flag("slurm")) options.refuse({"sbatch"}, "it needs --slurm");
  std::vector<std::string> all = options.all("sbatch");
  for (std::string& option : all) option.insert(0, starts_with(option, "-") ? "" : "--");
  return all;
}

ExitStatus sweep(const Options& options) {
  if (!options.given("dir")) options.fail("dir", "name the folder for the results");
  std::optional<int> jobs;
  if (options.given("jobs")) jobs = static_cast<int>(options.integer("jobs", 1, 100'000));
  const std::vector<std::string> for_sbatch = sbatch_options(options);
  const std::optional<double> min_sqnr_db = read_min_sqnr(options);
  const SweepFolder folder(options.text("dir"), read_plan(options));
  const std::vector<std::size_t> to_do = folder.points_to_do();
  const std::size_t resumed = folder.plan().points() - to_do.size();
  options.flag("slurm") ? run_on_slurm(folder, to_do, jobs, for_sbatch)
                        : run_locally(folder, to_do, jobs);

  SweepResults results(folder, min_sqnr_db);
  if (results.count("invalid") == results.points.size()) {
    folder.discard();
    throw InputError("no point is valid; the first is " + results.first_reason("invalid"));
  }
  if (resumed > 0)
    results.notes.push_back(counted(resumed, "point") + " done earlier, and not again");
  const std::string csv = folder.path() / "results.csv";
  const std::string page = folder.path() / "report.html";
  OutputFiles files;
  files.add(csv).write(sweep_csv(results));
  files.add(page).write(sweep_page(results).finish(folder.plan().to_json()["options"],
                                                   command_text(sweep_command(), options)));
  files.publish();

  if (options.flag("json")) {
    Json json = sweep_json(results);
    json.update({{"resumed", resumed}, {"results", csv}, {"report", page}});
    print(json);
  } else {
    print_text(fmt::format("{}\nWrote {} and {}\n", sweep_summary(results), csv, page));
  }
  const ExitStatus status = results.conclude();
  return results.count("error") > 0 ? kSystemFailed : status;
}

ExitStatus sweep_task(const Options& options) {
  run_slurm_task(SweepFolder(options.text("dir")), options.integer("task", 0, kMostCount));
  return kPassed;
}

}  // namespace

Command sweep_command() {
  std::vector<OptionGroup> groups = point_groups();
  groups.insert(
      groups.begin(),
      {"Sweep",
       {{"vary", "OPT=VALUES",
         "An option and its values: 12,16 or 10..18, 10..18:2 or 16..256:x2; with semicolons "
         "between values that have commas. Give it once for each option",
         "", OptionSpec::kRepeated},
        {"dir", "D", "The folder for the results. The same sweep resumes there", "",
         OptionSpec::kPath},
        {"min-sqnr", "DB", "Name the cheapest point that reaches this"},
        {"power", "", "Synthesize each point, and take its energy as its cost"},
        {"jobs", "J", "Points at a time, each on one processor (default: all that there are)"},
        {"slurm", "", "Run the points as a Slurm job array, and wait for it"},
        {"sbatch", "OPTION", "One more for sbatch, such as partition=short; may be repeated", "",
         OptionSpec::kRepeated}}});
  return {
      "sweep",
      "Run every combination of some options, here or on Slurm",
      {"fftsim sweep parallel --vary data-bits=10..18 --vary guard-bits=0..3 --min-sqnr 60 --dir "
       "bits",
       "fftsim sweep prime --vary size=7,31 --vary variant=split,rader --power --slurm --dir dft"},
      groups,
      sweep,
      true};
}

Command sweep_task_command() {
  return {"sweep-task",
          "Run one task of a sweep's Slurm array",
          {},
          {{"Task",
            {{"dir", "D", "The sweep's folder", "", OptionSpec::kPath, true},
             {"task", "T", "The task's number", "", OptionSpec::kValue, true}}}},
          sweep_task};
}

}  // namespace fftsim
