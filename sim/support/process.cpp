#include "sim/support/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <array>
#include <cstring>

#include "sim/support/descriptor.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

std::string contents(const Descriptor& file) {
  std::string text;
  std::array<char, 1 << 16> buffer{};
  ssize_t count = 0;
  while ((count = pread(file.get(), buffer.data(), buffer.size(),
                        static_cast<off_t>(text.size()))) > 0) {
    text.append(buffer.data(), count);
  }
  return text;
}

/// The first line that speaks of an error, or else the first line.
std::string first_error(const std::string& text) {
  const std::vector<std::string> lines = split(text, '\n');
  for (const std::string& line : lines) {
    if (lowercase(line).find("error") != std::string::npos) return line;
  }
  return lines.front();
}

}  // namespace

ToolResult run_tool(const ToolCall& call) {
  const Descriptor output(memfd_create("output", MFD_CLOEXEC));
  const Descriptor errors(memfd_create("errors", MFD_CLOEXEC));

  std::vector<std::string> arguments = call.arguments;
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.get(), STDERR_FILENO);
  if (!call.directory.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, call.directory.c_str());
  }
  pid_t child = 0;
  const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw SystemError(
        fmt::format("cannot run {}: {}{}", argv[0], std::strerror(failure),
                    call.package.empty() ? "" : "; install the package " + call.package));
  }

  int status = 0;
  rusage usage = {};
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents(output),
          contents(errors), static_cast<std::size_t>(usage.ru_maxrss) * 1024};
}

std::string tool_output(const ToolCall& call) {
  ToolResult result = run_tool(call);
  if (result.status != 0) {
    throw ToolError(fmt::format("{} failed with status {}: {}", call.arguments.front(),
                                result.status, first_error(result.errors + result.output)),
                    result.errors);
  }
  return std::move(result.output);
}

}  // namespace fftsim
