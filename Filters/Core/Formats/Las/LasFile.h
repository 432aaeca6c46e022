#pragma once

// The entry point for reading a lidar point cloud in the ASPRS LAS format, versions 1.0 to 1.4, or in its
// compressed form LAZ. It scales the coordinates, keeps the points of the chosen classes, and passes on the
// records of the coordinate system as they are. Its refusals do not name the file.

#include <cstdint>
#include <filesystem>
#include <istream>
#include <memory>
#include <string>
#include <variant>
#include <vector>
#include "Support/Progress.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Allocated with new[], so that VTK can take it over without a copy.
template <class Number>
using LasBuffer = std::unique_ptr<Number[]>;

/// One number for each point.
struct LasAttribute {
  std::string name;
  std::variant<LasBuffer<std::uint8_t>, LasBuffer<std::uint16_t>, LasBuffer<double>> values;
};

/// The records of the coordinate system. Each is empty if the file lacks it.
struct LasSystem {
  std::string wkt;
  /// The raw, little-endian payloads of the GeoTIFF records 34735, 34736 and 34737.
  std::string geoKeyDirectory, geoDoubleParameters, geoAsciiParameters;
  bool prefersWkt = false;  ///< the header's WKT bit
};

struct LasPoints {
  size_t count = 0;             ///< the points that this rank has kept
  LasBuffer<double> positions;  ///< x, y and z of each
  /// The same names and types on every rank: Classification, Intensity, ReturnNumber, NumberOfReturns and
  /// PointSourceId; GpsTime, Red, Green, Blue and Infrared where the format has them; and the extra bytes, as
  /// doubles with NaN for no data. The names are printable UTF-8, distinct, and none is x, y or z.
  std::vector<LasAttribute> attributes;
  LasSystem system;
  std::int64_t leftOut = 0;           ///< the points of all ranks that are withheld or of other classes
  std::string description;            ///< such as "LAS 1.4, point format 6"
  std::vector<std::string> notes;     ///< the choices that were made, the same on all ranks
  std::vector<std::string> warnings;  ///< the same on all ranks
};

/// Whether the file can be read and starts with the signature of LAS and LAZ.
bool startsLikeLas(const std::filesystem::path& path);

/// Each rank reads a contiguous part of the records, in the order of the ranks. Withheld points are never
/// kept. `classes` is "All", or numbers between commas or blanks such as "2,9". If it is empty, the ground
/// (class 2) is taken, or all classes if there is no ground. A choice that leaves no point is refused.
LasPoints readLasFile(const std::filesystem::path& path, const std::string& classes, Ranks& ranks,
                      const Progress& progress);

/// The same from a stream that holds the whole file and can seek.
LasPoints readLasFile(std::istream& file, const std::string& classes, Ranks& ranks, const Progress& progress);

}  // namespace simplex_splines
