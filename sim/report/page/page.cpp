#include "sim/report/page/page.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "sim/report/page/assets.h"

namespace fftsim {
namespace {

/// Seven digits are more than a plot can show, and keep the page small.
std::string numbers_text(const std::vector<double>& values) {
  std::string text = "[";
  for (const double value : values)
    text += (text.size() > 1 ? "," : "") +
            (std::isfinite(value) ? fmt::format("{:.7g}", value) : "null");
  return text + "]";
}

/// Inside a script, only "<" can end it.
std::string script_text(const std::string& json) {
  std::string text;
  for (const char c : json) text += c == '<' ? "\\u003c" : std::string(1, c);
  return text;
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view three = bytes.substr(at, 3);
    unsigned bits = 0;
    for (std::size_t i = 0; i < three.size(); ++i)
      bits |= static_cast<unsigned char>(three[i]) << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i)
      text += i <= three.size() ? kDigits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

}  // namespace

std::string html_text(std::string_view text) {
  std::string html;
  for (const char c : text) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    html += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return html;
}

Page::Page(const std::string& title, const Remarks& remarks) {
  const std::vector<std::string> lines = split(title, '\n');
  heading_ = html_text(lines.front());
  body_ =
      fmt::format("<div class=\"verdict {}\">{}</div>\n<h1>{}</h1>\n",
                  remarks.passed() ? "pass" : "fail", remarks.passed() ? "PASS" : "FAIL", heading_);
  for (std::size_t i = 1; i < lines.size(); ++i) body_ += "<p>" + html_text(lines[i]) + "</p>\n";
  const auto add = [&](const char* kind, const std::vector<std::string>& texts) {
    for (const std::string& text : texts)
      body_ += fmt::format("<p class=\"remark {}\">{}</p>\n", kind, html_text(text));
  };
  add("failure", remarks.failures);
  add("warning", remarks.warnings);
  add("note", remarks.notes);
  head_size_ = body_.size();
}

void Page::lead_with(const std::function<void(Page&)>& add) {
  const std::string rest = body_.substr(head_size_);
  body_.resize(head_size_);
  add(*this);
  body_ += rest;
}

void Page::section(const std::string& heading, const std::string& explanation) {
  body_ += "<h2>" + html_text(heading) + "</h2>\n";
  if (!explanation.empty()) body_ += "<p>" + html_text(explanation) + "</p>\n";
}

void Page::facts(const Rows& rows) {
  body_ += "<table>\n";
  for (const Row& row : rows)
    body_ += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", html_text(row[0]), html_text(row[1]));
  body_ += "</table>\n";
}

void Page::table(const Rows& rows) {
  body_ += "<table>\n";
  for (const Row& row : rows) {
    const bool is_heading = &row == rows.data();
    body_ += is_heading ? "<thead><tr>" : "<tr>";
    for (const std::string& cell : row) {
      body_ += fmt::format("<{0}{1}>{2}</{0}>", is_heading ? "th" : "td",
                           &cell == row.data() ? "" : " class=\"r\"", html_text(cell));
    }
    body_ += is_heading ? "</tr></thead>\n" : "</tr>\n";
  }
  body_ += "</table>\n";
}

void Page::plot(const Plot& plot) {
  std::vector<std::string> series;
  series.reserve(plot.series.size());
  for (const Plot::Series& entry : plot.series) {
    series.push_back(fmt::format(
        R"({{"name":{},"style":{},"colour":{},"labels":{},"x":{},"y":{}}})", json_text(entry.name),
        json_text(entry.style), json_text(entry.colour), json_text(entry.labels),
        entry.x.empty() ? "null" : numbers_text(entry.x), numbers_text(entry.y)));
  }
  const std::string json = fmt::format(
      R"({{"x_label":{},"y_label":{},"from_zero":{},"stacked":{},"square":{},"x":{},"series":[{}]}})",
      json_text(plot.x_label), json_text(plot.y_label), plot.from_zero, plot.stacked, plot.square,
      numbers_text(plot.x), fmt::join(series, ","));
  body_ += fmt::format(
      "<figure{}><canvas role=\"img\" aria-label=\"{} over {}\"></canvas>\n"
      "<script type=\"application/json\">{}</script></figure>\n",
      plot.square > 0          ? " class=\"square\""
      : plot.series.size() > 8 ? " class=\"tall\""
                               : "",
      html_text(plot.y_label), html_text(plot.x_label), script_text(json));
}

void Page::pictures(const std::vector<Picture>& pictures) {
  body_ += "<div class=\"pictures\">\n";
  for (const Picture& picture : pictures) {
    body_ += fmt::format("<p><img alt=\"{0}\" src=\"data:image/png;base64,{1}\">{0}</p>\n",
                         html_text(picture.caption), base64(picture.png));
  }
  body_ += "</div>\n";
}

std::string Page::finish(const Json& config, const std::string& command) {
  section("Configuration");
  body_ += "<ul class=\"settings\">\n";
  for (const auto& [name, value] : config.items()) {
    if (value.is_null()) continue;
    body_ +=
        fmt::format("<li><b>{}</b> {}</li>\n", html_text(name),
                    html_text(value.is_string() ? value.get<std::string>() : json_text(value)));
  }
  body_ += "</ul>\n";
  section("To repeat this");
  body_ += "<pre id=\"command\">" + html_text(command) + "</pre>\n";
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
      "script-src 'unsafe-inline'; style-src 'unsafe-inline'\">\n"
      "<link rel=\"icon\" href=\"data:,\">\n<title>fftsim: {}</title>\n<style>\n{}</style>\n"
      "</head>\n<body>\n{}<script>\n{}</script>\n<script>\n{}</script>\n</body>\n</html>\n",
      heading_, kPageStyle, body_, kChartLibrary, kChartScript);
}

}  // namespace fftsim
