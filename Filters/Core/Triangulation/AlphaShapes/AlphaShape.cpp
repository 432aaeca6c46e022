#include "Triangulation/AlphaShapes/AlphaShape.h"

#include <tbb/parallel_sort.h>

#include <unordered_map>

#include "Geometry/CellLocator.h"
#include "Geometry/ZOrder.h"
#include "Support/Selection.h"
#include "Triangulation/AlphaShapes/CellSelection.h"
#include "Triangulation/AlphaShapes/Sampling.h"
#include "Triangulation/Delaunay.h"

namespace simplex_splines {
namespace {

/// Set by judgement: the second attempt seldom leaves a point in a cell that spans a gap.
constexpr int mostWideningAttempts = 4;
/// Lines are evenly spaced if the wide spacings are within this factor of the typical one. Set by judgement.
constexpr double mostSpreadOfEvenLines = 1.4;

template <int Dim>
double circumradius(const Corners<Dim>& corners) {
  const double longest = longestEdge(corners);
  if (smallestHeight<Dim>(corners) > 1e-7 * longest) {
    const SimplexForms<Dim> forms = barycentricForms<Dim>(corners, corners[0]);
    Point<Dim> centre = Point<Dim>::Zero();
    for (int k = 1; k <= Dim; ++k) centre += (corners[k] - corners[0]).squaredNorm() / 2 * forms[k].gradient;
    return centre.norm();
  }
  // Repeated sites and the squares of a regular grid give cells that are flat up to rounding. Rounding
  // decides their circumradius, and a large one would open a crack in the shape. So half the longest edge is
  // used.
  return longest / 2;
}

template <int Dim>
std::vector<double> radiiOf(const Mesh<Dim>& mesh, AlphaCriterion criterion) {
  std::vector<double> radius(mesh.cells.size());
  parallelEach(mesh.cellCount(), [&](Index cell) {
    const Corners<Dim> corners = mesh.corners(cell);
    radius[cell] =
        criterion == AlphaCriterion::Circumradius ? circumradius<Dim>(corners) : longestEdge(corners) / 2;
  });
  return radius;
}

/// Tells how far the edges of a cell reach out of a region, measured at points about a step apart. Each edge
/// is measured once, when it is first needed.
template <int Dim>
class Overhangs {
 public:
  Overhangs(const Mesh<Dim>& mesh, const Domain<Dim>& region, double step)
      : mesh_(mesh), region_(region), step_(step), ofCells_(mesh.cells.size(), notANumber) {}

  double operator()(Index cell) {
    double& farthest = ofCells_[cell];
    if (!std::isnan(farthest)) return farthest;
    farthest = 0;
    const Cell<Dim> ids = sorted(mesh_.cells[cell]);
    for (int end = 1; end <= Dim; ++end) {
      for (int start = 0; start < end; ++start) {
        const auto [entry, isNew] =
            ofEdges_.try_emplace(std::int64_t{ids[start]} * mesh_.vertexCount() + ids[end]);
        if (isNew) entry->second = between(mesh_.vertices[ids[start]], mesh_.vertices[ids[end]]);
        farthest = std::max(farthest, entry->second);
      }
    }
    return farthest;
  }

 private:
  [[nodiscard]] double between(const Point<Dim>& from, const Point<Dim>& to) const {
    // A dense site in a sparse region has a step that is tiny beside its longest edges.
    constexpr double mostParts = 32;
    const auto parts = static_cast<int>(std::min(2 + (to - from).norm() / step_, mostParts));
    double farthest = 0;
    for (int i = 1; i < parts; ++i) {
      const Point<Dim> p = from + (to - from) * i / parts;
      if (!region_.contains(p)) farthest = std::max(farthest, (region_.nearestBoundaryPoint(p) - p).norm());
    }
    return farthest;
  }

  const Mesh<Dim>& mesh_;
  const Domain<Dim>& region_;
  double step_;
  std::vector<double> ofCells_;
  std::unordered_map<std::int64_t, double> ofEdges_;
};

/// Rounding decides which flat cells lie on the hull, and with that the order in which all cells were made.
template <int Dim>
Mesh<Dim> withCellsSorted(Mesh<Dim> mesh) {
  tbb::parallel_sort(mesh.cells,
                     [](const Cell<Dim>& a, const Cell<Dim>& b) { return sorted(a) < sorted(b); });
  return mesh;
}

/// Cells are ranked in single precision, so that rounding does not choose among the equal cells of a lattice.
auto rankingBy(const std::vector<double>& radius) {
  return [&radius](Index cell) -> double { return static_cast<float>(radius[cell]); };
}

template <int Dim>
Index smallestCellAt(const CellSelection<Dim>& shape, const std::vector<double>& radius, Index vertex) {
  const Span<Index> star = shape.adjacency.stars[vertex];
  const auto rankOf = rankingBy(radius);
  return *std::min_element(star.begin(), star.end(), [&](Index a, Index b) { return rankOf(a) < rankOf(b); });
}

/// Adds the smallest cell at each vertex that the shape does not touch yet.
template <int Dim>
void touchAllVertices(CellSelection<Dim>& shape, const std::vector<double>& radius) {
  for (Index vertex = 0; vertex < shape.mesh.vertexCount(); ++vertex) {
    if (!shape.adjacency.stars[vertex].empty() && !shape.touches(vertex))
      shape.kept[smallestCellAt(shape, radius, vertex)] = 1;
  }
}

/// Selects a shape that contains every point and leaves out only gaps that are wide for the local spacing,
/// much as a person would draw it. Returns the radius of the alpha shape from which it started.
template <int Dim>
double selectAutomatically(CellSelection<Dim>& shape, const std::vector<double>& radius) {
  const Sampling sampling = samplingOf(shape, radius);
  const std::vector<double>& spacings = sampling.spacings;
  const auto spacingAt = [&](Index cell) {
    double least = infinity;
    for (const Index vertex : shape.mesh.cells[cell]) least = std::min(least, spacings[vertex]);
    return least;
  };
  std::vector<double> used;
  std::copy_if(spacings.begin(), spacings.end(), std::back_inserter(used), [](double s) { return s > 0; });
  const double typical = quantileOf(used, 0.5);
  const double wide = quantileOf(used, 0.9);
  // The less even the sampling is, the wider a gap must be to count as a hole. So the factor grows from 1.5
  // for a regular grid to 5 for ship tracks.
  const double chosen = wide * std::clamp(1.5 * wide / typical, 1.5, 5.0);

  for (size_t cell = 0; cell < radius.size(); ++cell)
    shape.kept[cell] = static_cast<char>(radius[cell] <= chosen);
  // A thinly sampled district must not become a hole. It is recognised by a vertex whose cells are all large,
  // but none much larger than the spacing at any of its corners. All cells around such a vertex are kept.
  for (Index vertex = 0; vertex < shape.mesh.vertexCount(); ++vertex) {
    const Span<Index> star = shape.adjacency.stars[vertex];
    const auto suits = [&](Index cell) { return radius[cell] <= 2.5 * spacingAt(cell); };
    const bool isSparse = !star.empty() && radius[smallestCellAt(shape, radius, vertex)] > 1.2 * wide;
    if (!isSparse || !std::all_of(star.begin(), star.end(), suits)) continue;
    for (const Index cell : star) shape.kept[cell] = 1;
  }
  touchAllVertices(shape, radius);
  makeManifold(shape, rankingBy(radius));
  // Random sampling leaves small holes by chance. Lines leave larger ones, such as the summit within a
  // contour or the loop of a track.
  const double widestClosed = chosen * (sampling.isAlongLines ? 3 : 1.25);
  closeHoles(shape, [&](Index cell) { return radius[cell] > std::max(widestClosed, 2 * spacingAt(cell)); });
  // Random sampling also leaves the boundary ragged. Its shallow dents belong to the sampled region as much
  // as any cell does, so they are filled. Those beside evenly spaced lines in a plane are real, such as the
  // bends of a river.
  if (Dim == 3 || !sampling.isAlongLines || wide > mostSpreadOfEvenLines * typical)
    fillDents(shape, Dim == 2 ? wide : wide / 2);
  return chosen;
}

}  // namespace

template <int Dim>
AlphaShape<Dim> alphaShape(const Points<Dim>& points, const AlphaShapeOptions& options,
                           const Progress& progress) {
  // The repairs below take the cells in their order, which must not be that of the input.
  const std::vector<Index> order = zOrderOf(points, boundsOf(points));
  Points<Dim> ordered;
  for (const Index point : order) ordered.push_back(points[point]);
  CellSelection<Dim> shape(withCellsSorted(delaunayWithTiesBroken(ordered, progress.part(0, 0.6))));
  AlphaShape<Dim> result;
  if (shape.mesh.cells.empty()) return result;

  std::vector<double> radius = radiiOf(shape.mesh, options.criterion);
  const Flags isSliver = hullSliversOf(shape);
  for (size_t cell = 0; cell < radius.size(); ++cell) {
    if (isSliver[cell]) radius[cell] = infinity;
  }
  progress.report(0.8);

  if (options.radius) {
    result.radius = *options.radius;
    // The cells of a regular grid have the same radius up to rounding. The margin keeps all of them when the
    // user gives exactly that radius.
    for (size_t cell = 0; cell < radius.size(); ++cell) {
      shape.kept[cell] = static_cast<char>(radius[cell] <= result.radius * (1 + 1e-9));
    }
    makeManifold(shape, rankingBy(radius));
  } else {
    result.radius = selectAutomatically(shape, radius);
  }
  if (options.fillsHoles) closeHoles(shape);
  if (options.simplifyTolerance > 0) fillDents(shape, options.simplifyTolerance);
  // Slivers pass for dents. They stay only where a point or a manifold boundary needs them.
  for (size_t cell = 0; cell < radius.size(); ++cell) {
    if (isSliver[cell]) shape.kept[cell] = 0;
  }
  if (!options.radius) touchAllVertices(shape, radius);
  makeManifold(shape, rankingBy(radius));
  progress.report(0.9);

  for (Index vertex = 0; vertex < shape.mesh.vertexCount(); ++vertex) {
    if (shape.adjacency.stars[vertex].empty()) continue;
    result.radiusForAllPoints =
        std::max(result.radiusForAllPoints, radius[smallestCellAt(shape, radius, vertex)]);
    result.positionsLeftOut += static_cast<Index>(!shape.touches(vertex));
  }
  result.holes = holesOf(shape);
  result.cells = selectCells(shape.mesh, shape.kept);
  for (Index& vertex : result.cells.sourceVertex) vertex = order[vertex];
  return result;
}

template <int Dim>
AlphaShape<Dim> widenedShape(const Domain<Dim>& ofSample, const AlphaShapeOptions& options,
                             Points<Dim> points, const PointsOutside<Dim>& pointsOutside,
                             const Progress& progress) {
  const double sampleRadius = options.radius.value();
  for (int attempt = 1;; ++attempt) {
    CellSelection<Dim> shape(delaunay(points, progress));
    const std::vector<double> radius = radiiOf(shape.mesh, AlphaCriterion::Circumradius);
    parallelEach(shape.mesh.cellCount(), [&](Index cell) {
      shape.kept[cell] = static_cast<char>(radius[cell] <= sampleRadius ||
                                           ofSample.contains(centroid(shape.mesh.corners(cell))));
    });
    // The slivers along the convex hull have huge radii, so a repair in the order of the radii would sooner
    // bridge a gap than add one of them. It goes by how far a cell reaches out of the sample's shape.
    Overhangs<Dim> overhang(shape.mesh, ofSample, sampleRadius);
    touchAllVertices(shape, radius);
    makeManifold(shape, std::ref(overhang));

    // The new boundary may cut off points of the whole set that are not among `points`. Their cells are
    // added. If such a cell spans a gap, the point becomes a vertex instead, and the work starts again.
    Flags leftOut(shape.kept.size());
    std::transform(shape.kept.begin(), shape.kept.end(), leftOut.begin(), std::logical_not<>());
    const SubMesh<Dim> rest = selectCells(shape.mesh, leftOut);
    const CellLocator<Dim> locator(rest.mesh, ofSample.tolerance());
    const size_t before = points.size();
    for (const Point<Dim>& stray : pointsOutside(selectCells(shape.mesh, shape.kept).mesh)) {
      const Index cell = locator.locate(stray);
      if (cell == noIndex) continue;
      shape.kept[rest.sourceCell[cell]] = 1;
      if (overhang(rest.sourceCell[cell]) > sampleRadius) points.push_back(stray);
    }
    if (points.size() > before && attempt < mostWideningAttempts) continue;
    makeManifold(shape, std::ref(overhang));
    closeHoles(shape, [&](Index cell) { return !options.fillsHoles && radius[cell] > 1.25 * sampleRadius; });
    fillDents(shape, sampleRadius / 4);
    AlphaShape<Dim> result;
    result.cells = selectCells(shape.mesh, shape.kept);
    result.radius = sampleRadius;
    result.holes = holesOf(shape);
    return result;
  }
}

template AlphaShape<2> widenedShape<2>(const Domain<2>&, const AlphaShapeOptions&, Points<2>,
                                       const PointsOutside<2>&, const Progress&);
template AlphaShape<3> widenedShape<3>(const Domain<3>&, const AlphaShapeOptions&, Points<3>,
                                       const PointsOutside<3>&, const Progress&);
template AlphaShape<2> alphaShape(const Points<2>&, const AlphaShapeOptions&, const Progress&);
template AlphaShape<3> alphaShape(const Points<3>&, const AlphaShapeOptions&, const Progress&);

}  // namespace simplex_splines
