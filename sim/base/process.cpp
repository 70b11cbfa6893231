#include "sim/base/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "sim/base/errors.h"
#include "sim/base/files/descriptor.h"
#include "sim/base/text.h"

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

/// The process group of all tools. Its first member only waits for a pipe of ours to close, as it
/// does even if we are killed, and then ends the group. So a compiler's own children end too.
pid_t start_tool_group() {
  std::array<int, 2> lifeline = {};
  const pid_t group = pipe2(lifeline.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (group < 0) throw SystemError(std::string("cannot start a process: ") + std::strerror(errno));
  if (group == 0) {
    if (setpgid(0, 0) != 0 || fork() != 0) _exit(0);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
      static_cast<void>(std::signal(signal, SIG_IGN));
    dup2(lifeline[0], STDIN_FILENO);
    closefrom(STDOUT_FILENO);
    for (char byte = 0; read(STDIN_FILENO, &byte, 1) < 0 && errno == EINTR;) {
    }
    kill(0, SIGTERM);
    _exit(0);
  }
  close(lifeline[0]);
  waitpid(group, nullptr, 0);
  return group;
}

std::vector<std::string> environment_of(const ToolCall& call) {
  std::vector<std::string> variables = call.settings;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view name(*entry, std::strcspn(*entry, "=") + 1);
    const auto sets_it = [&](const std::string& setting) { return starts_with(setting, name); };
    const bool is_hidden = !call.hidden_prefix.empty() && starts_with(name, call.hidden_prefix);
    if (!is_hidden && std::none_of(call.settings.begin(), call.settings.end(), sets_it))
      variables.emplace_back(*entry);
  }
  return variables;
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  std::transform(texts.begin(), texts.end(), pointers.begin(),
                 [](std::string& text) { return text.data(); });
  return pointers;
}

pid_t start_tool(const ToolCall& call, const Descriptor& output, const Descriptor& errors,
                 const Descriptor& socket = Descriptor(), int channel = 0) {
  static const pid_t group = start_tool_group();
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  posix_spawnattr_setpgroup(&attributes, group);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.get(), STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  if (socket.is_open()) posix_spawn_file_actions_adddup2(&actions, socket.get(), channel);
  if (!call.directory.empty())
    posix_spawn_file_actions_addchdir_np(&actions, call.directory.c_str());

  std::vector<std::string> arguments = call.arguments;
  std::vector<std::string> environment = environment_of(call);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, arguments[0].c_str(), &actions, &attributes,
                                   pointers_to(arguments).data(), pointers_to(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (failure == 0) return child;
  throw SystemError(
      fmt::format("cannot run {}: {}{}", arguments[0], std::strerror(failure),
                  call.package.empty() ? "" : "; install the package " + call.package));
}

ToolResult wait_for(pid_t child, const Descriptor& output, const Descriptor& errors) {
  int status = 0;
  rusage usage = {};
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents(output),
          contents(errors), static_cast<std::size_t>(usage.ru_maxrss) * 1024};
}

}  // namespace

ToolResult run_tool(const ToolCall& call) {
  const Descriptor output(memfd_create("output", MFD_CLOEXEC));
  const Descriptor errors(memfd_create("errors", MFD_CLOEXEC));
  return wait_for(start_tool(call, output, errors), output, errors);
}

ToolProcess::ToolProcess(const ToolCall& call, int channel)
    : output_(memfd_create("output", MFD_CLOEXEC)), errors_(memfd_create("errors", MFD_CLOEXEC)) {
  std::array<int, 2> ends = {};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw SystemError(std::string("cannot start a process: ") + std::strerror(errno));
  socket_ = std::make_shared<Descriptor>(ends[0]);
  child_ = start_tool(call, output_, errors_, Descriptor(ends[1]), channel);
}

ToolProcess::~ToolProcess() {
  if (child_ == 0) return;
  kill(child_, SIGKILL);
  waitpid(child_, nullptr, 0);
}

ToolResult ToolProcess::finish() { return wait_for(std::exchange(child_, 0), output_, errors_); }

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
