#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/base/files/output_file.h"
#include "sim/commands/commands.h"
#include "sim/commands/power/power_options.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"
#include "sim/commands/sweep/runners.h"
#include "sim/commands/sweep/sweep_report.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

/// The options that go on to each point. None of them writes a file.
std::vector<OptionGroup> point_groups() {
  std::vector<OptionGroup> groups = run_option_groups("fast");
  groups.push_back(cost_synthesis_options());
  std::vector<std::string> others = {"min-sqnr",    "min-source-sqnr", "output",    "save-input",
                                     "frame-log",   "toggles",         "hot",       "report",
                                     "sample-rate", "threads",         "one-thread"};
  for (const OptionSpec& spec : waveform_options()) others.push_back(spec.name);
  for (OptionGroup& group : groups) {
    for (OptionSpec& spec : group.options) {
      if (spec.name == "input") spec.help = "Take the samples from a file";
    }
  }
  return without(groups, others);
}

/// The cores that `--vary` lists; none if it does not name the core.
std::vector<std::string> varied_cores(const Options& options) {
  for (const std::string& text : options.all("vary")) {
    const std::vector<std::string> sides = split(text, '=');
    if (sides.size() != 2 || trimmed(sides[0]) != "core") continue;
    std::vector<std::string> names;
    if (trimmed(sides[1]) == "all") {
      for (const Core& core : cores()) names.push_back(core.name);
    } else {
      for (const std::string& name : split(replaced(sides[1], ";", ","), ','))
        names.push_back(find_core(std::string(trimmed(name))).name);
    }
    return names;
  }
  return {};
}

/// All that a point can take: the options of any of these cores, of a run and of its synthesis.
std::vector<OptionSpec> point_specs(const Options& options, const SweepPlan& plan,
                                    const std::vector<std::string>& core_names) {
  std::vector<OptionSpec> specs;
  for (const std::string& name : core_names) {
    for (const OptionSpec& spec : find_core(name).options) {
      if (!has_option(specs, spec.name)) specs.push_back(spec);
    }
  }
  for (const OptionSpec& spec : options_of_any_core()) {
    if (!has_option(specs, spec.name))
      options.refuse({spec.name}, "it does not apply to " + alternatives(core_names));
  }
  for (const OptionGroup& group : point_groups()) {
    for (const OptionSpec& spec : group.options) {
      if (spec.name == "family" && !plan.maps_to_fpga) {
        options.refuse({spec.name}, "it needs --cost dsp or lut");
      } else if (spec.name != "family" && group.title == synthesis_options().title &&
                 plan.command != "power") {
        options.refuse({spec.name}, "it needs --power");
      } else {
        specs.push_back(spec);
      }
    }
  }
  return specs;
}

SweepPlan read_plan(const Options& options, const Cost& cost) {
  const std::vector<std::string> core_names = varied_cores(options);
  SweepPlan plan;
  if (core_names.empty()) {
    plan.core = find_core(options.text("core")).name;
  } else if (options.given("core") && !options.folder_of("core") &&
             std::count(core_names.begin(), core_names.end(), options.text("core")) == 0) {
    options.fail("core", "the core also varies, and this is none of its values; leave it out");
  }
  if (!options.given("vary"))
    options.fail("vary", "name an option and its values, such as data-bits=10..18");
  plan.command = options.flag("power") || cost.source == Cost::kPower ? "power" : "run";
  plan.maps_to_fpga = cost.source == Cost::kFpga;
  plan.directory = fs::current_path();
  const std::vector<OptionSpec> specs =
      point_specs(options, plan, core_names.empty() ? std::vector{plan.core} : core_names);
  const auto blame = [&](const std::string& name, const auto& step) {
    try {
      step();
    } catch (const std::invalid_argument& error) {
      options.fail(name, error.what());
    }
  };
  const std::optional<fs::path> folder = options.folder_of("vary");
  std::vector<OptionSpec> variables = specs;
  variables.push_back({"core", "CORE", ""});
  for (std::string axis : options.all("vary")) {
    if (replaced(axis, " ", "") == "core=all")
      axis = fmt::format("core={}", fmt::join(core_names, ","));
    blame("vary", [&] { plan.add_axis(axis, variables, folder.value_or("")); });
  }
  for (const OptionSpec& spec : specs) {
    const bool is_varied = !plan.values_of(spec.name).empty();
    if (is_varied && (folder || !options.folder_of(spec.name)) && options.given(spec.name))
      options.fail(spec.name, "it is given twice, since it also varies");
    if (!is_varied && options.given(spec.name)) plan.fixed[spec.name] = options.all(spec.name);
    if (spec.names_files()) blame(spec.name, [&] { plan.add_files(spec); });
  }
  if (plan.values_of("engine").empty()) plan.fixed["engine"] = {options.text("engine")};
  return plan;
}

Json fixed_options(const SweepPlan& plan) {
  Json json = Json::object();
  for (const auto& [option, values] : plan.fixed)
    json[option] = fmt::to_string(fmt::join(values, " "));
  return json;
}

ExitStatus sweep(const Options& options) {
  if (!options.given("dir")) options.fail("dir", "name the folder for the results");
  std::optional<int> jobs;
  if (options.given("jobs")) jobs = static_cast<int>(options.integer("jobs", 1, 100'000));
  if (!options.flag("slurm")) options.refuse({"sbatch"}, "it needs --slurm");
  SweepResults::Target target = {read_min_sqnr(options), read_min_sqnr(options, "min-source-sqnr"),
                                 std::nullopt};
  if (options.given("min-rate")) target.samples_per_clock = options.real("min-rate", 0, 1000);
  const Cost& cost = read_cost(options, options.flag("power") ? "energy" : "toggles");
  if ((target.is_set() || options.given("cost")) && cost.name == "toggles") {
    const std::string cause = "the choice needs the toggles as a cost; name another with --cost";
    options.refuse({"no-toggles"}, cause);
    if (options.text("engine") == "golden") options.fail("engine", cause);
  }
  const SweepFolder folder(options.text("dir"), read_plan(options, cost));
  const std::vector<std::size_t> to_do = folder.points_to_do();
  const std::size_t resumed = folder.plan().distinct_points().size() - to_do.size();
  std::string job;
  if (options.flag("slurm")) {
    job = run_on_slurm(folder, to_do, jobs, options.all("sbatch"));
  } else {
    job = unfinished_job(folder);
    if (!job.empty() && !to_do.empty())
      tell(fmt::format("warning: Slurm's job {0} may still be at work here; scancel {0} ends it",
                       job));
    run_locally(folder, to_do, jobs);
  }

  SweepResults results(folder, target, cost);
  if (options.flag("slurm") && !job.empty() && results.count("error") > 0) {
    results.notes.push_back(
        fmt::format("sacct --jobs {} says how the tasks ended, and their logs are in {}", job,
                    (folder.path() / "slurm").string()));
  }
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
  files.add(page).write(sweep_page(results).finish(fixed_options(folder.plan()),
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
         "between values that have commas. Give it once for each option. core=sdf,parallel or "
         "core=all takes the place of CORE",
         "", OptionSpec::kRepeated},
        {"dir", "D", "The folder for the results. The same sweep resumes there", "",
         OptionSpec::kPath},
        {"min-sqnr", "DB", "Name the cheapest point that reaches this"},
        {"min-source-sqnr", "DB", "The same against the input before it is rounded to the word"},
        {"min-rate", "R", "The same for the samples that it takes in a clock"},
        cost_option("toggles, or with --power energy"),
        {"power", "", "Synthesize each point, for its energy, area and timing"},
        {"jobs", "J", "Points at a time, each on one processor (default: all that there are)"},
        {"slurm", "", "Run the points as a Slurm job array, and wait for it"},
        {"sbatch", "OPTION", "One more for sbatch, such as partition=short; may be repeated", "",
         OptionSpec::kRepeated}}});
  return {
      "sweep",
      "Run every combination of some options, here or on Slurm",
      {"fftsim sweep parallel --vary data-bits=10..18 --vary guard-bits=0..3 --min-sqnr 60 --dir "
       "bits",
       "fftsim sweep --vary core=all --size 64 --dims 1 --min-rate 1 --cost bits --dir cores",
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
