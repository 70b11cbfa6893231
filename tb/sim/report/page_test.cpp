#include <cmath>
#include <set>

#include "tb/support/browser.h"

namespace fftsim::tb {
namespace {

class PageSlow : public ProgramTest {
 protected:
  std::vector<Json> plots_of(const std::string& arguments) const {
    run(arguments + " --engine fast --report page.html");
    return plots_in(read("page.html"));
  }

  static double place_of_peak(const Json& plot) {
    const Json& y = plot["series"][0]["y"];
    return plot["x"][std::max_element(y.begin(), y.end()) - y.begin()];
  }
};

TEST_F(PageSlow, EveryCoresPageDrawsItsBlocksAndPlotsOffline) {
  for (const Core& core : cores()) {
    SCOPED_TRACE(core.name);
    const Json json = run(core.name + " --engine fast --frames 5 --report page.html");
    const Json found = expect_sound_page(*this, "page.html", 3);
    EXPECT_EQ(found["blocks"].size(), json["latency"]["blocks"].size());
    EXPECT_THAT(found["text"].get<std::string>(), testing::StartsWith("PASS"));
    EXPECT_EQ(found["pictures"], core.name == "multidim" ? Json({16, 16}) : Json::array());
  }
}

TEST_F(PageSlow, TheCheckSeesAnErrorARequestAndAnEmptyPlot) {
  run("parallel --engine fast --frames 1 --report page.html");
  std::string page = read("page.html");
  page.replace(page.rfind("new Chart"), 9, "new Chard");
  write("page.html", page.insert(page.find("<h1>"), "<img src=\"logo.png\">"));
  const Json found = browse(*this, "page.html");
  EXPECT_THAT(found["errors"].dump(), HasSubstr("Chard"));
  EXPECT_THAT(found["requests"], testing::Not(IsEmpty()));
  EXPECT_EQ(found["plots"][0]["painted"], 0);
}

TEST_F(PageSlow, AUsersNameStaysTextAndTheCommandRepeatsTheRun) {
  const std::string name = "<img src=x onerror=fail()>'&amp; $(touch oops) é.txt";
  write_samples(name, {{500, 6}, {-7, 800}});
  shell(R"("$0" run parallel --engine fast --input \<* --report page.html --output bins.txt)");
  const std::string text = expect_sound_page(*this, "page.html", 3)["text"];
  EXPECT_THAT(text, HasSubstr(name + " (text"));

  const std::string bins = read("bins.txt");
  std::filesystem::remove(path("bins.txt"));
  shell("\"$0\"" + text.substr(text.rfind("fftsim run") + 6));
  EXPECT_EQ(read("bins.txt"), bins);
  EXPECT_THAT(files(), ElementsAre(name, "bins.txt", "page.html"));
}

TEST_F(PageSlow, TheLargestRunsStayUnder5Megabytes) {
  for (const char* core : {"parallel --size 65536 --lanes 2 --frames 2", "parallel --frames 100000",
                           "filter --size 4096 --lanes 2 --frames 3"}) {
    run(std::string(core) + " --engine fast --report page.html");
    EXPECT_LT(std::filesystem::file_size(path("page.html")), 5'000'000U) << core;
  }
}

TEST_F(PageSlow, TheSpectrumIsCentredAndInHertzWhereTheRateIsKnown) {
  const Json bins = plots_of("prime --size 7 --signal tone:-3")[0];
  EXPECT_THAT(bins["x"], ElementsAre(-3, -2, -1, 0, 1, 2, 3));
  EXPECT_EQ(place_of_peak(bins), -3);
  const Json hertz =
      plots_of("sdf --size 8192 --frames 1 --signal tone:-2048 --sample-rate 20e6")[0];
  EXPECT_EQ(hertz["x_label"], "frequency in MHz");
  EXPECT_EQ(place_of_peak(hertz), -5);
  const std::string shifted = "real-factor --size 16 --shifted --signal tone:4";
  EXPECT_EQ(place_of_peak(plots_of(shifted)[0]), -4);
  EXPECT_EQ(place_of_peak(plots_of(shifted + " --sample-rate 20e6")[0]), 5);

  write("a.sigmf-meta", R"({"global": {"core:datatype": "ci8", "core:sample_rate": 64e3}})");
  write("a.sigmf-data", std::string(128, 50));
  EXPECT_EQ(plots_of("parallel --input a.sigmf-meta")[0]["x"][0], -32);
  EXPECT_EQ(plots_of("parallel --input a.sigmf-meta --sample-rate 100")[0]["x"][0], -50);
  if (!link_data()) return;
  const Json wave = plots_of("parallel --input data/scipy/wav/test-44100Hz-le-1ch-4bytes.wav")[0];
  EXPECT_EQ(wave["x_label"], "frequency in kHz");
  EXPECT_NEAR(std::abs(place_of_peak(wave)), 1, 44.1 / 64);
}

TEST_F(PageSlow, QamHasAConstellationInBothDirections) {
  for (const std::string core : {"sdf --size 64 --inverse", "parallel"}) {
    const Json points = plots_of(core + " --signal qam:16 --frames 10")[2]["series"][0];
    std::set<std::pair<double, double>> places;
    for (std::size_t i = 0; i < points["x"].size(); ++i) {
      places.emplace(std::round(10 * points["x"][i].get<double>()) / 10,
                     std::round(10 * points["y"][i].get<double>()) / 10);
    }
    EXPECT_EQ(points["x"].size(), 520U);
    EXPECT_EQ(places.size(), 16U);
    EXPECT_EQ(*places.begin(), std::pair(-3.0, -3.0));
  }
  expect_sound_page(*this, "page.html", 4);
  EXPECT_EQ(plots_of("sdf --size 64 --signal qam:16 --window hann").size(), 3U);
}

TEST_F(PageSlow, TheTogglePlotKeepsThePeakAndEveryToggleInTenLayers) {
  const std::string arguments = "parallel --size 1024 --lanes 2 --frames 6";
  const Json report = run(arguments + " --engine fast");
  Json plot = plots_of(arguments)[2];
  const Json peak = plot["series"].back();
  EXPECT_THAT(peak["x"], ElementsAre(report["toggles"]["peak_clock"]));
  EXPECT_THAT(peak["y"], ElementsAre(report["toggles"]["peak"]));
  plot["series"].erase(plot["series"].size() - 1);
  EXPECT_GT(report["toggles"]["blocks"].size(), 30U);
  EXPECT_LE(plot["series"].size(), 10U);
  double sum = 0;
  for (const Json& layer : plot["series"]) {
    for (const Json& mean : layer["y"]) sum += mean.get<double>() * plot["x"][1].get<double>();
  }
  EXPECT_NEAR(sum / report["toggles"]["total"].get<double>(), 1, 0.002);
}

TEST_F(PageSlow, AFailedRunSaysWhy) {
  run("parallel --engine fast --no-toggles --min-sqnr 99 --report page.html", 1);
  EXPECT_THAT(expect_sound_page(*this, "page.html", 2)["text"].get<std::string>(),
              testing::AllOf(testing::StartsWith("FAIL"), HasSubstr("below --min-sqnr 99")));
}

}  // namespace
}  // namespace fftsim::tb
