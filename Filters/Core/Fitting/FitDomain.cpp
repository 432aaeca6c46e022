#include "Fitting/FitDomain.h"
#include "Fitting/EvenSample.h"
#include "Fitting/RowSample.h"
#include "Geometry/Lattice.h"
#include "Triangulation/AlphaShapes/AlphaShape.h"
#include "Triangulation/AlphaShapes/Thinning.h"
#include "Triangulation/Delaunay.h"

namespace simplex_splines {
namespace {

/// The first pass of widening adds about so many points, and each further one twice as many. Set by
/// judgement.
constexpr double pointsAddedFirst = 20'000;

template <int Dim>
Points<Dim> pointsOutside(const Domain<Dim>& domain, const Points<Dim>& points) {
  const Flags isInside = domain.containsEach(points);
  Points<Dim> outside;
  for (size_t i = 0; i < points.size(); ++i) {
    if (!isInside[i]) outside.push_back(points[i]);
  }
  return outside;
}

template <int Dim>
Mesh<Dim> hullOf(const Points<Dim>& points, const Progress& progress) {
  const Mesh<Dim> all = delaunay(points, progress);
  return thinInterior(selectCells(all, Flags(all.cells.size(), 1)).mesh);
}

/// Of the points of all ranks, the first that is lowest along each axis, and then the first that is highest.
template <int Dim>
Points<Dim> extremesOf(const Points<Dim>& points, Ranks& ranks) {
  const auto extend = [](Points<Dim>& extremes, const Point<Dim>& p, int place) {
    const int axis = place % Dim;
    if (place < Dim ? p[axis] < extremes[place][axis] : p[axis] > extremes[place][axis]) extremes[place] = p;
  };
  Points<Dim> own;
  if (!points.empty()) own.assign(size_t{2} * Dim, points[0]);
  for (const Point<Dim>& p : points) {
    for (int place = 0; place < 2 * Dim; ++place) extend(own, p, place);
  }
  return ranks.merged(std::move(own), [&](Points<Dim>& earlier, const Points<Dim>& later) {
    if (earlier.empty()) earlier = later;
    for (int place = 0; place < countOf(later); ++place) extend(earlier, later[place], place);
  });
}

}  // namespace

template <int Dim>
Points<Dim> summaryOf(const Points<Dim>& points, Ranks& ranks) {
  const Ranks::Sample sample = ranks.sample(countOf(points), sampleSize);
  if (sample.share == 1) return ranks.joined(points, sample.own);
  Points<Dim> summary = ranks.joined(points, evenSampleOf(points, sampleSize, ranks));
  for (const Point<Dim>& p : extremesOf(points, ranks)) summary.push_back(p);
  return summary;
}

template <int Dim>
FoundDomain<Dim> findDomain(const Points<Dim>& points, Points<Dim> summary, DomainChoice choice,
                            double tolerance, Ranks& ranks, const Progress& progress) {
  if (choice.shape == DomainShape::BoundingBox) {
    return {boxMesh<Dim>(boundsOf(summary)), std::nullopt};
  }
  FoundDomain<Dim> found;
  AlphaShapeOptions options;
  options.fillsHoles = choice.fillsHoles;
  if (choice.shape == DomainShape::AlphaShape) {
    const AlphaShape<Dim> alpha = alphaShape(summary, options, progress.part(0, 0.5));
    found = {thinInterior(alpha.cells.mesh), alpha.radius, alpha.holes};
    options.radius = alpha.radius;
  } else {
    found.mesh = hullOf(summary, progress.part(0, 0.5));
  }
  if (ranks.sum<std::int64_t>(countOf(points)) <= countOf(summary)) return found;

  // Each pass adds some of the points that are still outside, which takes in many of the others.
  const auto strays = [&](const Mesh<Dim>& mesh) {
    return ranks.joined(pointsOutside(Domain<Dim>(thinInterior(mesh), tolerance), points));
  };
  std::optional<Points<Dim>> outside;
  for (int pass = 0;; ++pass) {
    const Domain<Dim> soFar(std::move(found.mesh), tolerance);
    outside = pointsOutside(soFar, outside ? *outside : points);
    Points<Dim> corners = soFar.mesh().vertices;
    const Ranks::Sample added = ranks.sample(countOf(*outside), std::ldexp(pointsAddedFirst, pass));
    for (const Point<Dim>& p : ranks.joined(*outside, added.own)) corners.push_back(p);
    const bool isLast = added.share == 1;
    PointsOutside<Dim> missed = [](const Mesh<Dim>&) { return Points<Dim>(); };
    if (isLast) missed = strays;
    if (found.radius) {
      const AlphaShape<Dim> wider = widenedShape<Dim>(soFar, options, corners, missed, progress.at(0.5));
      found = {thinInterior(wider.cells.mesh), wider.radius, wider.holes};
    } else {
      found.mesh = hullOf(corners, progress.at(0.5));
    }
    if (isLast) return found;
  }
}

template Points<2> summaryOf(const Points<2>&, Ranks&);
template Points<3> summaryOf(const Points<3>&, Ranks&);
template FoundDomain<2> findDomain(const Points<2>&, Points<2>, DomainChoice, double, Ranks&,
                                   const Progress&);
template FoundDomain<3> findDomain(const Points<3>&, Points<3>, DomainChoice, double, Ranks&,
                                   const Progress&);

}  // namespace simplex_splines
