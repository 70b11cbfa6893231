// Runs the manual. A block marked `console` must print what it shows, and each of its commands must
// succeed unless `echo $?` follows it. One marked `sh` must succeed, and one marked `toml` is saved
// under the name in its first line. One marked `bash` is not run: it builds or installs the
// project, or needs a cluster or the reader's own files.
#include <fmt/format.h>

#include <regex>

#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

std::vector<std::string> manual_pages() {
  std::vector<std::string> pages = {"README.md"};
  for (const auto& entry : std::filesystem::directory_iterator(source_folder() / "docs")) {
    if (entry.path().extension() == ".md")
      pages.push_back("docs/" + entry.path().filename().string());
  }
  std::sort(pages.begin(), pages.end());
  return pages;
}

/// The text below the heading that `anchor` names, up to the next heading.
std::optional<std::string> section_of(const std::string& page, const std::string& anchor) {
  std::optional<std::string> section;
  bool is_code = false;
  for (const std::string& line : split(page, '\n')) {
    is_code ^= starts_with(line, "```");
    if (is_code || !starts_with(line, "#")) {
      if (section) *section += line + "\n";
      continue;
    }
    if (section) break;
    std::string name;
    for (const unsigned char letter : line.substr(line.find(' ') + 1)) {
      if (std::isalnum(letter) != 0 || letter == '-' || letter == '_')
        name += static_cast<char>(std::tolower(letter));
      if (letter == ' ') name += '-';
    }
    if (name == anchor) section = "";
  }
  return section;
}

/// Those of the README's figures that are no cell of a table at the end of their link.
std::vector<std::string> stray_figures(const std::string& rows) {
  const std::regex row(R"(\| \[.*\]\((.+)#(.+)\) \| (.+) \|)");
  std::vector<std::string> strays;
  for (const std::string& line : split(rows, '\n')) {
    if (!starts_with(line, "| [")) continue;
    std::smatch found;
    std::string section;
    if (std::regex_match(line, found, row))
      section = section_of(read_source(source_folder() / found.str(1)), found[2]).value_or("");
    section.erase(std::remove(section.begin(), section.end(), '*'), section.end());
    if (section.find("| " + found.str(3) + " |") == std::string::npos) strays.push_back(line);
  }
  return strays;
}

TEST(Readme, EachHeadlineFigureStandsWhereItsLinkLeads) {
  const std::string figures =
      section_of(read_source(source_folder() / "README.md"), "headline-figures").value_or("");
  EXPECT_THAT(figures, HasSubstr("| ["));
  EXPECT_THAT(stray_figures(figures), testing::IsEmpty());
  EXPECT_EQ(stray_figures("| [SQNR](docs/sdf.md#cost) | 99.99 |\n"
                          "| [SQNR](docs/sdf.md#options) | 60.21 |\n"
                          "| [SQNR](docs/sdf.md#cost) | 60.21 |")
                .size(),
            2U);
}

class ExampleSlow : public ProgramTest {
 protected:
  void SetUp() override {
    if (!link_data()) return;
    std::filesystem::create_directory(path("scripts"));
    std::filesystem::create_symlink(kProgram, path("scripts/fftsim"));
    std::filesystem::create_symlink("data/scikit-image/camera.png", path("camera.png"));
    std::filesystem::create_symlink("data/openofdm/dot11a.sc16", path("capture.sc16"));
  }

  /// What is wrong with the block, if anything.
  std::string try_block(const std::string& kind, const std::vector<std::string>& lines) const {
    std::string script;
    std::vector<std::string> shown;
    for (const std::string& line : lines) {
      const bool continues =
          ends_with(script, "\\\n") || std::count(script.begin(), script.end(), '\'') % 2 == 1;
      if (kind != "console" || continues || starts_with(line, "$ ")) {
        const std::string command = line.substr(kind == "console" && !continues ? 2 : 0);
        if (command == "echo $?") script.insert(script.size() - 1, " && status=0 || status=$?");
        script += (command == "echo $?" ? "echo $status" : command) + "\n";
      } else if (line != "..." && !line.empty()) {
        shown.push_back(line);
      }
    }
    if (kind == "toml") write(words(lines.at(0)).at(1), script);
    if (kind != "sh" && kind != "console") return "";
    const ToolResult result =
        shell("PATH=$PWD/scripts:$PATH; exec 2>&1; set -eo pipefail\n" + script);
    std::size_t at = 0;
    for (const std::string& line : shown) {
      at = ("\n" + result.output).find("\n" + line + "\n", at);
      if (at++ == std::string::npos)
        return "it does not print '" + line + "', but:\n" + result.output;
    }
    return result.status == 0 ? "" : script + result.output;
  }
};

class ManualSlow : public ExampleSlow, public testing::WithParamInterface<std::string> {};

TEST_P(ManualSlow, ItsCommandsRunAndItsLinksLead) {
  const std::filesystem::path page = source_folder() / GetParam();
  const std::string text = read_source(page);
  std::optional<std::string> kind;
  std::vector<std::string> block;
  for (const std::string& line : split(text, '\n')) {
    if (!starts_with(line, "```")) {
      block.push_back(line);
      continue;
    }
    if (kind) {
      EXPECT_EQ(try_block(*kind, block), "");
    }
    kind = kind ? std::nullopt : std::optional(line.substr(3));
    block.clear();
  }
  const std::regex link(R"(\]\(([^)#]*)#?([^)]*))");
  for (std::sregex_iterator found(text.begin(), text.end(), link), end; found != end; ++found) {
    const std::filesystem::path target =
        found->length(1) == 0 ? page : page.parent_path() / found->str(1);
    ASSERT_TRUE(std::filesystem::exists(target)) << found->str(0);
    EXPECT_TRUE(found->length(2) == 0 || section_of(read_source(target), found->str(2)))
        << found->str(0);
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, ManualSlow, testing::ValuesIn(manual_pages()));

TEST_F(ExampleSlow, TheTablesAreWhatTheirScriptMeasuresAndItMendsOneThatIsNot) {
  const std::string figures = fmt::format("python3 -B '{}/tb/verify/figures.py' --program '{}' ",
                                          source_folder().string(), kProgram);
  const ToolResult all = shell(figures + "--quick --check");
  EXPECT_EQ(all.status, 0) << all.output << all.errors;

  const std::string page = read_source(source_folder() / "docs/sdf.md");
  const std::string stale = std::regex_replace(page, std::regex("±64 LSB"), "±65 LSB");
  write("sdf.md", stale);
  EXPECT_EQ(shell(figures + "--docs . --check sdf_block").status, 1);
  EXPECT_EQ(read("sdf.md"), stale);
  EXPECT_EQ(shell(figures + "--docs . sdf_block").status, 0);
  EXPECT_EQ(read("sdf.md"), page);
}

TEST_F(ExampleSlow, AWrongExampleIsCaught) {
  EXPECT_EQ(try_block("console", {"$ echo a", "a"}), "");
  EXPECT_NE(try_block("console", {"$ echo a", "b"}), "");
  EXPECT_NE(try_block("console", {"$ echo a; false", "a", "$ true"}), "");
  EXPECT_EQ(try_block("console", {"$ false", "$ echo $?", "1"}), "");
  EXPECT_NE(try_block("console", {"$ true", "$ echo $?", "1"}), "");
  EXPECT_NE(try_block("sh", {"fftsim run parallel --size 17", "true"}), "");
}

}  // namespace
}  // namespace fftsim::tb
