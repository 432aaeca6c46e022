#include "Core/Formats/Las/LasSamples.h"

namespace simplex_splines::las_samples {
namespace {

Columns expectedColumns(const Sample& sample) {
  Columns columns;
  const auto add = [&](const char* name, auto valueOf) {
    columns.push_back({name, {}});
    for (const SamplePoint& point : sample.points)
      columns.back().second.push_back(std::invoke(valueOf, point));
  };
  add("x", [](const SamplePoint& point) { return Sample::positionOf(point)[0]; });
  add("y", [](const SamplePoint& point) { return Sample::positionOf(point)[1]; });
  add("z", [](const SamplePoint& point) { return Sample::positionOf(point)[2]; });
  add("Classification", &SamplePoint::classification);
  add("Intensity", &SamplePoint::intensity);
  add("ReturnNumber", &SamplePoint::returnNumber);
  add("NumberOfReturns", &SamplePoint::returnCount);
  add("PointSourceId", &SamplePoint::source);
  if (sample.hasTime()) add("GpsTime", &SamplePoint::time);
  if (sample.hasColour()) {
    add("Red", &SamplePoint::red);
    add("Green", &SamplePoint::green);
    add("Blue", &SamplePoint::blue);
  }
  if (sample.hasInfrared()) add("Infrared", &SamplePoint::infrared);
  return columns;
}

Sample withClasses(const std::vector<int>& classes, int format = 6) {
  Sample sample(4, format, static_cast<int>(classes.size()));
  for (size_t i = 0; i < classes.size(); ++i) sample.points[i].classification = classes[i];
  return sample;
}

std::vector<double> classesRead(const Sample& sample, const std::string& classes) {
  return columnOf(read(sample.bytes(), classes), "Classification");
}

TEST(Las, ReadsEveryVersionAndFormat) {
  for (int minor = 0; minor <= 4; ++minor) {
    for (int format = 0; format <= std::array{1, 1, 3, 5, 10}[minor]; ++format) {
      const Sample sample(minor, format, 40);
      const LasPoints points = read(sample.bytes());
      SCOPED_TRACE(points.description);
      EXPECT_EQ(points.description, joinText("LAS 1.", minor, ", point format ", format));
      EXPECT_EQ(columnsOf(points), expectedColumns(sample));
      EXPECT_EQ(points.leftOut, 0);
      EXPECT_EQ(points.warnings, std::vector<std::string>());
    }
  }
}

TEST(Las, ReadsAFileOfSeveralBlocks) {
  Sample sample(4, 10, 40'000);
  for (size_t i = 0; i < sample.points.size(); i += 3) sample.points[i].classification = 5;
  const LasPoints points = read(sample.bytes());
  const auto isOther = [](const SamplePoint& point) { return point.classification != 2; };
  sample.points.erase(std::remove_if(sample.points.begin(), sample.points.end(), isOther),
                      sample.points.end());
  EXPECT_EQ(columnsOf(points), expectedColumns(sample));
}

TEST(Las, ReportsProgressAndCanBeAborted) {
  std::istringstream file(Sample(2, 0, 5).bytes());
  double last = 0;
  readLasFile(file, "", Ranks::alone(), Progress([&](double fraction) { return (last = fraction) >= 0; }));
  EXPECT_DOUBLE_EQ(last, 1);
  EXPECT_THROW(readLasFile(file, "", Ranks::alone(), Progress([](double) { return false; })), Aborted);
}

TEST(LasClasses, GroundIsTheDefault) {
  for (const int format : {1, 6}) {
    Sample sample = withClasses({1, 2, 5, 2, 2, 5}, format);
    sample.points[3].isWithheld = true;
    const LasPoints points = read(sample.bytes());
    EXPECT_EQ(columnOf(points, "GpsTime"), (std::vector{sample.points[1].time, sample.points[4].time}));
    EXPECT_EQ(points.leftOut, 4);
    EXPECT_TRUE(says(points.notes, "Took class 2 (ground, 2 points)."));
    EXPECT_TRUE(says(points.notes,
                     "class 1 (unclassified, 1 point) and class 5 (high vegetation, 2 points). Set Classes"));
    EXPECT_TRUE(says(points.notes, "1 point marked as withheld"));
    EXPECT_TRUE(points.warnings.empty());
  }
}

TEST(LasClasses, WithoutGroundAllAreTakenWithAWarning) {
  Sample sample = withClasses({1, 2, 7, 18});
  sample.points[1].isWithheld = true;
  EXPECT_EQ(classesRead(sample, ""), (std::vector<double>{1, 7, 18}));
  EXPECT_TRUE(says(read(sample.bytes()).warnings, "trees and roofs. They include noise: class 7"));
  EXPECT_FALSE(says(read(withClasses({1}).bytes()).warnings.at(0), "noise"));
  EXPECT_TRUE(read(sample.bytes(), "All").warnings.empty());
}

TEST(LasClasses, CanBeNamed) {
  const Sample sample = withClasses({0, 2, 9, 200});
  EXPECT_EQ(classesRead(sample, " all "), (std::vector<double>{0, 2, 9, 200}));
  EXPECT_EQ(classesRead(sample, "2,9"), (std::vector<double>{2, 9}));
  EXPECT_EQ(classesRead(sample, "200\t0, 3"), (std::vector<double>{0, 200}));
}

TEST(LasClasses, TakeAWholeByteInTheFirstVersion) {
  Sample sample(0, 0, 1);
  sample.points[0].classification = 200;
  EXPECT_EQ(classesRead(sample, "All"), std::vector<double>{200});
}

TEST(LasClasses, ABadChoiceIsRefusedWithThoseOfTheFile) {
  Sample sample = withClasses({40});
  for (const char* classes :
       {"ground", "40;9", "256", "-1", "40.0", ",", "All,40", "99999999999999999999999"})
    EXPECT_TRUE(says(refusalOf(sample.bytes(), classes), "such as 2,9. The file has class 40 (1 point)."))
        << classes;
  EXPECT_TRUE(says(refusalOf(sample.bytes(), "2"), "leaves no point. The file has class 40 (1 point)."));
  sample.points[0].isWithheld = true;
  EXPECT_TRUE(says(refusalOf(sample.bytes(), "All"), "withheld"));
}

TEST(LasRanks, ShareTheRecordsInOrderAndAgreeOnTheChoice) {
  // Only the last ranks see any ground, and 13 ranks are more than there are points.
  const std::string bytes = withClasses({1, 1, 5, 5, 1, 7, 1, 1, 2, 5, 2}).bytes();
  for (const char* classes : {"", "All", "5"}) {
    const LasPoints whole = read(bytes, classes);
    for (const int count : {2, 3, 13}) {
      const std::vector<LasPoints> parts = readOnRanks(count, bytes, classes);
      EXPECT_EQ(columnsOf(parts), columnsOf(whole));
      for (const LasPoints& part : parts) {
        EXPECT_LE(part.count, 11U / count + 1);
        EXPECT_EQ(std::tie(part.leftOut, part.notes, part.warnings),
                  std::tie(whole.leftOut, whole.notes, whole.warnings));
      }
    }
  }
}

TEST(LasSystem, ComesFromRecordsBeforeAndAfterThePoints) {
  Sample sample(4, 6, 3);
  const std::string keys("\1\0\1\0\0\0\0\0", 8);
  sample.vlrs = {{"LASF_Projection", 34735, keys},
                 {"LASF_Projection", 34736, packed(0.5)},
                 {"LASF_Projection", 34737, "a|"},
                 {"somebody else", 34737, "b|"}};
  sample.evlrs = {{"LASF_Spec", 65535, std::string(70'000, 'w')},
                  {"LASF_Projection", 2112, padded("WKT", 8)}};
  const LasPoints points = read(sample.bytes());
  EXPECT_EQ(points.system.wkt, "WKT");
  EXPECT_EQ(points.system.geoKeyDirectory, keys);
  EXPECT_EQ(points.system.geoDoubleParameters, packed(0.5));
  EXPECT_EQ(points.system.geoAsciiParameters, "a|");
  EXPECT_TRUE(points.system.prefersWkt);
  EXPECT_TRUE(points.warnings.empty());
  EXPECT_FALSE(read(Sample(4, 1, 1).bytes()).system.prefersWkt);

  sample.vlrs.push_back({"LASF_Projection", 2112, "older"});
  EXPECT_EQ(read(sample.bytes()).system.wkt, "WKT");
  EXPECT_TRUE(says(read(sample.bytes()).warnings, "differing variable-length records 2112"));
}

TEST(LasSystem, DamagedRecordsAreAWarning) {
  Sample sample(4, 6, 3);
  sample.vlrs = sample.evlrs = {{"LASF_Projection", 2112, "WKT"}};
  const std::string bytes = sample.bytes();
  EXPECT_TRUE(says(read(patched(bytes, 100, ~0U)).warnings, "before the points are damaged"));
  EXPECT_TRUE(
      says(read(patched<std::uint16_t>(bytes, 375 + 20, 4)).warnings, "before the points are damaged"));
  EXPECT_TRUE(says(read(bytes.substr(0, bytes.size() - 1)).warnings, "after the points are damaged"));
  EXPECT_TRUE(says(read(patched(bytes, 235, ~std::uint64_t{0})).warnings, "after the points are damaged"));
}

TEST(LasHeader, ImpossibleFieldsAreRefused) {
  const std::string bytes = Sample(4, 6, 5).bytes();
  EXPECT_TRUE(says(refusalOf("x,y,z\n"), "LASF"));
  EXPECT_TRUE(says(refusalOf(bytes.substr(0, 100)), "ends within its header"));
  EXPECT_TRUE(says(refusalOf(bytes.substr(0, 300)), "ends within its header"));
  EXPECT_TRUE(says(refusalOf(patched(bytes, 24, '\2')), "LAS 2.4"));
  EXPECT_TRUE(says(refusalOf(patched(bytes, 25, '\5')), "LAS 1.5"));
  EXPECT_TRUE(says(refusalOf(patched<std::uint16_t>(bytes, 94, 227)), "at least 375"));
  EXPECT_TRUE(says(refusalOf(patched(bytes, 96, 374)), "within the header"));
  EXPECT_TRUE(says(refusalOf(patched(bytes, 96, 9999)), "has only 525 bytes"));
  EXPECT_TRUE(says(refusalOf(patched<char>(bytes, 104, 11)), "point format 11"));
  EXPECT_TRUE(says(refusalOf(patched<std::uint16_t>(bytes, 105, 29)), "format 6 needs 30"));
  for (const double scale : {0.0, 1e-300, 1e300, HUGE_VAL, std::nan("")})
    EXPECT_TRUE(says(refusalOf(patched(bytes, 139, scale)), "gives y the scale")) << scale;
  EXPECT_TRUE(says(refusalOf(patched(bytes, 171, HUGE_VAL)), "and the offset inf"));
}

TEST(LasHeader, TheCountIsCheckedAgainstTheSize) {
  Sample sample(4, 6, 5);
  const auto withCount = [&](std::uint64_t count) { return patched(sample.bytes(), 247, count); };
  EXPECT_TRUE(says(refusalOf(withCount(~std::uint64_t{0})), "holds only 5"));
  EXPECT_TRUE(says(refusalOf(withCount(0)), "counts no points, although data follow"));
  EXPECT_TRUE(says(refusalOf(Sample(2, 0, 0).bytes()), "holds no points"));
  EXPECT_TRUE(says(read(withCount(4)).warnings, "room for 5 points, but its header counts 4"));
  sample.evlrs = {{"other", 1, std::string(100, 'e')}};
  EXPECT_TRUE(says(refusalOf(withCount(6)), "promises 6 points, but it holds only 5"));
}

TEST(LasHeader, WaveformsAreNotPoints) {
  const std::string bytes = Sample(3, 4, 5).bytes();
  const std::string withWaves = patched<std::uint64_t>(bytes, 227, bytes.size()) + std::string(200, 'w');
  EXPECT_TRUE(read(withWaves).warnings.empty());
  EXPECT_TRUE(says(refusalOf(patched(withWaves, 107, 6)), "holds only 5"));
}

TEST(LasHeader, TheSizeDecidesBetweenTwoCounts) {
  const auto withCounts = [](std::uint32_t legacy, std::uint64_t wide) {
    return patched(patched(Sample(4, 1, 5).bytes(), 107, legacy), 247, wide);
  };
  for (const std::string& bytes : {withCounts(5, 0), withCounts(5, 3), withCounts(9, 5)})
    EXPECT_TRUE(says(read(bytes).warnings, ". 5 were read."));
  EXPECT_TRUE(says(refusalOf(withCounts(3, 4)), "two numbers of points, 3 and 4"));
}

TEST(LasHeader, EveryTruncationIsRefused) {
  const std::string bytes = Sample(4, 6, 2).bytes();
  for (size_t size = 0; size < bytes.size(); ++size) EXPECT_NE(refusalOf(bytes.substr(0, size)), "") << size;
}

TEST(LasHeader, PointsOutsideItsBoundsAreAWarning) {
  EXPECT_TRUE(says(read(patched(Sample(2, 0, 9).bytes(), 147, 1.0)).warnings, " in z, but the header gives"));
}

}  // namespace
}  // namespace simplex_splines::las_samples
