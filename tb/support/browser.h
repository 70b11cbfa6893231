// A page as headless Chromium shows it.
#pragma once

#include <string>
#include <vector>

#include "tb/support/fixture.h"

namespace fftsim::tb {

/// Loads the file `name`, and gives what a script inside it then finds: `errors` of scripts,
/// `requests` for other files, `plots` with the `points` and the `painted` pixels of each, the
/// widths of the `pictures`, the names of the diagram's `blocks`, and the `text` that a reader
/// sees.
Json browse(const Workspace& folder, const std::string& name);

/// The data that each plot of a page carries.
std::vector<Json> plots_in(const std::string& page);

/// The page has no error, asks for nothing, and draws so many plots. Returns what `browse` found.
Json expect_sound_page(const Workspace& folder, const std::string& name, std::size_t plots);

}  // namespace fftsim::tb
