#pragma once

// Writes points, lines or outlines as GeoPackage, GeoJSON, shapefile or DXF.

#include <array>
#include <variant>
#include <vector>

#include "Gis/CoordinateSystem.h"

namespace simplex_splines {

/// In the order of the writers' property Format.
enum class VectorFormat { GeoPackage, GeoJson, Shapefile, Dxf };

struct VectorLayer {
  enum class Kind { Points, Lines, Rings };
  using Shape = std::vector<std::array<double, 3>>;

  /// A value for each shape. NaN is written as NULL.
  struct Field {
    std::string name;
    std::variant<std::vector<double>, std::vector<std::string>> values;
    bool isWhole = false;
  };

  Kind kind = Kind::Lines;
  /// Rings are closed and have no fields. Every second one inwards is a hole.
  std::vector<Shape> shapes;
  std::vector<Field> fields;
  CoordinateSystem system;
};

/// Returns warnings for the user.
std::vector<std::string> writeVectorFile(const std::string& name, VectorFormat format,
                                         const VectorLayer& layer);

}  // namespace simplex_splines
