#include "sim/support/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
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

/// Unlike `posix_spawn`, this can have the tool end with us, even if we are killed.
pid_t start_tool(const ToolCall& call, const Descriptor& output, const Descriptor& errors) {
  std::vector<std::string> arguments = call.arguments;
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);

  const Descriptor input(open("/dev/null", O_RDONLY | O_CLOEXEC));
  const pid_t parent = getpid();
  volatile int failure = 0;  // the child shares our memory until it has started the tool
  const pid_t child = vfork();
  if (child == 0) {
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 && getppid() == parent &&
        dup2(input.get(), STDIN_FILENO) >= 0 && dup2(output.get(), STDOUT_FILENO) >= 0 &&
        dup2(errors.get(), STDERR_FILENO) >= 0 &&
        (call.directory.empty() || chdir(call.directory.c_str()) == 0)) {
      execvp(argv[0], argv.data());
    }
    failure = errno;
    _exit(1);
  }
  if (child > 0 && failure == 0) return child;
  const std::string cause = std::strerror(child < 0 ? errno : failure);
  if (child > 0) waitpid(child, nullptr, 0);
  throw SystemError(
      fmt::format("cannot run {}: {}{}", argv[0], cause,
                  call.package.empty() ? "" : "; install the package " + call.package));
}

}  // namespace

ToolResult run_tool(const ToolCall& call) {
  const Descriptor output(memfd_create("output", MFD_CLOEXEC));
  const Descriptor errors(memfd_create("errors", MFD_CLOEXEC));
  const pid_t child = start_tool(call, output, errors);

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
