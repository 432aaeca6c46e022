#include <gtest/gtest.h>

#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/SurveyTable.h"
#include "Readings.h"

namespace simplex_splines {
namespace {

std::string asUtf16(std::u16string_view text, bool isBigEndian) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const bool isHigh : {isBigEndian, !isBigEndian})
      bytes += static_cast<char>(isHigh ? unit >> 8 : unit);
  }
  return bytes;
}

TEST(Tables, EverySpellingOfATableGivesTheSamePoints) {
  for (const std::string& text : std::vector<std::string>{
           "x,y,z\n1.5,2,-3\n4,5.25,6\n",
           "1.5 2 -3\n4 5.25 6",
           "  1.5\t 2  -3 # first\r\n\r\n4\t\t5.25\t6\r\n\x1A",
           "1,5 2 -3\r4 5,25 6\r",
           "1,5;2;-3\n4;5,25;6\n;;\n",
           "sep=;\nX;Y;Z\n1,5;2;-3\n4;5,25;6\n",
           "\uFEFF\"x\",\"y\",\"z\"\n\"1,5\",\"2\",\"\u22123\"\n\"4\", \"5,25\" ,\"+6\"\n",
           "x | y | z\n.15e1 | 2. | -0.3D+1\n4 | 5.25 | 6\n",
           "Lake, June\nPoints:,2,\n\n# boat\nLAT,Lon,Depth (m)\ndeg,deg,m\n2,1.5,-3\n5.25,4,6\nEND_DATA\n",
           "Position,,Sounding\nNorthing,Easting,Elev\n2,1.5,-3,\n5.25,4,6\n",
           "# made today\n# lat lon depth\n2 1.5 -3\n5.25 4 6\n",
           "Latitude (deg) Longitude (deg) Depth [m]\n2 1.5 -3\n5.25 4 6\n",
           "y,x,z\n2 1.5 -3\n5.25 4 6\n",
           "\ty\tx\tz\n0\t2\t1.5\t-3\n1\t5.25\t4\t6\n",
           "\"y\" \"x\" \"z\"\n\"1\" 2 1.5 -3\n\"2\" 5.25 4 6\n",
           "id,POINT_Y,POINT_X,x_error,depth_m,note\n7,2,1.5,9,-3,\"a,\n\"\"b\"\"\"\n8,5.25,4,9,6,5\" pipe\n",
           "decimalLatitude,decimalLongitude,z\ndegrees_north,degrees_east,1\n2,1.5,-3\n5.25,4,6\n",
           "Site 1\t2020-01-01\t1.5\t2\t-3\nSite 2\t2020-01-02\t4\t5.25\t6\n",
           "x,y,z\n1.5,2,-3\n\uFEFFx,y,z\n4,5.25,6\n",
           "2\n1.5 2 -3\n4 5.25 6\n",
           asUtf16(u"\uFEFFx\ty\tz\r\n1.5\t2\t-3\r\n4\t5.25\t6\r\n", false),
           asUtf16(u"x,y,z\n1.5,2,-3\n4,5.25,6", true),
       }) {
    EXPECT_EQ(refusalOf(text), "accepted as 1.5 2 -3/-3; 4 5.25 6/6") << text;
    EXPECT_EQ(warningsOf(text), "") << text;
  }
}

TEST(Tables, DoubtIsRefusedWithTheLineAndTheCause) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "no rows"},
           {"x,y,z\n", "no row with two numbers"},
           {"lon,lat\n8°31'W,36°52'N\n", "Line 2 is '8°31'W"},
           {"x,y,z\n1,2,3\n4,5\n6,7,8\n", "Line 3 has 2 fields"},
           {"1,2\n3,4,5\n6,7,8\n", "Line 1 has 2 fields"},
           {"x,y,z\n1,2,3\nsecond leg\n6,7,8\n", "Line 3 has 1 field"},
           {"x,y,z\n1,5,2,5,3,5\n4,5,6,5,7,5\n", "Line 1 has 3 names"},
           {"Lat Lon Water Depth\n1 2 3\n4 5 6\n", "Line 1 has 4 names"},
           {"x,y,z\nabout 1,2,3\n4,5,6\n7,8,9\n", "Line 2 has 'about 1' in the column 'x'"},
           {"1m,2m,3\n4,5,6\n7,8,9\n", "Line 1 has '1m'"},
           {"x,y,z\n1,2,3\n>4,5,6\n7,8,9\n", "Line 3 has '>4'"},
           {"x,y,zinc\n1,2,3\n4,5,<0.1\n", "Line 3 has '<0.1'"},
           {"(1),2,3,4\n(5),6,7,8\n", "Line 1 has '(1)'"},
           {"x\ty\tz\n1\t2\t1,234\n4\t5\t6\n", "Line 2 has '1,234' in the column 'z', whose point or comma"},
           {"x;y;z\n1,5;2,5;1.234\n", "DecimalMark"},
           {"x,y,z\r\n1,2,\"3\r\n4,5,6\r\n", "Line 2 has '\"3'"},
           {"lon,depth,temp\n1,2,3\n", "Set YColumn"},
           {"lon_start,lat_start,lon_end,lat_end\n1,2,3,4\n", "Several columns"},
           {"x,y,z\n1,2,\n3,4,\n", "ZColumn to None"},
           {"PK\x03\x04", "workbook"},
           {std::string("1,2,3\n4,5,6\n\0\0", 14), "Line 3 holds a zero byte"},
           {"1,2\n" + std::string(1'000'001, '3'), "Line 2 has 1000001 bytes; the limit is 1000000"},
           {"1,2" + std::string(10'000, ','), "10002 fields; the limit is 10000"},
       }) {
    expectMention(refusalOf(text), cause);
  }
}

TEST(Tables, NumbersAreExactAndThousandsNeedEvidence) {
  EXPECT_EQ(parseNumber("6700000.123456789", {}), 6700000.123456789);
  EXPECT_EQ(parseNumber("-6.700.000,1", {','}), -6700000.1);
  EXPECT_EQ(parseNumber("1,234.5", {}), 1234.5);
  EXPECT_EQ(parseNumber("1'234", {}), 1234);
  EXPECT_EQ(parseNumber("1,234", {'.', true}), 1234);
  for (const char* text : {"1,234", "12,34.5", "0x10", "1e999", "--1", "1e", "e5", "1 2", "1.2.3", "3-"})
    EXPECT_FALSE(parseNumber(text, {})) << text;
  expectMention(warningsOf("x;y;z\n1.234;2;3\n"), "groups thousands");
}

TEST(Tables, TextKeepsItsCharacters) {
  for (const std::string& bytes : {std::string("x,y,°C €\n1,2,3"),
                                   std::string("x,y,\xB0"
                                               "C \x80\n1,2,3"),
                                   asUtf16(u"\uFEFFx,y,°C €\n1,2,3", true)}) {
    EXPECT_EQ(readSurvey(bytes, {}).table.columns[2].name, "°C €");
  }
  EXPECT_EQ(decodeText(asUtf16(u"\uFEFF\U0001F30A", false)).text, "\U0001F30A");
  const Table table = readSurvey("x,y,a,a,\n1,2,\"u,\"\"v\"\"\nw\",NA,3\n4,5,007,b,6", {}).table;
  EXPECT_EQ(table.columns[2].texts, (std::vector<std::string>{"u,\"v\"\nw", "007"}));
  EXPECT_EQ(table.columns[3].name, "a (2)");
  EXPECT_EQ(table.columns[4].name, "Column 5");
  expectMention(warningsOf("note,x,y\na,0,0\n\",1,2\nb,3,4\n\",5,6\n"), "quote on line 3");
}

TEST(Tables, ColumnsGoByNameThenByPlace) {
  EXPECT_EQ(rowsOf("value,y,x\n1,2,3"), "3 2 -/1");
  EXPECT_EQ(rowsOf("1 2 3 4"), "1 2 3/4");
  EXPECT_EQ(rowsOf("lon,lat,easting,northing,depth,temp,temp_flag\n1,2,3,4,5,6,7"), "3 4 5/6");
  EXPECT_EQ(rowsOf("lon,lat,north_velocity\n1,2,3"), "1 2 -/3");
  EXPECT_EQ(rowsOf("x,y,2019,2020\n1,2,3,4"), "1 2 -/3");
  expectMention(warningsOf("x,y,2019,2020\n1,2,3,4"), "could be '2020'");
  EXPECT_EQ(rowsOf("a,b,c\n1,2,3"), "1 2 3/3");
  expectMention(warningsOf("a,b,c\n1,2,3"), "No names suggest x and y");
  EXPECT_EQ(rowsOf("a,b,c,d\n1,2,3,4", {{}, {"B", "1", "none", "d", ""}, {}}), "2 1 -/4");
  expectMention(refusalOf("a,b\n1,2", {{}, {"c", "", "", "", ""}, {}}),
                "XColumn is 'c', but the columns are 'a', 'b'");
}

TEST(Tables, MissingValues) {
  EXPECT_EQ(rowsOf("x,y,v\n1,1,\n#N/A,1,2\n2,2,NA\n3,3,4\n"), "1 1 -/nan; 2 2 -/nan; 3 3 -/4");
  expectMention(warningsOf("x,y,v\n#N/A,1,2\n3,3,4\n"), "1 of 2 rows were left out");
  const std::string marked = "x,y,v\n0,0,-999.00\n1,1,0\n2,2,5\n";
  EXPECT_EQ(rowsOf(marked), "0 0 -/nan; 1 1 -/0; 2 2 -/5");
  expectMention(warningsOf(marked), "-999 was read as a missing value in 'v'");
  EXPECT_EQ(rowsOf(marked, {{}, {}, {0}}), "0 0 -/-999; 1 1 -/nan; 2 2 -/5");
  const std::string deep = "0 0 -999\n1 1 -20\n2 2 -3000\n";
  EXPECT_EQ(rowsOf(deep) + warningsOf(deep), "0 0 -999/-999; 1 1 -20/-20; 2 2 -3000/-3000");
  expectMention(warningsOf("0 0 -999\n1 1 -20\n2 2 -900\n3 3 -999\n"), "-999 was read as a number");
}

TEST(Tables, MarkersSurviveSinglePrecision) {
  const std::string grid = "ncols 3\nnrows 1\nxllcenter 0\nyllcenter 0\ncellsize 1\nNODATA_value ";
  for (const char* rest :
       {"-999.9\n-999.900024414", "-999.900024414\n-999.9", "9.96921e36\n9.969209968386869e36"})
    EXPECT_EQ(rowsOf(grid + rest + " -999.89 5"), "1 0 -999.89/-999.89; 2 0 5/5") << rest;
  for (const std::string marker : {"-9999.900390625", "1.701410009187828e38", "-3.4028235e38", "-3.40282e+38",
                                   "9.969209968386869e36", "-1.7976931348623157e308"}) {
    EXPECT_EQ(rowsOf("x,y,v\n0,0," + marker + "\n1,1,-999\n2,2,5\n3,3,6"),
              "0 0 -/nan; 1 1 -/nan; 2 2 -/5; 3 3 -/6")
        << marker;
  }
  EXPECT_EQ(rowsOf("x,y,v\n0,0,-88.80000305\n1,1,-88.81", {{}, {}, {-88.8}}), "0 0 -/nan; 1 1 -/-88.81");
}

TEST(Tables, MarksAreJudgedForEachColumn) {
  const std::string mixed = "x;y;depth\n1.5;2.25;3,5\n4.5;5.5;6,125\n";
  EXPECT_EQ(rowsOf(mixed) + warningsOf(mixed), "1.5 2.25 3.5/3.5; 4.5 5.5 6.125/6.125");
  expectMention(notesOf(mixed), "'depth' was read with a decimal comma");
  EXPECT_EQ(rowsOf("lon;lat;z;a\n10.123;54.321;3,5;1,5\n"), "10.123 54.321 3.5/1.5");
  expectMention(warningsOf("x;y;z;a\n1.5;2.5;3,5;1.234\n"), "'1.234' in 'a' was read as a fraction");
  expectMention(refusalOf(mixed + "7.5;8.5;deep\n"), "Line 4 has 'deep'");
  expectMention(refusalOf(mixed + "7.5;8.5;9.5\n"), "whose point or comma is in doubt");
  expectMention(refusalOf(mixed, {{{}, '.'}, {}, {}}), "Line 2 has '3,5'");
  expectMention(notesOf("x;y;z\n1;2;3,456\n"), "set DecimalMark to Point");
}

TEST(Tables, OtherRowsSettleThousands) {
  const std::string grouped = "x,y\n\"637,168\",1\n\"637,176.25\",2\n";
  EXPECT_EQ(readSurvey(grouped, {}).table.columns[0].numbers, (std::vector{637168.0, 637176.25}));
  expectMention(notesOf(grouped), "grouped thousands");
  EXPECT_EQ(rowsOf("x;y\n1.234,5;1\n1.236;2\n"), "1234.5 1 -/-; 1236 2 -/-");
  EXPECT_EQ(rowsOf("x\ty\n998.5\t1\n1,002\t2\n"), "998.5 1 -/-; 1002 2 -/-");
  expectMention(refusalOf("x\ty\n1.5\t1\n1,002\t2\n"), "Line 3 has '1,002'");
}

TEST(Tables, TotalsAreNoPoint) {
  const SurveyTable counted = readSurvey("site,x,y\na,1,2\nb,,4\nTotal,4,6\n", {});
  EXPECT_EQ(counted.rowsLeftOut, 2);
  EXPECT_EQ(counted.rowsWithoutPosition, 1);
  const std::string summed = "site,x,y\na,1,2\nb,3,4\nTotal,4,6\n";
  EXPECT_EQ(rowsOf(summed), "1 2 -/-; 3 4 -/-");
  expectMention(warningsOf(summed), "'Total', was left out");
  EXPECT_EQ(rowsOf("fraction,x,y\nTotal,1,2\nTotal,3,4\n"), "1 2 -/-; 3 4 -/-");
}

TEST(Tables, Lines) {
  EXPECT_EQ(rowsOf("0 0\n>\n> b 2 3\n1 1\n2 2\nNaN NaN\n3 3\n>7\n4 4\n>\n"),
            "|: 0 0 -/-|b 2 3: 1 1 -/-; 2 2 -/-|b 2 3: 3 3 -/-|7: 4 4 -/-");
  const SurveyOptions lines{{}, {}, {}, SurveyGeometry::Lines};
  EXPECT_EQ(rowsOf("x,y\n1,2\n3,4", lines), "|: 1 2 -/-; 3 4 -/-");
  EXPECT_EQ(rowsOf("line,x,y\n5,1,2\n5,3,4\n6,5,6", lines), "|5: 1 2 -/-; 3 4 -/-|6: 5 6 -/-");
  EXPECT_EQ(rowsOf(">\n1 2\n>\n3 4", {{}, {}, {}, SurveyGeometry::Points}), "1 2 -/-; 3 4 -/-");
}

TEST(Tables, AsciiGrids) {
  const std::string corner = "NCOLS 2\nNROWS 2\nXLLCORNER 10\nYLLCORNER 20\nCELLSIZE 2\n";
  const std::string expected = "11 23 1.5/1.5; 11 21 3/3; 13 21 4/4";
  EXPECT_EQ(rowsOf(corner + "1.5 -9999\n3 4\n"), expected);
  EXPECT_EQ(rowsOf(corner + "NODATA_value -3.4028234663852886e+38\n1,5 -3.402823e38 3\n4"), expected);
  EXPECT_EQ(rowsOf("ncols 2\nnrows 2\nxllcenter 11\nyllcenter 21\ndx 2\ndy 2\nnodata_value nan\n1.5 nan 3 4"),
            expected);
  expectMention(refusalOf(corner + "1 2 3"), "ends after 3");
  expectMention(refusalOf(corner + "1 2\n3 4\n5"), "Line 8 goes on");
  expectMention(refusalOf(corner + "1 2\nx 4"), "Line 7 of the grid has 'x'");
  expectMention(refusalOf("ncols 2\nnrows 2\n1 2 3 4"), "no cellsize");
  expectMention(refusalOf(corner + "ncols 1e9\n1"), "2e+09 cells; the limit is");
}

}  // namespace
}  // namespace simplex_splines
