#include "tb/support/browser.h"

namespace fftsim::tb {
namespace {

using PageSlow = ProgramTest;

TEST_F(PageSlow, EveryCoresPageDrawsItsBlocksAndPlotsOffline) {
  for (const Core& core : cores()) {
    SCOPED_TRACE(core.name);
    const Json json = run(core.name + " --engine fast --frames 5 --report page.html");
    const Json found = expect_sound_page(*this, "page.html", 3);
    EXPECT_EQ(found["blocks"].size(), json["latency"]["blocks"].size());
    EXPECT_THAT(found["text"].get<std::string>(), testing::StartsWith("PASS"));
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

TEST_F(PageSlow, AFailedRunSaysWhy) {
  run("parallel --engine fast --no-toggles --min-sqnr 99 --report page.html", 1);
  EXPECT_THAT(expect_sound_page(*this, "page.html", 2)["text"].get<std::string>(),
              testing::AllOf(testing::StartsWith("FAIL"), HasSubstr("below --min-sqnr 99")));
}

}  // namespace
}  // namespace fftsim::tb
