#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/json.h"
#include "sim/base/remarks.h"
#include "sim/base/table.h"

namespace fftsim {

/// `text` as it must be written in HTML or SVG to stay text.
std::string html_text(std::string_view text);

struct Plot {
  struct Series {
    std::string name;
    std::vector<double> y;  ///< what is not finite leaves a gap
    /// A line; or "broad", "dashed", "dots", "specks" or "ring". The first series lies on top.
    std::string style = {};
    std::vector<double> x = {};            ///< if not the plot's; then it is never stacked
    std::vector<std::string> labels = {};  ///< of the points
    /// "blue", "orange", "green", "red", "grey" or "black"; by default the next of ten.
    std::string colour = {};
  };

  std::string x_label;
  std::string y_label;
  std::vector<double> x;
  std::vector<Series> series = {};
  bool from_zero = false;
  bool stacked = false;
  double square = 0;  ///< if above 0, the plot is a square, and both axes run from minus that to it
};

struct Picture {
  std::string caption;
  std::string png;
};

/// One HTML file that needs nothing else. Every string given to it stays text.
class Page {
 public:
  /// The first line of `title` is the heading.
  Page(const std::string& title, const Remarks& remarks);

  void section(const std::string& heading, const std::string& explanation = "");
  /// Rows of a label and its text.
  void facts(const Rows& rows);
  /// The first row is the heading. All columns but the first are numbers.
  void table(const Rows& rows);
  void plot(const Plot& plot);
  /// Side by side.
  void pictures(const std::vector<Picture>& pictures);
  /// Markup from `block_diagram`, which is taken as it is.
  void drawing(const std::string& svg) { body_ += svg; }

  /// Puts what `add` adds ahead of all but the heading and the remarks.
  void lead_with(const std::function<void(Page&)>& add);

  /// Ends the page with the options in force and the command that repeats the run.
  std::string finish(const Json& config, const std::string& command);

 private:
  std::string heading_;
  std::string body_;
  std::size_t head_size_ = 0;  // of the body, up to the end of the remarks
};

}  // namespace fftsim
