#include "Fitting/Folds.h"

#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

/// The median distance from a place in the domain to the nearest point.
template <int Dim>
double typicalGap(const Points<Dim>& points, const Domain<Dim>& domain) {
  constexpr size_t wanted = 200;
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  Points<Dim> places;
  for (std::uint64_t key = 0; places.size() < wanted && key < 1000 * wanted;) {
    Point<Dim> place = box.min();
    for (int axis = 0; axis < Dim; ++axis) place[axis] += scrambledFraction(key++) * box.sizes()[axis];
    if (domain.contains(place)) places.push_back(place);
  }
  if (places.empty()) places.push_back(centroid(domain.mesh().corners(0)));
  std::vector<double> squares(places.size());
  const auto measure = [&](Index i) {
    double least = infinity;
    for (const Point<Dim>& p : points) least = std::min(least, (p - places[i]).squaredNorm());
    squares[i] = least;
  };
  parallelEach(countOf(places), measure, 8);
  std::sort(squares.begin(), squares.end());
  return std::sqrt(squares[squares.size() / 2]);
}

template <int Dim>
std::uint64_t bucketKey(const Point<Dim>& offset, double size) {
  std::uint64_t key = 0;
  // The odd shift keeps the points of a lattice off the buckets' edges.
  for (int axis = 0; axis < Dim; ++axis)
    key = scramble(key + static_cast<std::uint64_t>(offset[axis] / size + 0.3183));
  return key;
}

}  // namespace

template <int Dim>
Folds makeFolds(const Points<Dim>& points, const Domain<Dim>& domain) {
  const Box<Dim> box = boundsOf(points);
  const double extent = box.sizes().maxCoeff();
  // A point inside a block of this side lies about one gap from the block's rim.
  const double blockSize = std::clamp(4 * typicalGap(points, domain), 1e-9 * extent, extent / 5);
  const double siteSize = blockSize / 200;

  // Small sets need every point held out once for a steady score. A share of a large set does as well.
  const std::uint64_t period = std::clamp<size_t>(points.size() / 20'000, 10, 250);
  Folds folds;
  folds.count = std::clamp(20'000 / countOf(points), 1, 10);
  for (const Point<Dim>& p : points) {
    const std::uint64_t site = bucketKey<Dim>(p - box.min(), siteSize);
    folds.siteOf.push_back(static_cast<std::uint32_t>(site));
    folds.siteFold.push_back(static_cast<std::uint8_t>(site % period));
    folds.blockFold.push_back(
        static_cast<std::uint8_t>(scramble(bucketKey<Dim>(p - box.min(), blockSize)) % period));
  }
  // Points on very few sites could all miss the folds in use.
  if (*std::min_element(folds.siteFold.begin(), folds.siteFold.end()) >= folds.count) {
    std::replace(folds.siteFold.begin(), folds.siteFold.end(), std::uint8_t{folds.siteFold[0]},
                 std::uint8_t{0});
  }
  return folds;
}

template Folds makeFolds(const Points<2>&, const Domain<2>&);
template Folds makeFolds(const Points<3>&, const Domain<3>&);

}  // namespace simplex_splines
