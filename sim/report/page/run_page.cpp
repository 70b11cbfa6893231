#include "sim/report/page/run_page.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/report/page/block_diagram.h"
#include "sim/report/page/plots.h"
#include "sim/report/run_summary.h"

namespace fftsim {
namespace {

DiagramBand::Block diagram_block(const RunResult& result, const BlockResult& block) {
  DiagramBand::Block drawn{block.name, {}};
  drawn.lines.push_back(block.latency ? "latency " + amount(*block.latency) : "adds no latency");
  if (!result.toggles) return drawn;
  double total = 0;
  double per_frame = 0;
  for (const Toggles::Column& column : result.toggles->columns) {
    if (column.name != block.name && column.name != block.name + ".ram") continue;
    total += static_cast<double>(column.total);
    per_frame += column.per_frame_or_mean(result.findings.frames);
  }
  drawn.share = total / std::max(1.0, static_cast<double>(result.toggles->total));
  drawn.lines.push_back(fmt::format("{} toggles, {:.1f}%", amount(per_frame), 100 * drawn.share));
  return drawn;
}

void add_datapath(Page& page, const RunResult& result) {
  std::vector<DiagramBand> bands = {{"From input to output", true},
                                    {"In each pass, from the memory and back", true},
                                    {"Beside them"}};
  for (const BlockResult& block : result.blocks)
    bands[block.in_loop ? 1 : block.latency ? 0 : 2].blocks.push_back(diagram_block(result, block));
  page.section("Datapath",
               "Latency is in clocks. Toggles are those of a frame, with the block's memory.");
  page.drawing(block_diagram(bands));
}

void add_output(Page& page, const RunResult& result) {
  const StreamFormat& format = result.format;
  const FrameSettings& frame = format.first_frame();
  const Spectra& spectra = result.findings.spectra.value();
  const auto plot = [&](const char* x_label, const std::optional<Frequencies>& frequencies = {}) {
    add_spectra(page, spectra, format.ports.output_bits, x_label, frequencies);
  };
  if (format.output_shape.size() == 2)
    add_images(page, spectra, format.output_shape[0], frame.inverse);
  if (format.gives_signal) {
    plot("bin of the output's own spectrum", Frequencies{result.input.sample_rate});
  } else if (format.output_shape.size() > 1) {
    plot("bin, in row-major order");
  } else if (frame.prefix > 0) {
    plot("place in the frame, from the start of its prefix");
  } else if (frame.bins < frame.size) {
    plot("place in the list of bins");
  } else if (frame.inverse) {
    plot("sample");
  } else {
    plot("bin", Frequencies{result.input.sample_rate, result.mirrors_frequencies});
  }
  if (!result.findings.constellation.empty())
    add_constellation(page, result.findings.constellation);
}

}  // namespace

Page run_page(const std::string& title, const RunResult& result) {
  Page page(title, result);
  page.facts(summary_rows(result));

  if (result.has_clocks()) add_datapath(page, result);

  add_output(page, result);
  if (result.toggle_course) add_toggle_course(page, *result.toggles, *result.toggle_course);
  page.section("Blocks");
  page.table(block_rows(result));
  return page;
}

}  // namespace fftsim
