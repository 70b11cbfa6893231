#include "sim/commands/power/liberty/liberty_file.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/files/line_reader.h"
#include "sim/base/text.h"

namespace fftsim {

namespace {

constexpr std::size_t kMostLibertyMib = 256;

/// zlib hands on a plain file as it is. One beyond the limit is cut off just behind it.
ByteStream unzipped(const std::string& path) {
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(
      gzopen(path == "-" ? "/dev/stdin" : path.c_str(), "rbe"), gzclose);
  if (!file) throw InputError(fmt::format("{}: cannot open: {}", path, std::strerror(errno)));
  std::string bytes;
  std::array<char, 1 << 16> piece{};
  for (int count = 0; bytes.size() >> 20 <= kMostLibertyMib &&
                      (count = gzread(file.get(), piece.data(), piece.size())) > 0;)
    bytes.append(piece.data(), count);
  int status = Z_OK;
  const char* const trouble = gzerror(file.get(), &status);
  if (status != Z_OK) throw InputError(trouble);
  return {path, bytes};
}

}  // namespace

LibertyFile::LibertyFile(const std::string& path)
    : path_(path),
      library_(parse_liberty(path, read_text(unzipped(path), kMostLibertyMib, "a Liberty file"))) {
  for (const LibertyGroup& group : library_.groups) {
    if (ends_with(group.kind, "_template")) templates_[group.name()] = &group;
  }
  const auto load = library_.attributes.find("capacitive_load_unit");
  if (load == library_.attributes.end()) fail(library_, "it has no capacitive_load_unit");
  picofarads_ = unit(fmt::to_string(fmt::join(load->second, "")), {{"pf", 1}, {"ff", 1e-3}});
  nanoseconds_ = unit(library_.text("time_unit"), {{"ns", 1}, {"ps", 1e-3}});
  volts_ = unit(library_.text("voltage_unit"), {{"mv", 1e-3}, {"v", 1}});
  milliwatts_ = unit(library_.text("leakage_power_unit"),
                     {{"w", 1e3}, {"mw", 1}, {"uw", 1e-3}, {"nw", 1e-6}, {"pw", 1e-9}}, 0);
}

double LibertyFile::supply_volts() const {
  double volts = number(library_, "nom_voltage");
  for (const LibertyGroup* conditions : library_.all("operating_conditions")) {
    if (volts == 0 || conditions->name() == library_.text("default_operating_conditions"))
      volts = number(*conditions, "voltage", volts);
  }
  if (volts <= 0) fail(library_, "it has no nom_voltage");
  return volts * volts_;
}

void LibertyFile::fail(const LibertyGroup& group, const std::string& cause) const {
  throw InputError(fmt::format("{}:{}: {} {}: {}", path_, group.line, group.kind,
                               in_quotes(group.name()), cause));
}

double LibertyFile::unit(const std::string& text, const std::map<std::string, double>& known,
                         double fallback) const {
  if (text.empty()) return fallback;
  for (const auto& [suffix, size] : known) {
    if (!ends_with(lowercase(text), suffix)) continue;
    const double count =
        parse_real(trimmed(text.substr(0, text.size() - suffix.size()))).value_or(0);
    if (count > 0) return count * size;
  }
  fail(library_, in_quotes(text) + " is not a unit that fftsim knows");
}

std::vector<double> LibertyFile::numbers(const LibertyGroup& group, const std::string& attribute,
                                         const std::vector<std::string>& words) const {
  std::vector<double> values;
  for (std::string list : words) {
    std::replace_if(
        list.begin(), list.end(), [](unsigned char c) { return c <= ' ' || c == '\\'; }, ',');
    for (const std::string& word : split(list, ',')) {
      if (word.empty()) continue;
      const std::optional<double> value = parse_real(word);
      if (!value) fail(group, attribute + ": " + in_quotes(word) + " is not a number");
      values.push_back(*value);
    }
  }
  return values;
}

std::vector<double> LibertyFile::scaled(const LibertyGroup& group, const std::string& attribute,
                                        double unit) const {
  const std::vector<std::vector<std::string>> given = group.each(attribute);
  if (given.empty()) return {};
  std::vector<double> values = numbers(group, attribute, given.back());
  for (double& value : values) value *= unit;
  return values;
}

double LibertyFile::number(const LibertyGroup& group, const std::string& attribute,
                           double fallback) const {
  const std::vector<double> values = scaled(group, attribute, 1);
  return values.empty() ? fallback : values[0];
}

LookupTable LibertyFile::table(const LibertyGroup& group, double unit) const {
  const auto found = templates_.find(group.name());
  const LibertyGroup& shape = found == templates_.end() ? group : *found->second;
  LookupTable table;
  bool loads_first = false;
  std::size_t layers = 1;  // of any further axis, we take the first point
  for (const std::string axis : {"1", "2", "3"}) {
    const std::string variable = shape.text("variable_" + axis);
    if (variable.empty()) break;
    const bool is_load = ends_with(variable, "capacitance");
    const LibertyGroup& owner = group.attributes.count("index_" + axis) != 0 ? group : shape;
    auto points = scaled(owner, "index_" + axis, is_load ? picofarads_ : nanoseconds_);
    if (std::adjacent_find(points.begin(), points.end(), std::greater_equal()) != points.end())
      fail(group, "index_" + axis + " does not rise");
    const bool is_second = is_load || variable == "related_pin_transition";
    loads_first = loads_first || (is_second && axis == "1");
    if (axis == "3") layers = points.size();
    if (axis != "3") (is_second ? table.loads : table.slews) = std::move(points);
  }

  const std::vector<double> values = scaled(group, "values", unit);
  const std::size_t slews = table.slews.size();
  const std::size_t loads = table.loads.size();
  if (values.empty() || values.size() != slews * loads * layers)
    fail(group, "its values do not fill its indices");
  table.values.resize(slews * loads);
  for (std::size_t i = 0; i < slews * loads; ++i)
    table.values[i] = values[layers * (loads_first ? i % loads * slews + i / loads : i)];
  return table;
}

}  // namespace fftsim
