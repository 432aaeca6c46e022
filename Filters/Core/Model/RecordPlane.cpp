#include "Model/RecordPlane.h"

#include "Model/RecordGeometry.h"

namespace simplex_splines {
namespace {

constexpr Index formatWithPlane = 4;
constexpr Index numbersOfPlane = 5;

/// An edge is curved in degrees. Steps of this share of the domain miss about a millionth of its bulge.
constexpr double edgeStepInDomains = 1e-3;

/// The triangles of a 2D domain, or the faces of a 3D one's cells seen from above.
template <int Dim>
std::vector<Corners<2>> trianglesInPlan(const ModelRecord& record) {
  const Frame<Dim> frame = readFrame<Dim>(record);
  const Mesh<Dim> mesh = readMesh<Dim>(record, "Domain");
  const auto inPlan = [&](const std::array<Index, 3>& ids) {
    Corners<2> corners;
    for (int k = 0; k < 3; ++k) corners[k] = frame.toUser(mesh.vertices[ids[k]]).template head<2>();
    return corners;
  };
  std::vector<Corners<2>> triangles;
  if constexpr (Dim == 2) {
    for (const Cell<2>& cell : mesh.cells) triangles.push_back(inPlan(cell));
  } else {
    for (const auto [cell, side] : boundarySides(Adjacency<3>(mesh)))
      triangles.push_back(inPlan(without(mesh.cells[cell], side)));
  }
  return triangles;
}

bool holdsPlace(const Corners<2>& triangle, const Point<2>& place) {
  const double whole = determinant<2>(triangle);
  for (int k = 0; k < 3; ++k) {
    if (whole * determinant<2>({triangle[k], triangle[(k + 1) % 3], place}) < 0) return false;
  }
  return whole != 0;
}

Box<2> boundsInDegrees(const std::vector<Corners<2>>& triangles, double size, const EqualAreaPlane& plane) {
  const double middle = plane.definition().middleLongitude;
  Box<2> box;
  const auto goAround = [&](double latitude) {
    box.extend(Point<2>(middle - 180, latitude)).extend(Point<2>(middle + 180, latitude));
  };
  const std::array<Point<2>, 2> poles{plane.toPlane({0, -90}), plane.toPlane({0, 90})};
  // An edge that two triangles of a sheet share lies inside, and sets no bound.
  std::map<std::array<double, 4>, int> turns;
  for (const Corners<2>& triangle : triangles) {
    for (const int pole : {0, 1}) {
      if (holdsPlace(triangle, poles[pole])) goAround(pole == 0 ? -90 : 90);
    }
    const bool isReversed = determinant<2>(triangle) < 0;
    for (int k = 0; k < 3; ++k) {
      const Point<2>& a = triangle[k];
      const Point<2>& b = triangle[(k + 1) % 3];
      const std::array<double, 4> forward{a.x(), a.y(), b.x(), b.y()};
      const std::array<double, 4> backward{b.x(), b.y(), a.x(), a.y()};
      turns[std::min(forward, backward)] += (forward < backward) != isReversed ? 1 : -1;
    }
  }
  for (const auto& [ends, turn] : turns) {
    if (turn == 0) continue;
    const Point<2> from(ends[0], ends[1]);
    const Point<2> along = Point<2>(ends[2], ends[3]) - from;
    const int steps =
        static_cast<int>(std::clamp(along.norm() / size / edgeStepInDomains, 1.0, 1 / edgeStepInDomains));
    Point<2> previous = plane.toDegrees(from);
    for (int step = 0; step <= steps; ++step) {
      const Point<2> degrees = plane.toDegrees(from + along * step / steps);
      box.extend(degrees);
      if (std::abs(degrees.x() - std::exchange(previous, degrees).x()) > 180) goAround(degrees.y());
    }
  }
  return box;
}

}  // namespace

void writePlane(ModelRecord& record, const EqualAreaPlane& plane) {
  const auto [longitude, latitude, radius, flattening, middle] = plane.definition();
  record.entries["Projection"] = {numbersOfPlane,
                                  std::vector{longitude, latitude, radius, flattening, middle}};
  record.formatVersion = std::max(record.formatVersion, formatWithPlane);
}

std::optional<EqualAreaPlane> readPlane(const ModelRecord& record) {
  if (record.entries.count("Projection") == 0) return std::nullopt;
  const std::vector<double>& numbers = record.table<double>("Projection", numbersOfPlane);
  if (numbers.size() != numbersOfPlane) ModelRecord::damaged("Projection is not one row");
  return reportingDamage([&] {
    return EqualAreaPlane({numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]});
  });
}

ModelExtent extentForUser(const ModelRecord& record) {
  ModelExtent extent = Model::extentOf(record);
  const std::optional<EqualAreaPlane> plane = readPlane(record);
  if (!plane) return extent;
  std::array<double, 6>& bounds = extent.bounds;
  const double size = std::max(bounds[1] - bounds[0], bounds[3] - bounds[2]);
  if (!(size > 0 && std::isfinite(size))) ModelRecord::damaged("its domain has no extent");
  const Box<2> box = boundsInDegrees(
      extent.dimension == 2 ? trianglesInPlan<2>(record) : trianglesInPlan<3>(record), size, *plane);
  for (size_t axis = 0; axis < 2; ++axis) {
    bounds[2 * axis] = box.min()[static_cast<Eigen::Index>(axis)];
    bounds[2 * axis + 1] = box.max()[static_cast<Eigen::Index>(axis)];
  }
  return extent;
}

}  // namespace simplex_splines
