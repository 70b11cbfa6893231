#include "sim/commands/tune/tune_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/commands/run/output_options.h"
#include "sim/commands/tune/search.h"
#include "sim/report/run_summary.h"

namespace fftsim::tuning {
namespace {

const Core& core_of(const Outcome& outcome) { return find_core(outcome.options.text("core")); }

std::string run_command_text(const Outcome& outcome) {
  return command_text({"run", "", {}, {{"", input_options()}}, nullptr, true}, outcome.options);
}

/// Those of `specs` that are given. A relative path gets `folder` before it.
Json options_json(const Options& options, const std::vector<OptionSpec>& specs,
                  const std::filesystem::path& folder = {}) {
  Json json = Json::object();
  for (const OptionSpec& spec : specs) {
    for (const std::string& text : options.all(spec.name)) {
      Json value = spec.anchored(folder, text);
      if (spec.is_flag()) value = text == "true";
      // Even one shift is a list.
      if (const auto whole = parse_integer(text);
          whole && !spec.names_files() && spec.name != "scaling")
        value = *whole;
      Json& entry = json[underscored(spec.name)];
      if (spec.is_repeated()) {
        entry.push_back(value);
      } else {
        entry = value;
      }
    }
  }
  return json;
}

double headroom_db(const WordTally& word) {
  return 20 * std::log10(std::ldexp(1.0, word.width - 1) / static_cast<double>(peak_of(word)));
}

/// The stages whose results a word holds, counting from 1.
std::vector<std::size_t> stages_in(const WordTally& word, const std::vector<ScaledStage>& stages) {
  std::vector<std::size_t> numbers;
  for (std::size_t i = 0; i < stages.size(); ++i) {
    if (std::count(stages[i].words.begin(), stages[i].words.end(), word.block) != 0)
      numbers.push_back(i + 1);
  }
  return numbers;
}

Rows headroom_rows(const Trial& trial) {
  Rows rows = {{"word", "bits", "peak", "headroom"}};
  if (!trial.stages.empty()) rows[0].insert(rows[0].end(), {"stage", "radix", "shift"});
  for (const WordTally& word : trial.result.findings.tally.words) {
    Row& row =
        rows.emplace_back(Row{word.block, std::to_string(word.width), grouped(peak_of(word)),
                              word.overflows > 0 ? "overflows" : decibels(headroom_db(word))});
    const std::vector<std::size_t> numbers = stages_in(word, trial.stages);
    if (numbers.empty()) continue;
    Schedule shifts;
    for (const std::size_t number : numbers) shifts.push_back(trial.stages[number - 1].shift);
    row.insert(row.end(),
               {numbers.size() == 1 ? std::to_string(numbers[0])
                                    : fmt::format("{} to {}", numbers.front(), numbers.back()),
                std::to_string(trial.stages[numbers[0] - 1].radix),
                fmt::to_string(fmt::join(shifts, ","))});
  }
  return rows;
}

Rows variation_rows(const Outcome& outcome) {
  Rows rows = {
      {"one bit away", "source SQNR", guide_of(outcome.goal.cost).label(), "change", "goal"}};
  for (const Outcome::Variation& other : outcome.variations) {
    rows.push_back({fmt::format("--{} {}", kWidthOptions[other.width], other.bits),
                    decibels(other.sqnr_db), amount(other.guide),
                    fmt::format("{:+.1f}%", 100 * (other.guide / outcome.guide - 1)),
                    other.overflows                         ? "overflows"
                    : other.sqnr_db >= outcome.goal.sqnr_db ? "met"
                                                            : "missed"});
  }
  return rows;
}

Rows choice_rows(const Outcome& outcome) {
  const Goal& goal = outcome.goal;
  Rows rows = {
      {"goal",
       fmt::format("{} dB against the unrounded input, and no overflow{}", goal.sqnr_db,
                   goal.margin_db > 0 ? fmt::format(" at {} dB louder", goal.margin_db) : "")},
      {outcome.is_reached ? "cheapest" : "closest", run_command_text(outcome)},
      {"source SQNR", decibels(outcome.trial.sqnr_db())}};
  if (outcome.is_reached) rows.push_back({"cost", amount(outcome.cost) + " " + goal.cost.label()});
  rows.push_back({"tried", fmt::format("{} in {}", counted(outcome.designs, "design"),
                                       counted(outcome.runs, "run"))});
  return rows;
}

Json headroom_json(const Trial& trial) {
  Json json = Json::array();
  for (const WordTally& word : trial.result.findings.tally.words) {
    json.push_back({{"block", word.block},
                    {"stages", stages_in(word, trial.stages)},
                    {"bits", word.width},
                    {"peak", peak_of(word)},
                    {"headroom_db", number(headroom_db(word))}});
  }
  return json;
}

Json design_json(const Outcome& outcome) {
  Json options = options_json(outcome.options, core_of(outcome).options);
  options.update(options_json(outcome.options, input_options()));
  Json variations = Json::array();
  for (const Outcome::Variation& other : outcome.variations) {
    variations.push_back({{"option", underscored(kWidthOptions[other.width])},
                          {"value", other.bits},
                          {"source_sqnr_db", number(other.sqnr_db)},
                          {guide_of(outcome.goal.cost).figure.column, number(other.guide)},
                          {"overflows", other.overflows}});
  }
  return {{"options", options},
          {"command", run_command_text(outcome)},
          {"source_sqnr_db", number(outcome.trial.sqnr_db())},
          {"headroom", headroom_json(outcome.trial)},
          {"one_bit_away", variations}};
}

}  // namespace

std::string tune_summary(const Outcome& outcome, const std::optional<Confirmation>& confirmation) {
  Rows rows =
      confirmation ? verdict_rows(confirmation->result) : Rows{{"FAIL", "no design will do"}};
  for (const Row& row : choice_rows(outcome)) rows.push_back(row);
  if (confirmation && outcome.options.given("hot"))
    add_hot_spot_rows(confirmation->result.toggles.value(), confirmation->result.clocks, rows);
  return fmt::format("{}\n\n{}\n{}\n{}", core_of(outcome).configure(outcome.options)->title(),
                     format_table(rows, "ll"),
                     format_table(headroom_rows(outcome.trial), "lrrrrrr"),
                     format_table(variation_rows(outcome), "lrrrl"));
}

Json tune_json(const Outcome& outcome, const std::optional<Confirmation>& confirmation) {
  Json best;
  if (confirmation) {
    best = design_json(outcome);
    best["cost"] = number(outcome.cost);
    best["report"] = confirmation->report;
  }
  return {{"schema", 1},
          {"core", core_of(outcome).name},
          {"verdict", outcome.passed() ? "pass" : "fail"},
          {"failures", outcome.failures},
          {"warnings", outcome.warnings},
          {"notes", outcome.notes},
          {"min_sqnr", number(outcome.goal.sqnr_db)},
          {"margin_db", number(outcome.goal.margin_db)},
          {"cost", outcome.goal.cost.figure.column},
          {"tried", outcome.designs},
          {"runs", outcome.runs},
          {"best", best},
          {"closest", confirmation ? Json() : design_json(outcome)}};
}

void add_choice(const Outcome& outcome, Page& page) {
  page.section("The choice");
  page.facts(choice_rows(outcome));
  page.table(headroom_rows(outcome.trial));
  page.table(variation_rows(outcome));
  page.section("Its run");
}

// JSON's numbers, strings and arrays are TOML's too.
std::string choice_toml(const Outcome& outcome, const std::filesystem::path& folder) {
  const std::filesystem::path here = std::filesystem::current_path();
  const bool is_here = folder.empty() || std::filesystem::equivalent(folder, here);
  const auto lines = [&](const std::vector<OptionSpec>& specs) {
    const Json options = options_json(outcome.options, specs, is_here ? "" : here);
    std::string text;
    for (const auto& [key, value] : options.items()) text += key + " = " + json_text(value) + "\n";
    return text;
  };
  return fmt::format(
      "# From fftsim tune: {} against the unrounded input, at {} {}.\n"
      "core = \"{}\"\n{}\n[run]\n{}",
      decibels(outcome.trial.sqnr_db()), amount(outcome.cost), outcome.goal.cost.label(),
      core_of(outcome).name, lines(core_of(outcome).options), lines(input_options()));
}

}  // namespace fftsim::tuning
