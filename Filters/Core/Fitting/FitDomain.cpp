#include "Fitting/FitDomain.h"
#include "Fitting/EvenSample.h"
#include "Fitting/RowSample.h"
#include "Geometry/Lattice.h"
#include "Triangulation/AlphaShapes/AlphaShape.h"
#include "Triangulation/AlphaShapes/Thinning.h"
#include "Triangulation/Delaunay.h"

namespace simplex_splines {
namespace {

template <int Dim>
Points<Dim> pointsOutside(const Domain<Dim>& domain, const Points<Dim>& points, Ranks& ranks) {
  const Flags isInside = domain.containsEach(points);
  Points<Dim> outside;
  for (size_t i = 0; i < points.size(); ++i) {
    if (!isInside[i]) outside.push_back(points[i]);
  }
  return ranks.joined(std::move(outside));
}

template <int Dim>
Mesh<Dim> hullOf(const Points<Dim>& points, const Progress& progress) {
  const Mesh<Dim> all = delaunay(points, progress);
  return thinInterior(selectCells(all, Flags(all.cells.size(), 1)).mesh);
}

}  // namespace

template <int Dim>
Points<Dim> summaryOf(const Points<Dim>& points, Ranks& ranks) {
  Ranks::Sample sample = ranks.sample(countOf(points), sampleSize);
  if (sample.share < 1) sample.own = evenSampleOf(points, sampleSize, ranks);
  if (sample.share < 1 && !points.empty()) {
    std::array<Index, size_t{2} * Dim> extremes{};
    Box<Dim> box(points[0]);
    for (Index i = 0; i < countOf(points); ++i) {
      if (box.contains(points[i])) continue;
      for (int axis = 0; axis < Dim; ++axis) {
        if (points[i][axis] < box.min()[axis]) extremes[axis] = i;
        if (points[i][axis] > box.max()[axis]) extremes[Dim + axis] = i;
      }
      box.extend(points[i]);
    }
    sample.own.insert(sample.own.end(), extremes.begin(), extremes.end());
  }
  return ranks.joined(points, sample.own);
}

template <int Dim>
FoundDomain<Dim> findDomain(const Points<Dim>& points, Points<Dim> summary, DomainShape shape,
                            double tolerance, Ranks& ranks, const Progress& progress) {
  if (shape == DomainShape::BoundingBox) {
    return {boxMesh<Dim>(boundsOf(summary)), std::nullopt};
  }
  FoundDomain<Dim> found;
  if (shape == DomainShape::AlphaShape) {
    const AlphaShape<Dim> alpha = alphaShape(summary, {}, progress.part(0, 0.5));
    found = {thinInterior(alpha.cells.mesh), alpha.radius};
  } else {
    found.mesh = hullOf(summary, progress.part(0, 0.5));
  }
  if (ranks.sum<std::int64_t>(countOf(points)) <= countOf(summary)) return found;

  const Domain<Dim> ofSummary(found.mesh, tolerance);
  if (shape == DomainShape::ConvexHull) summary = found.mesh.vertices;
  for (const Point<Dim>& p : pointsOutside(ofSummary, points, ranks)) summary.push_back(p);
  const auto outside = [&](const Mesh<Dim>& mesh) {
    return pointsOutside(Domain<Dim>(thinInterior(mesh), tolerance), points, ranks);
  };
  found.mesh =
      found.radius
          ? thinInterior(widenedShape<Dim>(ofSummary, *found.radius, summary, outside, progress.part(0.5, 1)))
          : hullOf(summary, progress.part(0.5, 1));
  return found;
}

template Points<2> summaryOf(const Points<2>&, Ranks&);
template Points<3> summaryOf(const Points<3>&, Ranks&);
template FoundDomain<2> findDomain(const Points<2>&, Points<2>, DomainShape, double, Ranks&, const Progress&);
template FoundDomain<3> findDomain(const Points<3>&, Points<3>, DomainShape, double, Ranks&, const Progress&);

}  // namespace simplex_splines
