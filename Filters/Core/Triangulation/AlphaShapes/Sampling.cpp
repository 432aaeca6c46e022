#include "Triangulation/AlphaShapes/Sampling.h"

#include "Support/Parallel.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// The cells around a vertex are even if their radii differ by at most this factor. Set by judgement: those
/// between cross sections do, and most of those between random points do not.
constexpr double mostRatioOfEvenRadii = 2;
/// A neighbour is close within this multiple of the distance to the nearest. Set by judgement, between the
/// side and the diagonal of a square.
constexpr double closeInNearestDistances = 1.3;
/// The spacing over the distance to the nearest point is 0.7 for a square lattice and about 1.4 for random
/// points. Above this, lines are three times as far apart as the points on them.
constexpr double leastSpacingRatioOfLines = 1.65;

/// For each vertex that even cells surround, their largest radius. It is infinite for the others.
template <int Dim>
std::vector<double> evenRadiiAround(const CellSelection<Dim>& shape, const std::vector<double>& radius) {
  std::vector<double> radii(shape.mesh.vertices.size(), infinity);
  for (Index vertex = 0; vertex < shape.mesh.vertexCount(); ++vertex) {
    Box<1> range;
    for (const Index cell : shape.adjacency.stars[vertex]) range.extend(Point<1>(radius[cell]));
    if (!range.isEmpty() && range.max()[0] <= mostRatioOfEvenRadii * range.min()[0])
      radii[vertex] = range.max()[0];
  }
  for (const auto [cell, side] : boundarySides(shape.adjacency)) {
    for (const Index vertex : without(shape.mesh.cells[cell], side)) radii[vertex] = infinity;
  }
  return radii;
}

}  // namespace

template <int Dim>
Sampling samplingOf(const CellSelection<Dim>& shape, const std::vector<double>& radius) {
  const Mesh<Dim>& mesh = shape.mesh;
  const std::vector<double> evenRadii = evenRadiiAround(shape, radius);
  std::vector<double> spacings(mesh.vertices.size());
  std::vector<double> ratios(mesh.vertices.size());
  constexpr Index grainSize = 1024;
  parallelRanges(mesh.vertexCount(), grainSize, [&](Index begin, Index end) {
    std::vector<double> around;
    std::vector<std::pair<double, Index>> neighbours;
    for (Index vertex = begin; vertex < end; ++vertex) {
      around.clear();
      neighbours.clear();
      for (const Index cell : shape.adjacency.stars[vertex]) {
        if (std::isfinite(radius[cell])) around.push_back(radius[cell]);
        for (const Index other : without(mesh.cells[cell], positionOf(mesh.cells[cell], vertex)))
          neighbours.emplace_back((mesh.vertices[other] - mesh.vertices[vertex]).norm(), other);
      }
      if (around.empty()) continue;
      double& spacing = spacings[vertex] = quantileOf(around, 0.5);
      const double nearest = std::min_element(neighbours.begin(), neighbours.end())->first;
      // At the end of a cross section, most cells may span the bay beside it. Its neighbour on the section
      // knows better.
      for (const auto& [distance, other] : neighbours) {
        if (distance <= closeInNearestDistances * nearest &&
            spacing > mostRatioOfEvenRadii * evenRadii[other])
          spacing = evenRadii[other];
      }
      ratios[vertex] = spacing / nearest;
    }
  });
  ratios.erase(std::remove(ratios.begin(), ratios.end(), 0), ratios.end());
  return {std::move(spacings), quantileOf(std::move(ratios), 0.5) > leastSpacingRatioOfLines};
}

template Sampling samplingOf(const CellSelection<2>&, const std::vector<double>&);
template Sampling samplingOf(const CellSelection<3>&, const std::vector<double>&);

}  // namespace simplex_splines
