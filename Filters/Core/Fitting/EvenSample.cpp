#include "Fitting/EvenSample.h"
#include "Geometry/PositionSample.h"
#include "Splines/Lattice/Nodes.h"

namespace simplex_splines {
namespace {

/// The points are counted in a grid with so many boxes a side. Set by judgement, so that each keeps a few.
template <int Dim>
constexpr Index thinningBoxesAcross = Dim == 2 ? 96 : 16;

/// The most points that a box may keep, so that all boxes together keep about `wanted`.
double quotaFor(std::vector<std::int64_t> counts, double wanted) {
  std::sort(counts.begin(), counts.end());
  for (size_t box = 0; box < counts.size(); ++box) {
    const double quota = wanted / static_cast<double>(counts.size() - box);
    if (static_cast<double>(counts[box]) >= quota) return quota;
    wanted -= static_cast<double>(counts[box]);
  }
  return infinity;
}

}  // namespace

template <int Dim>
std::vector<std::int32_t> evenSampleOf(const Points<Dim>& points, double wanted, Ranks& ranks) {
  const Box<Dim> bounds = boundsOverRanks(points, ranks);
  const NodeRange<Dim> boxes{Node<Dim>::Zero(), Node<Dim>::Constant(thinningBoxesAcross<Dim> - 1)};
  const Eigen::Array<double, Dim, 1> perLength = thinningBoxesAcross<Dim> / bounds.sizes().array();
  const auto boxOf = [&](const Point<Dim>& p) {
    Node<Dim> box;
    for (int axis = 0; axis < Dim; ++axis) {
      // The position is NaN along an axis without extent, which the fit refuses later.
      const double position = (p[axis] - bounds.min()[axis]) * perLength[axis];
      box[axis] = position < boxes.last[axis] ? static_cast<Index>(position) : boxes.last[axis];
    }
    return boxes.placeOf(box);
  };
  std::vector<std::int64_t> counts(static_cast<size_t>(boxes.count()));
  for (const Point<Dim>& p : points) ++counts[boxOf(p)];
  counts = ranks.reduced(std::move(counts), std::plus<>());
  const double quota = quotaFor(counts, wanted);
  const std::int64_t first = ranks.countBefore(countOf(points));
  std::vector<Index> kept;
  for (Index i = 0; i < countOf(points); ++i) {
    if (scrambledFraction(first + i) * static_cast<double>(counts[boxOf(points[i])]) < quota)
      kept.push_back(i);
  }
  return kept;
}

template std::vector<std::int32_t> evenSampleOf(const Points<2>&, double, Ranks&);
template std::vector<std::int32_t> evenSampleOf(const Points<3>&, double, Ranks&);

}  // namespace simplex_splines
