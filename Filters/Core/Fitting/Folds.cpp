#include "Fitting/Folds.h"
#include "Geometry/NearestPoints.h"
#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

template <int Dim>
std::uint64_t bucketKey(const Point<Dim>& offset, double size) {
  std::uint64_t key = 0;
  // The odd shift keeps the points of a lattice off the buckets' edges.
  for (int axis = 0; axis < Dim; ++axis)
    key = scramble(key + static_cast<std::int64_t>(offset[axis] / size + 0.3183));
  return key;
}

}  // namespace

template <int Dim>
Gaps measureGaps(const Points<Dim>& points, const Domain<Dim>& domain, double share) {
  constexpr size_t wanted = 200;
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  Points<Dim> places;
  for (std::uint64_t key = 0; places.size() < wanted && key < 1000 * wanted;) {
    Point<Dim> place = box.min();
    for (int axis = 0; axis < Dim; ++axis) place[axis] += scrambledFraction(key++) * box.sizes()[axis];
    if (domain.contains(place)) places.push_back(place);
  }
  if (places.empty()) places.push_back(centroid(domain.mesh().corners(0)));
  const auto gapsAlong = [&](Points<Dim> from, int axes) {
    for (Point<Dim>& p : from) p.tail(Dim - axes).setZero();
    const NearestPoints<Dim> nearest(std::move(from));
    std::vector<double> distances;
    for (Point<Dim> place : places) {
      place.tail(Dim - axes).setZero();
      distances.push_back(nearest.distanceFrom(place));
    }
    std::sort(distances.begin(), distances.end());
    const double extent = box.sizes().head(axes).maxCoeff();
    for (double& distance : distances) distance = std::clamp(distance, 1e-9 * extent, extent / 20);
    return distances;
  };
  const std::vector<double> inSpace = gapsAlong(points, Dim);
  const double median = inSpace[inSpace.size() / 2];
  return {median, Dim == 2 ? inSpace : gapsAlong(points, 2), median * share / 50};
}

template <int Dim>
Folds makeFolds(const Points<Dim>& points, const Domain<Dim>& domain, const Gaps& gaps, Ranks& ranks) {
  const Point<Dim> origin = boundsOf(domain.mesh().vertices).min();
  const auto total = ranks.sum<std::int64_t>(countOf(points));
  // Small sets need every point held out once for a steady score. A share of a large set does as well.
  const std::uint64_t period = std::clamp<std::int64_t>(total / 5'000, 10, 250);
  Folds folds{static_cast<Index>(std::clamp<std::int64_t>(20'000 / total, 1, 10)),
              std::vector<std::uint8_t>(points.size()), std::vector<std::uint8_t>(points.size()),
              std::vector<std::uint32_t>(points.size())};
  parallelEach(
      countOf(points),
      [&](Index i) {
        const std::uint64_t site = bucketKey<Dim>(points[i] - origin, gaps.siteSize);
        folds.siteOf[i] = static_cast<std::uint32_t>(site);
        folds.siteFold[i] = static_cast<std::uint8_t>(site % period);
        // A point inside a block of this side lies about one gap from the block's rim.
        folds.blockFold[i] = static_cast<std::uint8_t>(
            scramble(bucketKey<Dim>(points[i] - origin, 4 * gaps.inSpace)) % period);
      },
      8192);
  // Points on very few sites could all miss the folds in use.
  const int lowest = -ranks.maximum<int>(
      points.empty() ? -255 : -*std::min_element(folds.siteFold.begin(), folds.siteFold.end()));
  if (lowest > 0)
    std::replace(folds.siteFold.begin(), folds.siteFold.end(), static_cast<std::uint8_t>(lowest),
                 std::uint8_t{0});
  return folds;
}

template Gaps measureGaps(const Points<2>&, const Domain<2>&, double);
template Gaps measureGaps(const Points<3>&, const Domain<3>&, double);
template Folds makeFolds(const Points<2>&, const Domain<2>&, const Gaps&, Ranks&);
template Folds makeFolds(const Points<3>&, const Domain<3>&, const Gaps&, Ranks&);

}  // namespace simplex_splines
