#include <gtest/gtest.h>

#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/Text.h"
#include "Fuzz/Checks.h"

namespace simplex_splines {
namespace {

/// A file's name starts with that of its fuzzer, and ends in what has to become of it.
TEST(Fuzzing, FindingsStayMended) {
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(FUZZ_FINDINGS)) {
    const std::string name = file.path().filename().string();
    const auto check = startsWith(name, "table")       ? passesTableCheck
                       : startsWith(name, "drillhole") ? passesDrillholeCheck
                       : startsWith(name, "surface")   ? passesSurfaceCheck
                       : startsWith(name, "las")       ? passesLasCheck
                                                       : passesModelCheck;
    EXPECT_EQ(check(readFileBytes(file)), file.path().extension() == ".accepted") << file;
    ++count;
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace simplex_splines
