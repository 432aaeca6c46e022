#pragma once

#include <random>

#include "Geometry/Bisection.h"
#include "Geometry/Lattice.h"

namespace simplex_splines {

/// Seeded numbers that are the same with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  /// A standard Gaussian, by the method of Box and Muller.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * M_PI * uniform());
  }
  Index below(Index count) { return static_cast<Index>(engine_() % count); }

  template <int Dim>
  Point<Dim> point() {
    Point<Dim> p;
    for (double& x : p) x = uniform();
    return p;
  }

  template <int Dim>
  Points<Dim> points(Index count) {
    Points<Dim> all(count);
    for (Point<Dim>& p : all) p = point<Dim>();
    return all;
  }

  /// A point in the hull of the first `count` of these.
  template <class PointList>
  typename PointList::value_type between(const PointList& corners, size_t count) {
    typename PointList::value_type p = corners[0];
    for (size_t k = 1; k < count; ++k) p += uniform(0.05, 0.7) * (corners[k] - p);
    return p;
  }

  Eigen::VectorXd vector(Index size) {
    Eigen::VectorXd values(size);
    for (double& x : values) x = uniform(-1, 1);
    return values;
  }

 private:
  std::mt19937_64 engine_;
};

/// Evenly spaced tracks along x in the unit square, one after the other.
inline Points<2> parallelTracks(int trackCount, int pointsOnTrack) {
  Points<2> points;
  for (int track = 0; track < trackCount; ++track) {
    for (int k = 0; k < pointsOnTrack; ++k)
      points.emplace_back((k + 0.5) / pointsOnTrack, (track + 0.5) / trackCount);
  }
  return points;
}

template <int Dim>
Mesh<Dim> unitBox(int bricks) {
  std::array<int, Dim> counts{};
  counts.fill(bricks);
  return boxMesh<Dim>({Point<Dim>::Zero(), Point<Dim>::Ones()}, counts);
}

/// The unit box less a hole (in 3D a cavity) and a corner. Its walls lie on multiples of 1/5.
template <int Dim>
bool inHoledShape(const Point<Dim>& p) {
  const bool inHole = (p.array() > 0.2 && p.array() < 0.4).all();
  const bool inNotch = p.x() > 0.6 && p.y() > 0.6;
  return !inHole && !inNotch;
}

template <int Dim>
Mesh<Dim> cellsWhere(const Mesh<Dim>& mesh, bool (*holds)(const Point<Dim>&)) {
  Flags kept;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    kept.push_back(static_cast<char>(holds(centroid(mesh.corners(cell)))));
  return selectCells(mesh, kept).mesh;
}

/// That shape on bricks of side 1 / (5 * fineness).
template <int Dim>
Mesh<Dim> holedMesh(int fineness = 1) {
  return cellsWhere(unitBox<Dim>(5 * fineness), inHoledShape<Dim>);
}

/// That shape with its vertices shaken, and graded towards one place.
template <int Dim>
Mesh<Dim> irregularHoledMesh(Random& random) {
  Mesh<Dim> mesh = holedMesh<Dim>();
  for (Point<Dim>& p : mesh.vertices) p += 0.05 * (random.point<Dim>() - Point<Dim>::Constant(0.5));
  const Index cell = random.below(mesh.cellCount());
  return bisectCells(bisectCells(mesh, {cell}, 2), {cell}, 2);
}

template <int Dim>
double franke(const Point<Dim>& p) {
  const double x = 9 * p[0];
  const double y = 9 * p[1];
  const auto square = [](double t) { return t * t; };
  return 0.75 * std::exp(-(square(x - 2) + square(y - 2)) / 4) +
         0.75 * std::exp(-square(x + 1) / 49 - (y + 1) / 10) +
         0.5 * std::exp(-(square(x - 7) + square(y - 3)) / 4) -
         0.2 * std::exp(-square(x - 4) - square(y - 7));
}

}  // namespace simplex_splines
