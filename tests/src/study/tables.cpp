#include "src/driver/batches/problem.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

Numbers angles_and_positions(const std::string& table, const std::string& columns = "") {
  const Study study = Study::parse(usual_arch, ".", {.cases = write_file(table), .columns = columns});
  const Settings& settings = study.problem().settings();
  Numbers values;
  for (const Setting* column : {settings.find("arch.opening_angle"), settings.find("load.position")}) {
    for (std::int64_t row = 0; row < column->count(); ++row) {
      values.push_back(column->at(row));
    }
  }
  return values;
}

TEST_CASE("a table reads the same however it was saved") {
  const std::string plain = "arch.opening_angle,load.position\n20.5,0.125\n30,-0.25\n";
  std::string wide = "\xff\xfe";
  for (const char letter : plain) {
    wide += {letter, '\0'};
  }
  const Numbers expected{20.5, 30, 0.125, -0.25};
  for (const std::string& text :
       Overrides{plain, wide, "\xef\xbb\xbf" + plain, "Tr\xe4ger, Stand 3.5.\n\n" + plain,
                 "Arch.Opening Angle;load.position\r\n20,5;0,125\r\n;\r\n30;-0,25\r\n",
                 "arch.opening_angle\tload.position\r20.5\t 0.125\r30\t-0.25",
                 "\"arch.opening_angle\", load.position,\n\"20,5\",\"0,125\",\n30,\"-0,25\",\n"}) {
    CHECK(angles_and_positions(text) == expected);
  }
}

TEST_CASE("a table of samples reads as its tool wrote it") {
  const std::string text =
      GENERATE("%eval_id interface arch.opening_angle load.position \n1  NO_ID  20.5  0.125 \n2  NO_ID  30  -0.25 \n",
               "\"arch.opening_angle\" \"load.position\"\n\"1\" 20.5 0.125\n\"2\" 30 -0.25\n",
               "\"arch.opening_angle\",\"load.position\"\n\"1\",20.5,0.125\n\"2\",30,-0.25\n",
               "# arch.opening_angle load.position\n2.05e+01 1.25e-01\n3e+01 -2.5e-01\n",
               "  id  arch.opening_angle  load.position\n [-]  [deg]  [-]\n 7  20,5  0,125\n 8  30  -0,25\n",
               "Unnamed: 0,arch.opening_angle (deg),load.position\n,°,\n0,20.5,0.125\n1,30,-0.25\n");
  CAPTURE(text);
  CHECK(angles_and_positions(text) == Numbers{20.5, 30, 0.125, -0.25});
}

TEST_CASE("columns may be named from outside, and passed over") {
  const std::string text = GENERATE("0.125 7 20.5\n-0.25 8 30\n", "x,y,z\n0.125,7,20.5\n-0.25,8,30\n");
  CHECK(angles_and_positions(text, "load.position, -, arch.opening_angle") == Numbers{20.5, 30, 0.125, -0.25});
}

TEST_CASE("Dakota's own columns need no dash") {
  const std::string columns = GENERATE("arch.opening_angle,load.position,-", "-,-,arch.opening_angle,load.position,-");
  CHECK(angles_and_positions("%eval_id interface x1 x2 f\n1 NO_ID 20.5 0.125 7\n2 NO_ID 30 -0.25 8\n", columns) ==
        Numbers{20.5, 30, 0.125, -0.25});
}

TEST_CASE("a column of notes has no bearing on how numbers are spelt") {
  CHECK(angles_and_positions("arch.opening_angle;load.position;note\n1.250;0;4.100.200\n2.500;0;1,5\n") ==
        Numbers{1.25, 2.5, 0, 0});
}

TEST_CASE("a comment that could be a row gets a note") {
  const Study study = Study::parse(usual_arch, ".", {.cases = write_file("name,arch.radius\n# 1,2\nb,3\n")});
  CHECK_THAT(lines_of(study.notes()), mentions(":2:") && mentions("comment"));
}

TEST_CASE("a table of samples that is not understood says what would settle it") {
  CHECK_THAT(refusal([] { angles_and_positions("20.5 0.125\n"); }), mentions("name its columns with --columns"));
  CHECK_THAT(refusal([] { angles_and_positions("20.5 0.125 7\n", "arch.opening_angle,load.position"); }),
             mentions("3 cells and --columns 2"));
  CHECK_THAT(refusal([] { angles_and_positions("load.position response_1\n0.1 7\n"); }),
             mentions("give it a - in --columns"));
  CHECK_THAT(refusal([] { angles_and_positions("arch.opening_angle,load.position\ndeg,%\n20,0.1\n"); }),
             mentions("in per cent"));
}

TEST_CASE("thousands separators that have one reading are read") {
  const std::string rows = GENERATE("\"1,250.5\",0\n\"2,000\",0\n", "1250.5,0\n\"2,000\",0\n", "1'250.5,0\n2 000,0\n",
                                    "\"1.250,5\",0\n2.000,0\n");
  const Study study = Study::parse(usual_arch, ".", {.cases = write_file("arch.radius,load.position\n" + rows)});
  CHECK(study.problem().settings().possible("arch.radius") == Numbers{1250.5, 2000});
}

TEST_CASE("a row's name stays text in the export and the summary, for each of its cases") {
  const std::string table = "Name,arch.radius\n=1+1,1\n\"two \"\"words\"\"\nand a line\",2\n";
  RunOptions options = run_options();
  options.only = "1-2";
  const Answers answers{
      run(Study::parse(usual_arch + "path.until = [0.1, 0.2]", ".", {.cases = write_file(table)}), options)};
  CHECK_THAT(answers.csv("cases"),
             mentions(",name\n1,") && mentions(",'=1+1\n2,") && mentions(",\"two \"\"words\"\"\nand a line\"\n"));
  CHECK_THAT(answers.summary(), mentions("\"=1+1\""));
}

TEST_CASE("a result file repeats its study with the columns that it was given") {
  const RunOptions first = run_options();
  const Answers answers{
      run(Study::parse(usual_arch, ".", {.cases = write_file("7 2\n8 3\n"), .columns = "-,arch.radius"}), first)};
  CHECK(Answers{run(Study::load(first.output), run_options())}["cases/arch.radius"] == Numbers{2, 3});
}

TEST_CASE("a row with too many cells is refused by its line") {
  CHECK_THAT(refusal([] { angles_and_positions("arch.opening_angle,load.position\n20,5,0,1\n"); }),
             mentions(":2: the row has 4 cells"));
}

TEST_CASE("comments and remarks in a table are passed over") {
  const Numbers expected{20.5, 30, 0.125, -0.25};
  CHECK(angles_and_positions("# rev. 2\narch.opening_angle,Remarks,load.position\n20.5,old,0.125\n30,,-0.25") ==
        expected);
}

TEST_CASE("a spreadsheet's error cell is refused by its line") {
  const std::string plain = "arch.opening_angle,load.position\n20.5,0.125\n30,-0.25\n";
  CHECK_THAT(refusal([&] { angles_and_positions(plain + "#DIV/0!,0.1"); }), mentions(":4: arch.opening_angle"));
}

TEST_CASE("a number with two readings is refused") {
  CHECK_THAT(refusal([] { angles_and_positions("arch.radius,load.position\n\"1,250\",0.1\n"); }),
             mentions("thousands"));
}

TEST_CASE("a table's extremes and words are known wherever they stand in it") {
  const std::string table = "arch.opening_angle,supports.left\n30,fixed\n45,pinned\n20,fixed\n35,fixed\n";
  const Study study = Study::parse(usual_arch, ".", {.cases = write_file(table)});
  CHECK(study.problem().settings().possible("arch.opening_angle") == Numbers{20, 45});
  CHECK(study.problem().settings().possible("supports.left").size() == 2);
}

TEST_CASE("punctuation in a remark is not taken for the separator") {
  const std::string remark = GENERATE("see a; 2026", "a, b", "a\tb", "\"a; b, c\"", "\"1\n2; 3; 4\"", "6\" pipe");
  const char separator = GENERATE(',', ';', '\t');
  const bool needs_quotes = !remark.starts_with('"') && remark.find(separator) != std::string::npos;
  const std::string text = fmt::format(
      "Arches, 2026; draft\narch.opening_angle{0}load.position{0}note\n"
      "20{2}5{0}0{2}125{0}{1}\n30{0}-0{2}25{0}{1}\n",
      separator, needs_quotes ? '"' + remark + '"' : remark, separator == ',' ? '.' : ',');
  CAPTURE(text);
  CHECK(angles_and_positions(text) == Numbers{20.5, 30, 0.125, -0.25});
}

TEST_CASE("a long table reads the same wherever its pages end") {
  constexpr std::size_t rows = 150'000;  // its text and its numbers both reach the scratch file
  std::u16string wide = u"\ufeffarch.opening_angle;note;load.position\r\n";
  std::string narrow = "arch.opening_angle;note;load.position\r\n";
  Numbers expected(2 * rows);
  for (std::size_t row = 0; row < rows; ++row) {
    expected[row] = 10 + (static_cast<double>(row) / 4096);
    expected[rows + row] = static_cast<double>(row % 7) / 16;
    const std::string before = fmt::format("# {}\r\n{};\"", row, expected[row]);
    const std::string after = fmt::format(";\"\"\r\n\";{}\r\n", expected[rows + row]);
    narrow += fmt::format("{}\U0001d70e{}", before, after);
    wide.append(before.begin(), before.end()).append(u"\U0001d70e").append(after.begin(), after.end());
  }
  CHECK(std::ranges::equal(angles_and_positions(narrow), expected));
  CHECK(std::ranges::equal(angles_and_positions({reinterpret_cast<const char*>(wide.data()), 2 * wide.size()}),
                           expected));
  CHECK_THAT(refusal([&] { angles_and_positions(narrow + "x;;0"); }), mentions(":450002: arch.opening_angle"));
}

std::vector<Numbers> faces_of(const std::string& table) {
  const Study study = Study::load(project_file("configs/11_star_dome.toml"),
                                  {.overrides = {fmt::format("geometry.faces='{}'", write_file(table).string())}});
  std::vector<Numbers> faces;
  for (const NumberRow& row : study.problem().settings().find("geometry.faces")->rows) {
    faces.push_back(row.values);
  }
  return faces;
}

TEST_CASE("triangles and quadrilaterals share a table, beside remarks") {
  const std::vector<Numbers> expected{{1, 2, 3}, {1, 3, 4, 5}};
  CHECK(faces_of("1,2,3\n1,3,4,5\n") == expected);
  CHECK(faces_of("a,b,c,d\n1,2,3,\n1,3,4,5\n") == expected);
  CHECK(faces_of("a,b,c,d,note\n1,2,3,,top\n1,3,4,5,\n") == expected);
  CHECK(faces_of("a,b,c,note\n1,2,3,top\n") == std::vector<Numbers>{{1, 2, 3}});
  CHECK_THAT(refusal([] { faces_of("a,b,c,d\n1,2,,4\n"); }), mentions(":2: geometry.faces: cell 3"));
}

TEST_CASE("a table far longer than the decoder's buffer loses nothing") {
  std::string table = "arch.opening_angle,load.position,note\r\n";
  for (int row = 0; row < 5000; ++row) {
    table += fmt::format("{},0.25,Tr\xe4ger\r\n", 10 + (row % 100));
  }
  const Numbers values = angles_and_positions(table);
  REQUIRE(values.size() == 10000);
  CHECK(values[4999] == 109);
  CHECK(values.back() == 0.25);
}

}  // namespace
}  // namespace snapsweep::test
