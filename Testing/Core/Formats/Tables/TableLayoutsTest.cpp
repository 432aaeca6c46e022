#include <condition_variable>
#include <iomanip>
#include <mutex>
#include <thread>

#include "Readings.h"

namespace simplex_splines {
namespace {

/// Ranks that are threads of one process.
class TableReadingRanks final : public Ranks {
 public:
  struct Meeting {
    explicit Meeting(int count) : offers(count) {}

    std::vector<Bytes> offers;
    Bytes result;
    size_t arrivals = 0;
    std::mutex mutex;
    std::condition_variable finished;
  };

  TableReadingRanks(Meeting& meeting, int own) : meeting_(meeting), own_(own) {}
  [[nodiscard]] int own() const override { return own_; }
  [[nodiscard]] int count() const override { return static_cast<int>(meeting_.offers.size()); }

 private:
  Bytes combine(const Bytes& bytes, const MergeBytes& merge) override {
    std::unique_lock lock(meeting_.mutex);
    std::vector<Bytes>& offers = meeting_.offers;
    offers[own_] = bytes;
    const size_t allArrived = (meeting_.arrivals / offers.size() + 1) * offers.size();
    if (++meeting_.arrivals == allArrived) {
      meeting_.result = std::accumulate(offers.begin() + 1, offers.end(), offers[0], merge);
      meeting_.finished.notify_all();
    }
    meeting_.finished.wait(lock, [&] { return meeting_.arrivals >= allArrived; });
    return meeting_.result;
  }

  Meeting& meeting_;
  int own_;
};

/// The choice, the messages and every field, when the rows are shared out evenly.
std::string surveyOnRanks(const std::string& text, int rankCount) {
  const Table whole = readDelimitedTable(text, {}, {});
  TableReadingRanks::Meeting meeting(rankCount);
  std::vector<SurveyTable> shares(rankCount);
  std::vector<std::thread> threads(rankCount);
  for (int rank = 0; rank < rankCount; ++rank) {
    threads[rank] = std::thread([&, rank] {
      Table table = whole;
      const size_t begin = whole.rowCount * rank / rankCount;
      table.rowCount = whole.rowCount * (rank + 1) / rankCount - begin;
      const auto cut = [&](auto& fields) {
        if (!fields.empty()) fields = {fields.begin() + begin, fields.begin() + begin + table.rowCount};
      };
      for (TableColumn& column : table.columns) {
        cut(column.numbers);
        cut(column.texts);
      }
      TableReadingRanks ranks(meeting, rank);
      shares[rank] = surveyOf(table, {}, ranks);
    });
  }
  for (std::thread& thread : threads) thread.join();
  std::string all = joinText(chosenNamesOf(shares.back()), shares.back().rowsLeftOut);
  for (const auto& messages : {shares.back().table.warnings, shares.back().table.notes})
    all = std::accumulate(messages.begin(), messages.end(), all);
  for (const SurveyTable& share : shares) {
    for (size_t row = 0; row < share.table.rowCount; ++row) {
      for (const TableColumn& column : share.table.columns)
        all += (column.isText() ? column.texts[row] : std::to_string(column.numbers[row])) + " ";
    }
  }
  return all;
}

void expectSameOnRanks(const std::string& text) {
  for (const int count : {2, 7}) EXPECT_TRUE(surveyOnRanks(text, count) == surveyOnRanks(text, 1)) << count;
}

double drawnFor(int item, int quantity) { return scrambledFraction(8 * item + quantity); }

std::string fieldsOfPoint(double x, double y, double z) {
  return joinText(std::fixed, std::setprecision(5), x, ",", y, ",", z, ",1.5");
}

/// With a last column that numbers the rows.
std::string withStationNumbers(const std::string& text) {
  std::istringstream lines(text);
  std::string numbered;
  int row = 0;
  for (std::string line; std::getline(lines, line); ++row)
    numbered += joinText(line, ",", row == 0 ? "id" : std::to_string(row), "\n");
  return numbered;
}

TEST(TableLayouts, StationHeightsAreNoCoordinate) {
  for (const int count : {3, 12, 300, 60'000}) {
    for (const int readings : {1, count < 1000 ? 3 : 1}) {
      const std::string rows = tableLines(count * readings, [&](int row) {
        const int i = row % count;
        return fieldsOfPoint(8 + 3 * drawnFor(i, 0), 46 + 2 * drawnFor(i, 1), 2000 * drawnFor(i, 2));
      });
      EXPECT_EQ(chosenNamesOf("lon,lat,elevation,t\n" + rows), "lon|lat|-|t") << count;
      EXPECT_EQ(chosenNamesOf("x,y,Height (m),t\n" + rows), "x|y|-|t") << count;
      EXPECT_EQ(chosenNamesOf("x,y,depth,t\n" + rows), "x|y|depth|t");
      EXPECT_EQ(chosenNamesOf("x,y,z,t\n" + rows), "x|y|z|t");
      if (readings == 1) expectSameOnRanks("lon,lat,elevation,t\n" + rows);
    }
  }
  const std::string stations = "id,lat,lon,elevation,t\n1,46,8,500,9\n2,47,9,900,7\n";
  expectMention(warningsOf(stations), "Set ZColumn to it");
  EXPECT_EQ(chosenNamesOf(stations, {{}, {"", "", "elevation", "", ""}, {}}), "lon|lat|elevation|t");
  EXPECT_EQ(chosenNamesOf(stations, {{}, {"", "", "", "elevation", ""}, {}}), "lon|lat|elevation|elevation");
  EXPECT_EQ(chosenNamesOf("x,y,elevation\n1,2,3\n4,5,6"), "x|y|elevation|elevation");
  EXPECT_EQ(chosenNamesOf("lon,lat,elevation,t,snow_depth\n1,2,3,4,5\n7,5,6,7,8"), "lon|lat|-|t");
}

TEST(TableLayouts, SamplesInABodyAreNoStations) {
  const std::string text =
      "x,y,elevation,grade\n" + tableLines(200, [](int i) {
        return fieldsOfPoint(900 * drawnFor(i, 0), 700 * drawnFor(i, 1), 200 * drawnFor(i, 2));
      });
  EXPECT_EQ(chosenNamesOf(text) + warningsOf(text), "x|y|elevation|grade");
  expectMention(notesOf(text), "set ZColumn to None");
  EXPECT_EQ(chosenNamesOf(withStationNumbers(text)), "x|y|-|grade");
  expectSameOnRanks(text);
}

TEST(TableLayouts, HillsidesAndRoadsAreNoProfiles) {
  const auto hillside = [](int i) {
    const std::div_t node = std::div(i, 20);
    return fieldsOfPoint(node.rem, node.quot, 0.6 * node.rem + 0.5 * node.quot);
  };
  const auto road = [](int i) { return fieldsOfPoint(10 * i, 500 * std::sin(i / 50.0), 0.8 * i); };
  EXPECT_EQ(chosenNamesOf(withStationNumbers("x,y,elev,t\n" + tableLines(400, hillside))), "x|y|-|t");
  EXPECT_EQ(chosenNamesOf(withStationNumbers("x,y,elev,t\n" + tableLines(400, road))), "x|y|-|t");
}

TEST(TableLayouts, HolesStayInThreeDimensions) {
  for (const int holes : {1, 4, 30, 6000}) {
    for (const double drift : {0.0, 0.05, 0.6, 2.0}) {
      // The rows go level by level, so that those of a hole are far apart in the file.
      const std::string rows = "x,y,elevation,t\n" + tableLines(10 * holes, [&](int row) {
                                 const auto [level, hole] = std::div(row, holes);
                                 const double width = 100 * std::sqrt(holes);
                                 const double run = 5 * level * drift;
                                 return fieldsOfPoint(width * drawnFor(hole, 0) + run * std::cos(hole),
                                                      width * drawnFor(hole, 1) + run * std::sin(hole),
                                                      20 * drawnFor(hole, 2) - 5 * level);
                               });
      const std::string text = withStationNumbers(rows);
      EXPECT_EQ(chosenNamesOf(text) + warningsOf(text), "x|y|elevation|t") << holes << " " << drift;
      if (holes == 30) expectSameOnRanks(text);
    }
  }
}

TEST(TableLayouts, PointNumbersAreNoCoordinate) {
  const auto shots = [](int gap, const char* description) {
    return tableLines(30, [&](int i) {
      return joinText(101 + i * gap % 97, ",", 500 + 90 * drawnFor(i, 0), ",", 700 + 90 * drawnFor(i, 1),
                      ",98.7", description);
    });
  };
  for (const std::string& text : std::vector<std::string>{
           "101,5000.12,7000.34,98.76,TOPO", shots(1, ",TOPO"), shots(1, ""), shots(2, ""), shots(41, ",12"),
           shots(1, ",TOPO") + "200,510.5,710.5,97.5\n", shots(1, "") + "CP1,510.5,710.5,97.5,NAIL\n",
           "1 5000.1 7000.3 98.7 TOP OF BANK\n2 5001.1 7001.3 98.8 TOE\n3 5002.1 7002.3 98.9\n",
           "1,-122.41234,37.77123,12.5\n2,-122.41334,37.77523,13.5\n"}) {
    EXPECT_EQ(chosenNamesOf(text), "Column 2|Column 3|Column 4|Column 4") << text;
    expectMention(warningsOf(text), "set XColumn to 3 and YColumn to 2");
  }
  const SurveyOptions swapped{{}, {"3", "2", "", "", ""}, {}};
  EXPECT_EQ(chosenNamesOf(shots(1, ""), swapped) + warningsOf(shots(1, ""), swapped),
            "Column 3|Column 2|Column 4|Column 4");
  EXPECT_EQ(chosenNamesOf(shots(1, ""), {{}, {"1", "", "", "", ""}, {}}),
            "Column 1|Column 2|Column 3|Column 4");
  expectSameOnRanks(shots(41, ",TOPO"));
}

TEST(TableLayouts, AWholeXIsNoPointNumber) {
  for (const std::string& text :
       {tableLines(60, [](int i) { return joinText(1 + i % 10, " ", i / 10, ".5 3.5 ", drawnFor(i, 0)); }),
        tableLines(60,
                   [](int i) {
                     return joinText(1 + i, " ", 50 + 5 * std::sin(i), " ", -20 + drawnFor(i, 0), " 3.5");
                   }),
        tableLines(60, [](int i) { return joinText(5000 + 10 * i, " ", 7000.5 + 37 * i, " 12.5 3.5"); }),
        tableLines(60, [](int i) { return joinText(i * 41 % 97, " ", i * 29 % 89, " 12.5 3.5"); })}) {
    EXPECT_EQ(chosenNamesOf(text) + warningsOf(text), "Column 1|Column 2|Column 3|Column 4") << text;
  }
}

TEST(TableLayouts, PressureIsZWhereTheDepthIsThatOfTheBottom) {
  const auto bottles = [](const char* header, int depthPerBottle) {
    std::string text = header;
    for (int cast = 0; cast < 9; ++cast) {
      for (int bottle = 0; bottle < 6; ++bottle) {
        text += joinText('\n', cast % 3, ',', cast / 3, ',', 900 + 7 * cast + depthPerBottle * bottle, ',',
                         10 + 101 * bottle, ',', 15.5 - bottle);
      }
    }
    return text;
  };
  const std::string woce = bottles("LONGITUDE,LATITUDE,DEPTH,CTDPRS,CTDTMP", 0);
  EXPECT_EQ(chosenNamesOf(woce), "LONGITUDE|LATITUDE|CTDPRS|CTDTMP");
  expectMention(warningsOf(woce), "'DEPTH' is the same all down a cast");
  expectSameOnRanks(woce);
  EXPECT_EQ(chosenNamesOf(bottles("lon,lat,depth,pressure,value", 100)), "lon|lat|depth|value");
  // Sensors at fixed places keep their z, and a pressure with a typing slip is passed over.
  EXPECT_EQ(chosenNamesOf(bottles("x,y,z,pressure,value", 0)), "x|y|z|value");
  EXPECT_EQ(chosenNamesOf(bottles("lon,lat,depth,pressure,value", 0) + "\n0,0,900,1o,9"),
            "lon|lat|depth|value");
  const std::string withoutDepth = bottles("lon,lat,id,pressure,value", 0);
  EXPECT_EQ(chosenNamesOf(withoutDepth), "lon|lat|-|value");
  expectMention(warningsOf(withoutDepth), "'pressure' changes at each place");
}

TEST(TableLayouts, StationFieldsCarryDown) {
  const auto spreadsheet = [](const char* level) {
    return joinText(
        "//<Version>ODV Spreadsheet V4.0</Version>\n"
        "Cruise\tStation\tType\tLongitude [degrees_east]\tLatitude [degrees_north]\tBot. Depth [m]\t",
        level,
        "\tQV\tT [degC]\tQV:ODV:SAMPLE\n"
        "A\t1\tB\t10\t50\t900\t0\t1\t12\t1\n\t\t\t\t\t\t10\t1\t11\t1\n\t\t\t\t\t\t20\t1\t\t1\n"
        "A\t2\tB\t\t\t800\t0\t1\t13\t1\n\t\t\t\t\t\t10\t1\t9\t1\n"
        "A\t3\tB\t11\t51\t700\t5\t1\t14\t1\n\t\t\t\t\t\t15\t1\t8\t1\n");
  };
  for (const std::string& text : {spreadsheet("Depth [m]"), spreadsheet("Pressure [dbar]")}) {
    EXPECT_EQ(rowsOf(text), "10 50 0/12; 10 50 10/11; 10 50 20/nan; 11 51 5/14; 11 51 15/8");
    EXPECT_EQ(warningsOf(text), "2 of 7 rows were left out: a coordinate is missing or infinite.");
    expectMention(notesOf(text), "4 rows without a position continue the station");
    EXPECT_EQ(readSurvey(text, {}).table.columns[2].texts, std::vector<std::string>(5, "B"));
    expectSameOnRanks(text);
  }
  EXPECT_EQ(rowsOf("Cruise,Station,x,y,z\nA,1,,,0\n,,,,5\nA,2,3,4,0\n,,,,6"), "3 4 0/0; 3 4 6/6");
  const std::string expected = "1 2 0/9; 1 2 5/8; 1 2 9/7; 3 4 0/6; 3 4 5/5";
  EXPECT_EQ(rowsOf("x,y,depth,t\n1,2,0,9\n,,5,8\n,,9,7\n3,4,0,6\n,,5,5"), expected);
  EXPECT_EQ(rowsOf("site,x,y,depth,t\na,1,2,0,9\na,,,5,8\na,,,9,7\nb,3,4,0,6\nb,,,5,5\nc,,,7,4"), expected);
}

TEST(TableLayouts, AMissingPositionIsNotInherited) {
  for (const char* text :
       {"x,y,depth,t\n1,2,3,4\n,,5,6\n7,8,1,2", "site,x,y,depth,t\na,1,2,3,4\n,,,5,6\nc,7,8,1,2",
        "site,x,y,depth,t\na,1,2,3,4\nb,,,5,6\nc,,,6,6\nd,,,7,6\ne,7,8,1,2",
        "x,y,hdop,depth\n1,2,1,3\n,,,4\n,,,5\n7,8,1,6\n,,,7"}) {
    EXPECT_EQ(readSurvey(text, {}).table.rowCount, 2) << text;
  }
}

}  // namespace
}  // namespace simplex_splines
