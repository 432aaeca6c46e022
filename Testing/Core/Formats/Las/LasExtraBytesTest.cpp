#include <limits>
#include "Core/Formats/Las/LasSamples.h"

namespace simplex_splines::las_samples {
namespace {

struct Descriptor {
  std::uint8_t type = 1;
  std::string name = "a";
  std::uint8_t options = 0;
  std::string noData{}, scales{}, offsets{};
};
constexpr std::uint8_t hasNoData = 1, hasScale = 8, hasOffset = 16;

/// A point for each of the `extras`.
LasPoints readExtras(const std::vector<Descriptor>& descriptors, const std::vector<std::string>& extras) {
  Sample sample(4, 0, static_cast<int>(extras.size()));
  for (size_t i = 0; i < extras.size(); ++i) sample.points[i].extra = extras[i];
  std::string payload;
  for (const Descriptor& one : descriptors) {
    payload += padded("", 2) + packed(one.type, one.options) + padded(one.name, 32) + "four";
    payload += padded(one.noData, 72) + padded(one.scales, 24) + padded(one.offsets, 24) + padded("", 32);
  }
  sample.vlrs = {{"LASF_Spec", 4, payload}};
  return read(sample.bytes());
}

std::vector<std::string> extraNamesOf(const LasPoints& points) {
  constexpr size_t standardAttributes = 5;
  std::vector<std::string> names;
  for (size_t i = standardAttributes; i < points.attributes.size(); ++i)
    names.push_back(points.attributes[i].name);
  return names;
}

template <class Stored, class Widest>
void expectExtraType(std::uint8_t type) {
  SCOPED_TRACE(int{type});
  const Stored low = std::numeric_limits<Stored>::lowest(), high = std::numeric_limits<Stored>::max();
  const auto marker = static_cast<Widest>(std::is_signed_v<Stored> ? -99.9 : 99.9);
  const std::vector<std::string> extras{packed(low), packed(high), packed(static_cast<Stored>(marker))};
  Descriptor descriptor{type, "a", 0, packed(marker), packed(0.5), packed(7.0)};
  EXPECT_EQ(columnOf(readExtras({descriptor}, extras), "a"),
            (std::vector{static_cast<double>(low), static_cast<double>(high),
                         static_cast<double>(static_cast<Stored>(marker))}));
  descriptor.options = hasNoData | hasScale | hasOffset;
  const std::vector<double> values = columnOf(readExtras({descriptor}, extras), "a");
  EXPECT_EQ(values[0], 0.5 * static_cast<double>(low) + 7);
  EXPECT_EQ(values[1], 0.5 * static_cast<double>(high) + 7);
  EXPECT_TRUE(std::isnan(values[2]));
}

TEST(LasExtraBytes, EveryTypeWithScaleOffsetAndNoData) {
  expectExtraType<std::uint8_t, std::uint64_t>(1);
  expectExtraType<std::int8_t, std::int64_t>(2);
  expectExtraType<std::uint16_t, std::uint64_t>(3);
  expectExtraType<std::int16_t, std::int64_t>(4);
  expectExtraType<std::uint32_t, std::uint64_t>(5);
  expectExtraType<std::int32_t, std::int64_t>(6);
  expectExtraType<std::uint64_t, std::uint64_t>(7);
  expectExtraType<std::int64_t, std::int64_t>(8);
  expectExtraType<float, double>(9);
  expectExtraType<double, double>(10);
}

TEST(LasExtraBytes, AMarkerOutsideTheTypeMarksNothing) {
  const Descriptor descriptor{1, "a", hasNoData, packed<std::uint64_t>(256 + 5)};
  EXPECT_EQ(columnOf(readExtras({descriptor}, {"\5"}), "a"), std::vector{5.0});
}

TEST(LasExtraBytes, ArraysAreSplitAndUndocumentedBytesSkipped) {
  const LasPoints points = readExtras(
      {{0, "blob", 3}, {12, "pair", hasScale, "", packed(2.0, 10.0)}, {21, "rgb"}}, {"???\1\xFF\3\4\5??"});
  EXPECT_EQ(extraNamesOf(points), (std::vector<std::string>{"pair_1", "pair_2", "rgb_1", "rgb_2", "rgb_3"}));
  EXPECT_EQ(columnOf(points, "pair_2"), std::vector{-10.0});
  EXPECT_EQ(columnOf(points, "rgb_3"), std::vector{5.0});
  EXPECT_TRUE(says(points.notes, "Skipped 5 extra bytes"));
}

TEST(LasExtraBytes, NamesAreMadeUsable) {
  std::vector<Descriptor> descriptors;
  for (const char* name :
       {"Z", "intensity", "", "a", "a_2", "a", "H\xF6he", "Höhe", " b\nc\x7F", "\xED\xA0\x80"})
    descriptors.push_back({1, name});
  EXPECT_EQ(extraNamesOf(readExtras(descriptors, {std::string(descriptors.size(), 'v')})),
            (std::vector<std::string>{"Z_2", "intensity_2", "Extra", "a", "a_2", "a_3", "Höhe", "Höhe_2",
                                      "b c", "í"}));
}

TEST(LasExtraBytes, UnusableDescriptorsAreAWarning) {
  const auto expectSkipped = [](const Descriptor& bad, const char* words) {
    const LasPoints points = readExtras({{1, "good"}, bad}, {"vv"});
    EXPECT_EQ(extraNamesOf(points), std::vector<std::string>{"good"});
    EXPECT_TRUE(says(points.warnings, words));
  };
  expectSkipped({31}, "unknown type");
  expectSkipped({3}, "does not fit");
  expectSkipped({1, "a", hasScale}, "its scale is 0");
  Sample sample(4, 0, 1);
  sample.vlrs = {{"LASF_Spec", 4, "short"}};
  EXPECT_TRUE(says(read(sample.bytes()).warnings, "extra bytes is damaged"));
}

}  // namespace
}  // namespace simplex_splines::las_samples
