// Outside tools. They start from an argument list, never through a shell. When this process ends,
// however that comes about, they and all that they have started are told to end too.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "sim/base/errors.h"
#include "sim/base/files/descriptor.h"

namespace fftsim {

struct ToolCall {
  std::vector<std::string> arguments;  ///< the program first; it is looked for in PATH
  std::filesystem::path directory;     ///< empty for the current one
  std::string package;                 ///< what to install if the program is missing
  /// "NAME=value" for each variable that the tool gets beside ours.
  std::vector<std::string> settings = {};
  /// It gets none of our variables that start with this, unless it is empty.
  std::string hidden_prefix = {};
};

struct ToolResult {
  int status = 0;  ///< 128 + the signal, if one ended it
  std::string output;
  std::string errors;
  std::size_t peak_bytes = 0;  ///< of memory
};

/// A tool ran, and failed.
struct ToolError : SystemError {
  ToolError(const std::string& message, std::string all)
      : SystemError(message), said(std::move(all)) {}

  std::string said;
};

/// Runs a tool to its end, with no standard input. Throws SystemError if it cannot start.
ToolResult run_tool(const ToolCall& call);

/// Returns the standard output. Throws ToolError, with the tool's first error, if it fails.
std::string tool_output(const ToolCall& call);

/// A tool that runs beside us, until it ends or this does.
class ToolProcess {
 public:
  /// In the tool, the descriptor `channel` is the other end of `socket()`. Throws SystemError if it
  /// cannot start.
  ToolProcess(const ToolCall& call, int channel);
  ToolProcess(const ToolProcess&) = delete;
  ToolProcess& operator=(const ToolProcess&) = delete;
  ~ToolProcess();

  const std::shared_ptr<const Descriptor>& socket() const { return socket_; }
  /// Waits for its end. Precondition: it has closed the socket.
  ToolResult finish();

 private:
  Descriptor output_;
  Descriptor errors_;
  std::shared_ptr<const Descriptor> socket_;
  pid_t child_ = 0;
};

}  // namespace fftsim
