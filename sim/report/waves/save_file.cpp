#include "sim/report/waves/save_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr std::string_view kFirstLine = "[*] Written by fftsim";

/// GTKWave's flags for the lines that follow.
enum TraceFlags {
  kBinary = 0x28,
  kHexadecimal = 0x22,
  kUnsigned = 0x24,
  kSigned = 0x420,
  kOpenGroup = 0x800200,
  kEndOfOpenGroup = 0x1000200,
  kClosedGroup = 0xc00200,
  kEndOfClosedGroup = 0x1401200
};

std::string entry(TraceFlags flags, const std::string& text) {
  return fmt::format("@{:x}\n{}\n", static_cast<int>(flags), text);
}

std::string with_range(const std::string& name, int width) {
  return width > 1 ? fmt::format("{}[{}:0]", name, width - 1) : name;
}

/// A signed number for each component on a data port. GTKWave counts its bits from the highest.
std::string lanes_of(const std::string& port, int width, int lanes, const std::string& label) {
  const int bits = width / (2 * lanes);
  std::string text;
  for (int part = 0; part < 2 * lanes; ++part) {
    std::string line = fmt::format("#{{{}_{}{}}}", label, part % 2 == 0 ? "re" : "im",
                                   lanes > 1 ? std::to_string(part / 2) : "");
    for (int bit = 0; bit < bits; ++bit)
      line += fmt::format(" ({}){}", width - (part + 1) * bits + bit, port);
    text += entry(kSigned, line);
  }
  return text;
}

std::string ports_group(const TracedScope& scope) {
  std::string text = entry(kOpenGroup, "-ports");
  for (const Net& net : scope.nets) {
    if (!net.scopes.empty()) continue;
    const std::string name = with_range(scope.name + "." + net.name, net.width);
    if (scope.widths && ends_with(net.name, "_tdata")) {
      text += lanes_of(name, net.width, scope.widths->lanes, net.name[0] == 's' ? "in" : "out");
    } else {
      text += entry(net.width > 1 ? kHexadecimal : kBinary, name);
    }
  }
  return text + entry(kEndOfOpenGroup, "-ports");
}

}  // namespace

std::string save_file_path(const std::string& waveform) {
  std::filesystem::path path = waveform;
  return path.extension() == ".gtkw" ? waveform + ".gtkw"
                                     : path.replace_extension(".gtkw").string();
}

bool is_users_save_file(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) return false;
  if (!std::filesystem::is_regular_file(path, error)) return true;
  std::string head(kFirstLine.size(), 0);
  std::ifstream(path).read(head.data(), static_cast<std::streamsize>(head.size()));
  return head != kFirstLine;
}

std::string save_file(const std::string& waveform, const TracedScope& scope,
                      const TraceSettings& settings) {
  std::string name = std::filesystem::path(waveform).filename();
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return c < ' '; }, '?');
  // The zoom is the logarithm of the time for 200 pixels, and shows three clocks in them.
  std::string text = fmt::format(
      "{}\n[dumpfile] \"{}\"\n[timestart] {}\n[size] 1400 900\n[treeopen] {}.\n"
      "[signals_width] 260\n*{:.1f} -1\n",
      kFirstLine, name, settings.first_clock * settings.period_ps, scope.name,
      -std::log2(3.0 * static_cast<double>(settings.period_ps)));
  text += ports_group(scope);
  for (const BlockState& block : *scope.blocks) {
    text += entry(kClosedGroup, "-" + block.name);
    for (const Register& item : block.list.registers) {
      const int width = item.field.width;
      text += entry(item.is_signed ? kSigned
                    : width > 1    ? kUnsigned
                                   : kBinary,
                    with_range(fmt::format("{}.{}.{}", scope.name, block.name, item.name), width));
    }
    text += entry(kEndOfClosedGroup, "-" + block.name);
  }
  return text;
}

}  // namespace fftsim
