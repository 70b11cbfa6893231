#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "sim/commands/tune/outcome.h"
#include "sim/report/page/page.h"

namespace fftsim::tuning {

/// The run of the chosen design in the engine that confirms it.
struct Confirmation {
  RunResult result;
  Json report;
};

/// Only a design that reaches the goal has a `confirmation`.
std::string tune_summary(const Outcome& outcome, const std::optional<Confirmation>& confirmation);
Json tune_json(const Outcome& outcome, const std::optional<Confirmation>& confirmation);
/// To lead the page of the confirming run.
void add_choice(const Outcome& outcome, Page& page);

/// A configuration file that is to lie in `folder`. Any command can take the design from it, and
/// `run` takes the stimulus too.
std::string choice_toml(const Outcome& outcome, const std::filesystem::path& folder);

}  // namespace fftsim::tuning
