#include "sim/commands/sweep/folder.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "sim/base/errors.h"
#include "sim/base/files/json_file.h"
#include "sim/base/files/output_file.h"
#include "sim/base/installation.h"
#include "sim/base/text.h"
#include "sim/commands/sweep/child_command.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPlanFile = "sweep.json";

SweepPlan read_plan(const fs::path& folder) {
  const std::string path = folder / kPlanFile;
  const Json json = read_json(InputFile(path).open());
  try {
    if (json.at("format") == SweepFolder::kFormat) return SweepPlan::from_json(json);
    throw InputError(fmt::format("{}: its format is {}, and this fftsim reads {}; use a later one",
                                 path, json["format"].dump(), SweepFolder::kFormat));
  } catch (const Json::exception&) {
    throw InputError(path + ": this is not the plan of a sweep; name another --dir");
  }
}

void write_json(const fs::path& path, const Json& json) {
  OutputFile file(path);
  file.write(json_text(json, 1) + "\n");
  file.publish();
}

Json result_of_running(const SweepPlan& plan, std::size_t point) {
  std::vector<std::string> call = plan.arguments_at(point);
  call.emplace_back("--one-thread");
  if (plan.command == "power") call.emplace_back("--no-fpga");
  Json result = run_child_command(call, plan.directory);
  if (!plan.maps_to_fpga || result["verdict"] != "pass") return result;

  Json mapped = run_child_command(plan.fpga_arguments_at(point), plan.directory);
  if (mapped["verdict"] != "pass") return mapped;
  result["report"]["fpga"] = mapped["report"]["fpga"];
  return result;
}

}  // namespace

SweepFolder::SweepFolder(const fs::path& path) : path_(path), plan_(read_plan(path)) {}

SweepFolder::SweepFolder(const fs::path& path, const SweepPlan& plan) : path_(path), plan_(plan) {
  if (!fs::exists(path / kPlanFile) && !is_vacant(path))
    throw InputError(path.string() + ": this exists, and is not a sweep's; name another --dir");
  for (fs::path above = fs::absolute(path); !fs::exists(above); above = above.parent_path())
    made_.push_back(above);
  create_folder(path / "points");
  // A file system without locks still works, but then cannot keep a second sweep out.
  lock_ = Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError(path.string() + ": another fftsim is sweeping here; wait for it to end");
  const std::string difference =
      fs::exists(path / kPlanFile) ? plan.difference_from(read_plan(path)) : "";
  if (!difference.empty()) {
    throw InputError(
        fmt::format("{}: this holds another sweep, which differs in {}; name another --dir",
                    path.string(), difference));
  }
  Json json = {{"format", kFormat}};
  json.update(plan.to_json());
  write_json(path / kPlanFile, json);
}

fs::path SweepFolder::point_path(std::size_t point) const {
  return path_ / "points" / fmt::format("{:05}.json", point);
}

// A Slurm task that noted no `values` counted its points with the axes in alphabetical order.
bool SweepFolder::may_be_misfiled() const {
  const auto by_name = [](const auto& a, const auto& b) { return a.option < b.option; };
  return !std::is_sorted(plan_.axes.begin(), plan_.axes.end(), by_name) &&
         fs::exists(path_ / "slurm");
}

std::optional<Json> SweepFolder::result(std::size_t point) const {
  Json json = Json::parse(std::ifstream(point_path(point)), nullptr, false);
  if (!json.is_object() || !json["verdict"].is_string() || !json["reason"].is_string())
    return std::nullopt;
  if (!json.contains("values") && may_be_misfiled()) return std::nullopt;
  return json;
}

bool SweepFolder::is_done(std::size_t point) const {
  const std::optional<Json> found = result(point);
  return found && found->at("verdict") != "error";
}

std::vector<std::size_t> SweepFolder::points_to_do() const {
  std::vector<std::size_t> points;
  for (const std::size_t point : plan_.distinct_points()) {
    if (!is_done(point)) points.push_back(point);
  }
  return points;
}

void SweepFolder::run_point(std::size_t point) const {
  Json result;
  std::string changed = plan_.changed_file(point);
  if (changed.empty()) result = result_of_running(plan_, point);
  if (changed.empty()) changed = plan_.changed_file(point);
  if (!changed.empty()) {
    result = {{"verdict", "error"},
              {"reason", changed + " has changed or gone since the sweep started"},
              {"report", nullptr}};
  }
  result["version"] = program_version();
  result["values"] = plan_.values_at(point);
  write_json(point_path(point), result);
}

void SweepFolder::discard() const {
  std::error_code ignored;
  for (std::size_t point = 0; point < plan_.points(); ++point)
    fs::remove(point_path(point), ignored);
  fs::remove_all(path_ / "slurm", ignored);
  for (const char* name : {"points", kPlanFile}) fs::remove(path_ / name, ignored);
  for (const fs::path& folder : made_) fs::remove(folder, ignored);
}

}  // namespace fftsim
