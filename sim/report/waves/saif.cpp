#include "sim/report/waves/saif.h"

#include <fmt/format.h>

#include <cctype>

namespace fftsim {

namespace {

/// An identifier of SAIF has a backslash before all but letters, digits and underscores.
std::string saif_name(const std::string& name) {
  std::string text;
  for (const char c : name) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0 && c != '_') text += '\\';
    text += c;
  }
  return text;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the design's hierarchy
void write_instance(const std::string& name, const SaifScope& scope, std::uint64_t duration,
                    const std::string& indent, OutputFile& file) {
  file.write(fmt::format("{}(INSTANCE {}\n", indent, saif_name(name)));
  if (!scope.nets.empty()) {
    file.write(indent + "  (NET\n");
    for (const SaifNet& net : scope.nets) {
      file.write(fmt::format("{}    ({} (T0 {}) (T1 {}) (TX 0) (TC {}) (IG 0))\n", indent,
                             saif_name(net.name), duration - net.high_time, net.high_time,
                             net.toggles));
    }
    file.write(indent + "  )\n");
  }
  for (const auto& [inner, instance] : scope.instances)
    write_instance(inner, instance, duration, indent + "  ", file);
  file.write(indent + ")\n");
}

}  // namespace

void write_saif(const SaifScope& dut, std::uint64_t duration, OutputFile& file) {
  file.write(
      fmt::format("(SAIFILE\n(SAIFVERSION \"2.0\")\n(DIRECTION \"backward\")\n"
                  "(PROGRAM_NAME \"fftsim\")\n(DIVIDER / )\n(TIMESCALE 1 ps)\n(DURATION {})\n"
                  "(INSTANCE tb\n",
                  duration));
  write_instance("dut", dut, duration, "  ", file);
  file.write(")\n)\n");
}

}  // namespace fftsim
