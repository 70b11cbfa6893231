#include "tb/support/browser.h"

#include <unistd.h>

namespace fftsim::tb {
namespace {

// A request that the page's policy blocks counts too. Axes and labels are grey, and data is not.
constexpr const char* kProbe = R"html(<script>
const found = {errors: [], requests: []};
addEventListener("error", (event) => found.errors.push(event.message || "a load failed"), true);
addEventListener("securitypolicyviolation", (event) => found.requests.push(event.blockedURI));
addEventListener("load", () => setTimeout(() => {
  found.requests.push(...performance.getEntriesByType("resource").map((entry) => entry.name));
  found.plots = [...document.querySelectorAll("canvas")].map((canvas) => {
    const chart = Chart.getChart(canvas);
    if (!chart) return {points: 0, painted: 0};
    const {left, top, width, height} = chart.chartArea;
    const pixels = canvas.getContext("2d").getImageData(left - 2, top - 2, width + 4, height + 4);
    let painted = 0;
    for (let i = 0; i < pixels.data.length; i += 4) painted += pixels.data[i] !== pixels.data[i + 2];
    return {points: chart.data.datasets[0].data.length, painted};
  });
  found.pictures = [...document.images].map((image) => image.naturalWidth);
  found.blocks = [...document.querySelectorAll("svg .name")].map((name) => name.textContent);
  found.text = document.body.innerText;
  document.documentElement.textContent =
      JSON.stringify(found).replace(/[^ -~]|[<>&]/g,
          (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));
}, 100));
</script>)html";

}  // namespace

Json browse(const Workspace& folder, const std::string& name) {
  const Workspace profile;
  std::string page = folder.read(name);
  profile.write("page.html", page.insert(page.find("<title>"), kProbe));
  std::vector<std::string> call = words(
      "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync "
      "--disable-background-networking --disable-component-update --disable-dev-shm-usage "
      "--window-size=1100,800 --virtual-time-budget=5000 --dump-dom");
  if (geteuid() == 0) call.emplace_back("--no-sandbox");
  call.push_back("--user-data-dir=" + profile.path("profile").string());
  call.push_back("file://" + profile.path("page.html").string());
  const std::string dom = tool_output({call, {}, "chromium"});
  return Json::parse(dom.substr(dom.find('{'), dom.rfind('}') + 1 - dom.find('{')));
}

std::vector<Json> plots_in(const std::string& page) {
  const std::string tag = "<script type=\"application/json\">";
  std::vector<Json> plots;
  for (std::size_t at = page.find(tag); at != std::string::npos; at = page.find(tag, at)) {
    at += tag.size();
    plots.push_back(Json::parse(page.substr(at, page.find("</script>", at) - at)));
  }
  return plots;
}

Json expect_sound_page(const Workspace& folder, const std::string& name, std::size_t plots) {
  Json found = browse(folder, name);
  EXPECT_THAT(found["errors"], IsEmpty());
  EXPECT_THAT(found["requests"], IsEmpty());
  EXPECT_EQ(found["plots"].size(), plots);
  for (const Json& plot : found["plots"]) {
    EXPECT_GT(plot["points"], 0);
    EXPECT_GT(plot["painted"], 20);
  }
  return found;
}

}  // namespace fftsim::tb
