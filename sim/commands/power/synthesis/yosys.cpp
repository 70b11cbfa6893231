#include "sim/commands/power/synthesis/yosys.h"

#include <fmt/format.h>

#include <utility>

#include "sim/base/process.h"
#include "sim/base/stopwatch.h"
#include "sim/base/template.h"
#include "sim/base/text.h"

namespace fftsim {

std::string yosys_file(const std::string& name, const std::map<std::string, std::string>& values,
                       const std::set<std::string>& conditions) {
  return fill_template("sim/commands/power/yosys/" + name, values, conditions);
}

YosysJob::YosysJob(const std::string& script, BuildInputs inputs) : inputs_(std::move(inputs)) {
  static const std::string version = tool_output({{"yosys", "-V"}, {}, "yosys"});
  inputs_["job.ys"] = script;
  kept_ = cache_folder() / "yosys" / digest(version, inputs_);
}

std::string YosysJob::result(const std::string& purpose) const {
  make_once(kept_, "result", [&](const std::filesystem::path& folder) {
    const Stopwatch watch;
    if (!purpose.empty()) tell(purpose);
    write_inputs(inputs_, folder);
    // Yosys gives ABC absolute paths without quotes, so they must have no blank, wherever we work.
    tool_output({{"yosys", "-q", "job.ys"}, folder, "yosys", {"TMPDIR=/proc/self/cwd"}});
    if (!purpose.empty())
      tell(fmt::format("{}: done in {:.0f} s, and kept for later runs", purpose, watch.seconds()));
  });
  if (std::optional<std::string> text = read_sealed(kept_)) return std::move(*text);
  throw SystemError(kept_.string() + ": it has gone from the cache since it was made; run again");
}

}  // namespace fftsim
