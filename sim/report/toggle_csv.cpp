#include "sim/report/toggle_csv.h"

#include <fmt/compile.h>
#include <fmt/format.h>

namespace fftsim {

ToggleCsv::ToggleCsv(OutputFile& file, const ToggleCounter& meter)
    : file_(file), meter_(meter), before_(meter.column_names().size()) {
  constexpr std::size_t kMostPerNumber = 22;
  row_.resize((before_.size() + 2) * kMostPerNumber);
  file_.write(fmt::format("clock,{},total\n", fmt::join(meter.column_names(), ",")));
}

void ToggleCsv::after_edge(std::uint64_t clock) {
  meter_.read_totals(now_);
  char* end = fmt::format_to(row_.data(), FMT_COMPILE("{}"), clock);
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < now_.size(); ++i) {
    end = fmt::format_to(end, FMT_COMPILE(",{}"), now_[i] - before_[i]);
    total += now_[i] - before_[i];
  }
  end = fmt::format_to(end, FMT_COMPILE(",{}\n"), total);
  file_.write({row_.data(), static_cast<std::size_t>(end - row_.data())});
  before_.swap(now_);
}

}  // namespace fftsim
