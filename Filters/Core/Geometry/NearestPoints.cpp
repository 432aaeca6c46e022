#include "Geometry/NearestPoints.h"
#include "Support/Groups.h"

namespace simplex_splines {
namespace {

/// A grid aims at so many points in a bucket, and a bucket with twice as many gets a grid of its own. Smaller
/// buckets answer faster and take longer to build. Set by judgement.
constexpr Index pointsPerBucket = 100;
/// These end the division of points that all but coincide.
constexpr int deepestBucket = 30;
constexpr double smallestBucket = 1e-200;
/// Keeps the points on the far side of a box within its last bucket.
constexpr double justBelowOne = 1 - 1e-9;

}  // namespace

template <int Dim>
NearestPoints<Dim>::NearestPoints(Points<Dim> points) : points_(std::move(points)) {
  partition(0, countOf(points_), 0);
  tree_ = BoxTree<Dim>(boxes_);
}

template <int Dim>
void NearestPoints<Dim>::partition(Index begin, Index end, int depth) {
  if (begin == end) return;
  Box<Dim> box;
  for (Index i = begin; i < end; ++i) box.extend(points_[i]);
  const double extent = box.sizes().maxCoeff();
  if (end - begin <= 2 * pointsPerBucket || !(extent > smallestBucket) || depth == deepestBucket) {
    buckets_.push_back({begin, extent == 0 ? begin + 1 : end});
    boxes_.push_back(box);
    return;
  }
  const auto across =
      static_cast<Index>(std::ceil(std::pow(static_cast<double>(end - begin) / pointsPerBucket, 1.0 / Dim)));
  const double perLength = across / extent * justBelowOne;
  const auto bucketOf = [&](const Point<Dim>& p) {
    Index bucket = 0;
    for (int axis = 0; axis < Dim; ++axis)
      bucket = bucket * across + static_cast<Index>((p[axis] - box.min()[axis]) * perLength);
    return bucket;
  };
  std::vector<Index> starts(static_cast<size_t>(std::pow(across, Dim)) + 2);
  for (Index i = begin; i < end; ++i) ++starts[bucketOf(points_[i]) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (const Point<Dim>& p : Points<Dim>(points_.begin() + begin, points_.begin() + end))
    points_[begin + starts[bucketOf(p) + 1]++] = p;
  for (size_t bucket = 0; bucket + 2 < starts.size(); ++bucket)
    partition(begin + starts[bucket], begin + starts[bucket + 1], depth + 1);
}

template <int Dim>
double NearestPoints<Dim>::distanceFrom(const Point<Dim>& p) const {
  double least = infinity;
  tree_.visitNearest(p, least, [&](Index bucket) {
    if (boxes_[bucket].squaredExteriorDistance(p) >= least) return;
    double square = least;
    for (Index i = buckets_[bucket][0]; i < buckets_[bucket][1]; ++i)
      square = std::min(square, (points_[i] - p).squaredNorm());
    least = square;
  });
  return std::sqrt(least);
}

template class NearestPoints<2>;
template class NearestPoints<3>;

}  // namespace simplex_splines
