#include "Contouring/Isolation.h"

#include "Geometry/Bisection.h"
#include "Geometry/MultiIndex.h"
#include "Interrogation/Pieces.h"

namespace simplex_splines {
namespace {

constexpr Index mostCells = 6'000'000;
/// No cell is cut whose longest edge is this share of the tolerance.
constexpr double smallestInTolerances = 0.8;
/// In a rough field, a cell up to so many times that size is sampled as densely as bisection would sample it.
/// Set by judgement: about fifty samples take as long as the bounds.
template <int Dim>
constexpr int mostSampledSteps = Dim == 2 ? 8 : 5;

/// Decides whether a cell must be bisected. The cheap tests come first.
template <int Dim>
struct CellTest {
  const Field<Dim>& field;
  const Domain<Dim>& domain;
  double level;
  double tolerance;
  double rounding;
  double trustedSize;

  [[nodiscard]] bool crosses(const Box<1>& values) const {
    return values.min()[0] < level - rounding && values.max()[0] >= level - rounding;
  }
  /// How many of the smallest cells fit along an edge of this length.
  [[nodiscard]] double stepsIn(double size) const {
    return std::ceil(size / (smallestInTolerances * tolerance));
  }
  [[nodiscard]] bool isSampled(double size) const {
    return field.isRough() && stepsIn(size) <= mostSampledSteps<Dim>;
  }
  [[nodiscard]] QuerySite<Dim> siteOf(const Corners<Dim>& corners) const {
    const double size = longestEdge(corners);
    return {boundsOf(corners).center(), isSampled(size) ? size / 2 : 0};
  }

  [[nodiscard]] Box<1> sampledRange(const Corners<Dim>& corners, int steps) const {
    static const auto lattices = [] {
      std::array<std::vector<MultiIndex<Dim>>, mostSampledSteps<Dim> + 1> all;
      for (int degree = 1; degree < countOf(all); ++degree) all[degree] = multiIndices<Dim + 1>(degree);
      return all;
    }();
    Points<Dim> points;
    points.reserve(lattices[steps].size());
    for (const MultiIndex<Dim>& index : lattices[steps]) {
      const bool isCorner = *std::max_element(index.begin(), index.end()) == steps;
      if (!isCorner) points.push_back(latticePoint<Dim>(corners, index));
    }
    return field.rangeAt(points);
  }

  [[nodiscard]] bool misses(const Corners<Dim>& corners, double size, const Box<1>& atCorners) const {
    if (!isSampled(size)) return field.misses(corners, level, 8 * rounding);
    return !crosses(atCorners.merged(sampledRange(corners, static_cast<int>(stepsIn(size)))));
  }

  [[nodiscard]] bool needsCutting(const Corners<Dim>& corners, const Box<1>& atCorners) const {
    const double size = longestEdge(corners);
    if (size <= smallestInTolerances * tolerance) return false;
    if (field.mayJumpIn(corners))
      return size > sizeAtFaults(tolerance) && !field.missesOnAllSides(corners, level);
    if (size > trustedSize) return true;
    if (!crosses(atCorners) && misses(corners, size, atCorners)) return false;
    const Point<Dim> centre = centroid(corners);
    const Affine<Dim> tangent = field.at(centre);
    if (!std::isfinite(tangent.offset)) return false;
    auto variation = field.variation(corners, tangent);
    if (std::isinf(variation.curvature) && std::isinf(variation.spread)) return true;
    if (isSettled(corners, tangent, variation)) return false;
    variation.curvature = std::min(variation.curvature,
                                   field.tighterCurvatureBound(corners, usefulCurvature(corners, tangent)));
    return !isSettled(corners, tangent, variation);
  }

  /// The largest curvature bound that could still prove that the cell misses the level, or that it holds a
  /// single sheet. There is no point in computing a bound that is larger.
  [[nodiscard]] double usefulCurvature(const Corners<Dim>& corners, const Affine<Dim>& tangent) const {
    const Point<Dim> centre = centroid(corners);
    double forMiss = infinity;
    double radius = 0;
    for (const Point<Dim>& corner : corners) {
      const double clearance = (tangent(corner - centre) - level) * (tangent.offset < level ? -1 : 1);
      forMiss = std::min(forMiss, 2 * (clearance + 4 * rounding) / (corner - centre).squaredNorm());
      radius = std::max(radius, (corner - centre).norm());
    }
    return 0.99 * std::max(forMiss, 0.9 * tangent.gradient.norm() / radius);
  }

  /// Whether the variation shows that the cell needs no more bisection: the field misses the level, is
  /// constant but for rounding, or crosses the level in a single sheet.
  [[nodiscard]] bool isSettled(const Corners<Dim>& corners, const Affine<Dim>& tangent,
                               const typename Field<Dim>::Variation& variation) const {
    const Point<Dim> centre = centroid(corners);
    double radius = 0;
    Point<Dim + 1> linear;
    Point<Dim + 1> distances;
    for (int k = 0; k <= Dim; ++k) {
      linear[k] = tangent(corners[k] - centre);
      distances[k] = (corners[k] - centre).norm();
      radius = std::max(radius, distances[k]);
    }
    // Both kinds of variation bound the distance from the tangent plane by a convex function, so it is enough
    // to check the corners. The lesser of the two is not convex, so one must be chosen for the whole cell.
    const bool byCurvature = variation.curvature * radius / 2 < variation.spread;
    const Point<Dim + 1> remainder = byCurvature
                                         ? Point<Dim + 1>(variation.curvature / 2 * distances.cwiseAbs2())
                                         : Point<Dim + 1>(variation.spread * distances);
    const double low = (linear - remainder).minCoeff();
    const double high = (linear + remainder).maxCoeff();
    if (!(low < level - rounding && high >= level - rounding) || high - low <= 8 * rounding) return true;
    const double slope = tangent.gradient.norm();
    if (std::min(variation.curvature * radius, variation.spread) > 0.9 * slope) return false;
    // The cell holds a single sheet, which refineLevelSet will bring within the tolerance. But that cannot
    // follow the sheet along the domain's boundary, so a cell there is bisected until the sheet is flat to
    // within the tolerance.
    return remainder.maxCoeff() <= tolerance * slope || !domain.boundaryMeets(corners, domain.tolerance());
  }
};

}  // namespace

template <int Dim>
Isolation<Dim> isolate(const Field<Dim>& field, const Domain<Dim>& domain, double level, double tolerance,
                       const Progress& progress) {
  Isolation<Dim> result{domain.mesh(), {}};
  Mesh<Dim>& mesh = result.mesh;
  const auto evaluateNewVertices = [&] {
    const Index known = countOf(result.values);
    const std::vector<double> values = field.queries().answers(
        mesh.vertexCount() - known, 512, progress.at(0),
        [&](Index i) { return QuerySite<Dim>{mesh.vertices[known + i]}; },
        [&](Index i) { return field.at(mesh.vertices[known + i]).offset; });
    result.values.insert(result.values.end(), values.begin(), values.end());
  };
  evaluateNewVertices();
  std::vector<double> magnitudes{std::abs(level)};
  for (const double value : result.values) magnitudes.push_back(std::isfinite(value) ? std::abs(value) : 0);
  // The rounding error is scaled by the median magnitude, not the largest, because an expression may be huge
  // near a pole.
  std::sort(magnitudes.begin(), magnitudes.end());
  result.rounding = 1e-13 * std::max(std::abs(level), magnitudes[magnitudes.size() / 2]);

  const CellTest<Dim> test{field,           domain,
                           level,           tolerance,
                           result.rounding, field.trustedSize() * boundsOf(mesh.vertices).diagonal().norm()};
  Bisector<Dim> bisector(mesh);
  std::vector<Index> open(mesh.cells.size());
  std::iota(open.begin(), open.end(), 0);
  for (int round = 0; !open.empty(); ++round) {
    const auto isCut = [&](Index i) {
      Box<1> atCorners;
      for (const Index vertex : mesh.cells[open[i]]) {
        if (!std::isnan(result.values[vertex])) atCorners.extend(Point<1>(result.values[vertex]));
      }
      return static_cast<char>(test.needsCutting(mesh.corners(open[i]), atCorners));
    };
    const Flags needsCutting = field.queries().answers(
        countOf(open), 64, progress.at(1 - std::pow(0.9, round)),
        [&](Index i) { return test.siteOf(mesh.corners(open[i])); }, isCut);
    Flags isOpen(mesh.cells.size());
    for (size_t i = 0; i < open.size(); ++i) isOpen[open[i]] = needsCutting[i];
    open.erase(std::remove_if(open.begin(), open.end(), [&](Index cell) { return !isOpen[cell]; }),
               open.end());
    if (mesh.cellCount() + countOf(open) > mostCells) {
      result.isComplete = false;
      break;
    }
    // Keeping the mesh conforming also bisects cells that have passed the test. What is proven for a cell
    // holds for its halves, so only the halves of cells that failed are tested again.
    for (const Index source : bisector.bisect(open)) {
      const char inherited = isOpen[source];
      if (inherited) open.push_back(countOf(isOpen));
      isOpen.push_back(inherited);
    }
    evaluateNewVertices();
  }
  return result;
}

template Isolation<2> isolate(const Field<2>&, const Domain<2>&, double, double, const Progress&);
template Isolation<3> isolate(const Field<3>&, const Domain<3>&, double, double, const Progress&);

}  // namespace simplex_splines
