#include "Fitting/System/Gaps.h"
#include "Geometry/NearestPoints.h"

namespace simplex_splines {
namespace {

/// So many places give the median gap to about a tenth, which is enough for a size of block.
constexpr size_t placeCount = 200;

/// A gap counts as at most the domain's extent over this, so that leaving one out keeps most of the data. Set
/// by judgement.
constexpr double leastGapsAcrossDomain = 20;
/// It counts as at least this share of the extent, which keeps the numbers of the buckets within 64 bits.
constexpr double narrowestGap = 1e-9;
/// A site is the median gap over this: well below the spacing along a track, and above the scatter of a
/// position that was measured twice. Set by judgement.
constexpr double sitesAcrossGap = 50;

/// In rising order, and measured along the first `Axes` axes only.
template <int Axes, int Dim>
std::vector<double> gapsAt(const Points<Dim>& places, const Points<Dim>& points, const Box<Dim>& box,
                           Ranks& ranks = Ranks::alone()) {
  const double extent = box.sizes().template head<Axes>().maxCoeff();
  std::vector<double> gaps = distancesToNearest<Axes, Dim>(places, points, ranks);
  for (double& gap : gaps) gap = std::clamp(gap, narrowestGap * extent, extent / leastGapsAcrossDomain);
  return gaps;
}

}  // namespace

template <int Axes, int Dim>
std::vector<double> distancesToNearest(const Points<Dim>& places, const Points<Dim>& points, Ranks& ranks) {
  Points<Axes> projected;
  projected.reserve(points.size());
  for (const Point<Dim>& p : points) projected.emplace_back(p.template head<Axes>());
  const NearestPoints<Axes> nearest(std::move(projected));
  std::vector<double> distances;
  for (const Point<Dim>& place : places)
    distances.push_back(nearest.distanceFrom(place.template head<Axes>()));
  distances = ranks.reduced(std::move(distances), [](double a, double b) { return std::min(a, b); });
  std::sort(distances.begin(), distances.end());
  return distances;
}

template <int Dim>
Gaps measureGaps(const Points<Dim>& points, const Domain<Dim>& domain, double share) {
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  const Points<Dim> places = randomPlacesIn(domain, placeCount);
  const std::vector<double> inSpace = gapsAt<Dim, Dim>(places, points, box);
  const double median = inSpace[inSpace.size() / 2];
  // Along a track, all points lie closer together than those of a sample by the factor `share`.
  return {median, Dim == 2 ? inSpace : gapsAt<2, Dim>(places, points, box), median * share / sitesAcrossGap};
}

template <int Dim>
Gaps measureGapsOnRanks(const Points<Dim>& points, const Domain<Dim>& domain, Ranks& ranks) {
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  const std::vector<double> inSpace =
      gapsAt<Dim, Dim>(randomPlacesIn(domain, placeCount), points, box, ranks);
  const double median = inSpace[inSpace.size() / 2];
  return {median, {}, median / sitesAcrossGap};
}

template std::vector<double> distancesToNearest<2, 2>(const Points<2>&, const Points<2>&, Ranks&);
template std::vector<double> distancesToNearest<2, 3>(const Points<3>&, const Points<3>&, Ranks&);
template std::vector<double> distancesToNearest<3, 3>(const Points<3>&, const Points<3>&, Ranks&);
template Gaps measureGapsOnRanks(const Points<2>&, const Domain<2>&, Ranks&);
template Gaps measureGapsOnRanks(const Points<3>&, const Domain<3>&, Ranks&);
template Gaps measureGaps(const Points<2>&, const Domain<2>&, double);
template Gaps measureGaps(const Points<3>&, const Domain<3>&, double);

}  // namespace simplex_splines
