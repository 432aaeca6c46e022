#include "Fitting/System/Gaps.h"
#include "Geometry/NearestPoints.h"
#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

/// So many places give the median gap to about a tenth, which is enough for a size of block.
constexpr size_t placeCount = 200;
/// Ends the search for places in a domain that fills next to nothing of its box.
constexpr std::uint64_t mostRandomNumbers = 1000 * placeCount;

/// A gap counts as at most the domain's extent over this, so that leaving one out keeps most of the data. Set
/// by judgement.
constexpr double leastGapsAcrossDomain = 20;
/// It counts as at least this share of the extent, which keeps the numbers of the buckets within 64 bits.
constexpr double narrowestGap = 1e-9;
/// A site is the median gap over this: well below the spacing along a track, and above the scatter of a
/// position that was measured twice. Set by judgement.
constexpr double sitesAcrossGap = 50;

template <int Dim>
Points<Dim> randomPlacesIn(const Domain<Dim>& domain, const Box<Dim>& box) {
  Points<Dim> places;
  for (std::uint64_t key = 0; places.size() < placeCount && key < mostRandomNumbers;) {
    Point<Dim> place = box.min();
    for (int axis = 0; axis < Dim; ++axis) place[axis] += scrambledFraction(key++) * box.sizes()[axis];
    if (domain.contains(place)) places.push_back(place);
  }
  if (places.empty()) places.push_back(centroid(domain.mesh().corners(0)));
  return places;
}

/// In rising order, and measured along the first `Axes` axes only.
template <int Axes, int Dim>
std::vector<double> gapsAt(const Points<Dim>& places, const Points<Dim>& points, const Box<Dim>& box,
                           Ranks& ranks = Ranks::alone()) {
  Points<Axes> projected;
  projected.reserve(points.size());
  for (const Point<Dim>& p : points) projected.emplace_back(p.template head<Axes>());
  const NearestPoints<Axes> nearest(std::move(projected));
  const double extent = box.sizes().template head<Axes>().maxCoeff();
  std::vector<double> gaps;
  for (const Point<Dim>& place : places) {
    const double gap = nearest.distanceFrom(place.template head<Axes>());
    gaps.push_back(std::clamp(gap, narrowestGap * extent, extent / leastGapsAcrossDomain));
  }
  gaps = ranks.reduced(std::move(gaps), [](double a, double b) { return std::min(a, b); });
  std::sort(gaps.begin(), gaps.end());
  return gaps;
}

}  // namespace

template <int Dim>
Gaps measureGaps(const Points<Dim>& points, const Domain<Dim>& domain, double share) {
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  const Points<Dim> places = randomPlacesIn(domain, box);
  const std::vector<double> inSpace = gapsAt<Dim, Dim>(places, points, box);
  const double median = inSpace[inSpace.size() / 2];
  // Along a track, all points lie closer together than those of a sample by the factor `share`.
  return {median, Dim == 2 ? inSpace : gapsAt<2, Dim>(places, points, box), median * share / sitesAcrossGap};
}

template <int Dim>
Gaps measureGapsOnRanks(const Points<Dim>& points, const Domain<Dim>& domain, Ranks& ranks) {
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  const std::vector<double> inSpace = gapsAt<Dim, Dim>(randomPlacesIn(domain, box), points, box, ranks);
  const double median = inSpace[inSpace.size() / 2];
  return {median, {}, median / sitesAcrossGap};
}

template Gaps measureGapsOnRanks(const Points<2>&, const Domain<2>&, Ranks&);
template Gaps measureGapsOnRanks(const Points<3>&, const Domain<3>&, Ranks&);
template Gaps measureGaps(const Points<2>&, const Domain<2>&, double);
template Gaps measureGaps(const Points<3>&, const Domain<3>&, double);

}  // namespace simplex_splines
