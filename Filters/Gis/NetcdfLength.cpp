#include "Gis/NetcdfLength.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <vector>

#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Walks the header of the formats CDF-1, CDF-2 and CDF-5. Sizes are doubles, which cannot overflow.
class ClassicHeader {
 public:
  ClassicHeader(std::istream& file, char version)
      : file_(file), countBytes_(version == 5 ? 8 : 4), offsetBytes_(version == 1 ? 4 : 8) {}

  double promisedSize() {
    const double records = count();
    std::vector<double> dimensions;
    forEachEntry([&] { dimensions.push_back(count()); });
    skipAttributes();
    double endOfFixed = 0;
    double endOfFirstRecord = 0;
    std::vector<double> recordParts;
    forEachEntry([&] {
      const auto [values, isInRecord] = shape(dimensions);
      skipAttributes();
      const double size = values * sizeOfType();
      count();
      double& end = isInRecord ? endOfFirstRecord : endOfFixed;
      end = std::max(end, number(offsetBytes_) + size);
      if (isInRecord) recordParts.push_back(size);
    });
    // A file that was streamed does not count its records.
    if (records == 0 || records >= std::exp2(8 * countBytes_) - 1) return endOfFixed;
    double recordSize = 0;
    for (const double part : recordParts) recordSize += recordParts.size() == 1 ? part : padded(part);
    return std::max(endOfFixed, endOfFirstRecord + (records - 1) * recordSize);
  }

 private:
  static double padded(double bytes) { return 4 * std::ceil(bytes / 4); }

  /// A loop over a larger count than this meets the end of the file first.
  static size_t whole(double count) { return static_cast<size_t>(std::min(count, 1e15)); }

  double number(int bytes) {
    double value = 0;
    for (int i = 0; i < bytes; ++i) value = 256 * value + file_.get();
    if (!file_) refuse("It is cut off within its header.");
    return value;
  }

  double count() { return number(countBytes_); }

  void skip(double bytes) {
    for (size_t words = whole(padded(bytes) / 4); words > 0; --words) number(4);
  }

  double sizeOfType() {
    constexpr std::array<double, 12> sizes{0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    const auto type = static_cast<size_t>(number(4));
    return type < sizes.size() ? sizes[type] : 0;
  }

  /// A list has a tag and a length, and each of its entries starts with a name.
  template <class Read>
  void forEachEntry(const Read& readRest) {
    number(4);
    for (size_t entries = whole(count()); entries > 0; --entries) {
      skip(count());
      readRest();
    }
  }

  void skipAttributes() {
    forEachEntry([&] {
      const double size = sizeOfType();
      skip(size * count());
    });
  }

  /// The number of a variable's values, and whether each record has that many. The records' dimension has
  /// length 0.
  std::pair<double, bool> shape(const std::vector<double>& dimensions) {
    std::pair<double, bool> result{1, false};
    for (size_t rank = whole(count()); rank > 0; --rank) {
      const double id = count();
      if (id >= static_cast<double>(dimensions.size())) refuse("Its header is damaged.");
      const double length = dimensions[static_cast<size_t>(id)];
      result = {result.first * std::max(1.0, length), result.second || length == 0};
    }
    return result;
  }

  std::istream& file_;
  int countBytes_;
  int offsetBytes_;
};

}  // namespace

void requireWholeNetcdf(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::array<char, 4> magic{};
  if (!file.read(magic.data(), magic.size()) || std::string_view(magic.data(), 3) != "CDF") return;
  const double promised = ClassicHeader(file, magic[3]).promisedSize();
  const auto size = static_cast<double>(std::filesystem::file_size(path));
  if (size < promised)
    refuse("It is cut off: it has ", std::setprecision(15), size, " of its ", promised, " bytes.");
}

}  // namespace simplex_splines
