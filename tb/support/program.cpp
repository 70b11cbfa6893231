#include "tb/support/program.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>

#include "sim/base/options/arguments.h"

namespace fftsim::tb {

namespace fs = std::filesystem;

std::vector<std::string> words(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::unique_ptr<Design> design_of(const std::string& arguments) {
  const std::vector<std::string> all = words(arguments);
  const Core& core = find_core(all.at(0));
  return core.configure(parse_arguments("run", {all.begin() + 1, all.end()}, core.options));
}

Workspace::Workspace() {
  std::string name = fs::temp_directory_path() / "fftsim-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  folder_ = name;
}

Workspace::~Workspace() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void Workspace::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Workspace::read(const std::string& name) const {
  const std::ifstream file(path(name), std::ios::binary);
  if (!file) throw std::runtime_error("there is no file " + name);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

std::vector<std::string> Workspace::files() const {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_))
    names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

ToolResult Workspace::fftsim(const std::string& arguments,
                             const std::vector<std::string>& environment) const {
  std::vector<std::string> call = words(arguments);
  call.insert(call.begin(), kProgram);
  if (!environment.empty()) {
    call.insert(call.begin(), environment.begin(), environment.end());
    call.insert(call.begin(), "env");
  }
  return run_tool({call, folder_, ""});
}

ToolResult Workspace::shell(const std::string& script) const {
  return run_tool({{"bash", "-c", script, kProgram}, folder_, "bash"});
}

}  // namespace fftsim::tb
