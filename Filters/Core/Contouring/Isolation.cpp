#include "Contouring/Isolation.h"

#include "Geometry/Bisection.h"

namespace simplex_splines {
namespace {

constexpr Index mostCells = 6'000'000;

/// Decides whether a cell must be bisected. The cheap tests come first.
template <int Dim>
struct CellTest {
  const Field<Dim>& field;
  const Domain<Dim>& domain;
  double level;
  double tolerance;
  double rounding;
  double trustedSize;

  [[nodiscard]] bool needsCutting(const Corners<Dim>& corners) const {
    const double size = longestEdge(corners);
    if (size <= 0.8 * tolerance) return false;
    if (size > trustedSize) return true;
    if (field.misses(corners, level, 8 * rounding)) return false;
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
    const Flags needsCutting = field.queries().answers(
        countOf(open), 64, progress.at(1 - std::pow(0.9, round)),
        [&](Index i) { return QuerySite<Dim>{boundsOf(mesh.corners(open[i])).center()}; },
        [&](Index i) { return static_cast<char>(test.needsCutting(mesh.corners(open[i]))); });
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
  }
  evaluateNewVertices();
  return result;
}

template Isolation<2> isolate(const Field<2>&, const Domain<2>&, double, double, const Progress&);
template Isolation<3> isolate(const Field<3>&, const Domain<3>&, double, double, const Progress&);

}  // namespace simplex_splines
