// Chooses and runs the cases of the benchmark, and writes their tables into the manual.
#include <fmt/format.h>

#include <cstdlib>
#include <map>
#include <set>

#include "sim/base/errors.h"
#include "sim/base/files/output_file.h"
#include "sim/base/installation.h"
#include "sim/base/json.h"
#include "sim/base/text.h"
#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

struct Case {
  std::string table;
  std::string name;
  BenchCase::Length length;
  std::function<void(Bench&)> run;
};

std::vector<Case>& cases() {
  static std::vector<Case> all;
  return all;
}

/// The table follows the line `<!-- bench: NAME -->`, and keeps its head.
void write_table(const std::string& name, const Rows& rows) {
  const std::string path = source_folder() / "docs/performance.md";
  std::string page = read_source(path);
  const std::size_t head = page.find("\n|---", page.find("<!-- bench: " + name + " -->"));
  if (head == std::string::npos) throw SystemError(path + " has no table " + name);
  const std::size_t first = page.find('\n', head + 1);
  std::string body;
  for (const Row& row : rows) body += fmt::format("\n| {} |", fmt::join(row, " | "));
  page.replace(first, std::min(page.find("\n\n", first), page.size() - 1) - first, body);

  OutputFiles files;
  files.add(path).write(page);
  files.publish();
  print_text(fmt::format("wrote the table {} of {}\n", name, path));
}

void run_cases(const std::vector<std::string>& arguments) {
  Bench::Settings settings;
  bool is_quick = false;
  std::string wanted;
  for (auto word = arguments.begin(); word != arguments.end(); ++word) {
    if (*word == "--quick") {
      is_quick = true;
      settings.turns = 3;
    } else if (*word == "--verilator" && word + 1 != arguments.end()) {
      settings.verilators.push_back(*++word);
    } else if (starts_with(*word, "-") || !wanted.empty()) {
      throw InputError("usage: scripts/bench [--quick] [--verilator PROGRAM] [WORDS]");
    } else {
      wanted = *word;
    }
  }

  Bench bench(settings);
  std::map<std::string, Rows> tables;
  std::set<std::string> incomplete;
  for (const Case& each : cases()) {
    const bool is_too_long = is_quick && wanted.empty() && each.length == BenchCase::kLong;
    if (is_too_long || (each.table + " " + each.name).find(wanted) == std::string::npos) {
      incomplete.insert(each.table);
      continue;
    }
    each.run(bench);
    for (const Row& row : bench.take_rows()) tables[each.table].push_back(row);
  }
  if (tables.empty()) throw InputError("no case has " + in_quotes(wanted) + " in its name");
  for (const auto& [name, rows] : tables) {
    if (!is_quick && incomplete.count(name) == 0) write_table(name, rows);
  }
}

}  // namespace

BenchCase::BenchCase(const std::string& table, const std::string& name, Length length,
                     const std::function<void(Bench&)>& run) {
  cases().push_back({table, name, length, run});
}

}  // namespace fftsim::tb

// SystemC's library refers to this name.
extern "C" int sc_main(int argc, char** argv) {
  setenv("XDG_CACHE_HOME", FFTSIM_TEST_CACHE, 1);
  try {
    fftsim::tb::run_cases({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    fftsim::tell(error.what());
    return fftsim::kSystemFailed;
  }
  return fftsim::kPassed;
}

int main(int argc, char** argv) { return sc_main(argc, argv); }
