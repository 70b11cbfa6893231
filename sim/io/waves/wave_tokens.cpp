#include "sim/io/waves/wave_tokens.h"

#include <sys/socket.h>

#include <filesystem>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {

WaveTokens::WaveTokens(const std::string& path) {
  InputFile file(path);
  ByteStream stream = file.open();
  // An FST file starts with the type of a block: its header, or a gzipped whole.
  const std::string_view head = stream.peek(2).substr(0, 2);
  is_fst_ = !file.is_pipe() &&
            (head == std::string_view("\0\0", 2) || head == std::string_view("\xfe\0", 2));
  if (!is_fst_) {
    if (!looks_like_text(stream.peek(256).substr(0, 256)))
      throw InputError(file.name() + ": this is neither a VCD nor an FST file");
    lines_.emplace(std::move(stream));
    return;
  }
  converter_ = std::make_unique<ToolProcess>(
      ToolCall{{"fst2vcd", std::filesystem::absolute(path)}, {}, "gtkwave"}, STDOUT_FILENO);
  // A damaged file can send the converter round in circles.
  const timeval patience = {20, 0};
  setsockopt(converter_->socket()->get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
  lines_.emplace(ByteStream(file.name(), converter_->socket()));
}

bool WaveTokens::next_line() {
  const std::optional<std::string_view> line = lines_->next();
  at_ = end_ = nullptr;
  if (line) {
    at_ = line->data();
    end_ = at_ + line->size();
  } else if (converter_ && std::exchange(converter_, nullptr)->finish().status != 0) {
    fail("the file is damaged or cut off, and fst2vcd cannot read it");
  }
  return line.has_value();
}

}  // namespace fftsim
