#include <cstdlib>
#include <fstream>
#include "Core/Formats/Las/LasSamples.h"

namespace simplex_splines::las_samples {
namespace {

/// Files from the tests of laspy, which other programs have written.
class LasPublishedFiles : public testing::Test {
 protected:
  void SetUp() override {
    const char* data = std::getenv("SIMPLEX_SPLINES_DATA");
    folder = std::filesystem::path(data != nullptr ? data : DEFAULT_SHARED_DATA) / ".." / "files" / "las";
    if (!std::filesystem::exists(folder)) GTEST_SKIP() << folder << " is absent.";
  }

  LasPoints open(const std::string& name, const std::string& classes = "All") const {
    return readLasFile(folder / name, classes, Ranks::alone(), {});
  }

  std::string bytesOf(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(folder / name, std::ios::binary).rdbuf();
    return bytes.str();
  }

  std::filesystem::path folder;
};

TEST_F(LasPublishedFiles, AgreeWithTheBoundsAndReturnsInTheirHeaders) {
  for (const char* name :
       {"1_4_w_evlr.las", "autzen.las", "extrabytes.las", "file_with_both_wkt_and_geotiff_vlrs.las",
        "simple.las", "simple1_1.las", "test1_4.las", "vegetation_1_3.las"}) {
    SCOPED_TRACE(name);
    EXPECT_TRUE(startsLikeLas(folder / name));
    const std::string bytes = bytesOf(name);
    const LasPoints points = open(name);
    EXPECT_EQ(points.warnings, std::vector<std::string>());
    const Columns columns = columnsOf(points);
    for (size_t axis = 0; axis < 3; ++axis) {
      const auto [low, high] = std::minmax_element(columns[axis].second.begin(), columns[axis].second.end());
      EXPECT_NEAR(*high, numberAt<double>(bytes, 179 + 16 * axis), 1e-5);
      EXPECT_NEAR(*low, numberAt<double>(bytes, 187 + 16 * axis), 1e-5);
    }
    const std::vector<double> returns = columnOf(points, "ReturnNumber");
    for (int i = 0; i < 5; ++i) {
      EXPECT_EQ(std::count(returns.begin(), returns.end(), i + 1),
                bytes[25] == 4 ? numberAt<std::int64_t>(bytes, 255 + 8 * i)
                               : numberAt<std::int32_t>(bytes, 111 + 4 * i));
    }
  }
}

TEST_F(LasPublishedFiles, BoundsThatWereNotScaledAreAWarning) {
  const LasPoints points = open("simple1_3.las");
  EXPECT_EQ(points.count, 999U);
  ASSERT_EQ(points.warnings.size(), 1U);
  EXPECT_TRUE(says(points.warnings, "-235434.519 to -234935.841 in x, but the header gives -235434519"));
}

TEST_F(LasPublishedFiles, ExtraBytesRepeatTheStandardFields) {
  const LasPoints points = open("extrabytes.las");
  EXPECT_EQ(columnOf(points, "Colors_1"), columnOf(points, "Red"));
  EXPECT_EQ(columnOf(points, "Colors_3"), columnOf(points, "Blue"));
  EXPECT_EQ(columnOf(points, "Flags_1"), columnOf(points, "ReturnNumber"));
  EXPECT_EQ(columnOf(points, "Flags_2"), columnOf(points, "NumberOfReturns"));
  EXPECT_EQ(columnOf(points, "Intensity_2"), columnOf(points, "Intensity"));
  EXPECT_NEAR(columnOf(points, "Time").back(), columnOf(points, "GpsTime").back(), 1);
}

TEST_F(LasPublishedFiles, HaveGroundAndSystems) {
  const LasPoints both = open("file_with_both_wkt_and_geotiff_vlrs.las", "");
  EXPECT_EQ(both.count, 9808U);
  EXPECT_TRUE(both.system.prefersWkt);
  EXPECT_TRUE(says(both.system.wkt, "PROJCS["));
  EXPECT_EQ(both.system.geoKeyDirectory.size(), 112U);
  EXPECT_TRUE(says(open("vegetation_1_3.las", "").warnings, "no ground class"));
}

TEST_F(LasPublishedFiles, LazEqualsLasOrIsRefused) {
#ifdef SIMPLEX_SPLINES_HAS_LASZIP
  EXPECT_EQ(columnsOf(open("simple.laz")), columnsOf(open("simple.las")));
  EXPECT_EQ(columnsOf(readOnRanks(3, bytesOf("simple.laz"))), columnsOf(open("simple.las", "")));
#else
  EXPECT_TRUE(says(refusalOf(bytesOf("simple.laz")), "no LASzip"));
#endif
}

TEST(Las, WhatIsNoFileIsRefused) {
  for (const std::filesystem::path path : {testing::TempDir(), testing::TempDir() + "absent/absent.las"}) {
    EXPECT_FALSE(startsLikeLas(path));
    EXPECT_THROW(readLasFile(path, "", Ranks::alone(), {}), InputError);
  }
}

}  // namespace
}  // namespace simplex_splines::las_samples
