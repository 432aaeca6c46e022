#include "Fitting/System/Folds.h"
#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

/// Small sets get the usual ten-fold cross validation, in which every site is held out once.
constexpr std::int64_t usualFoldCount = 10;
/// Each fold costs a factorisation, so larger sets use only as many folds as hold out this many rows at
/// single sites, which give an RMS error to about 2%. The blocks hold out as many again.
constexpr std::int64_t wantedHeldOutRows = 2'000;
/// A fold of a large set holds out about this many rows at single sites, which give an RMS error to about 1%.
constexpr std::int64_t rowsInFold = 5'000;
/// The number of a fold is stored in a byte.
constexpr std::int64_t mostFolds = 250;

/// The side of a block in median gaps. A point inside such a block lies about one gap from its edge.
constexpr double blockSizeInGaps = 4;

/// A pseudo-random number for the cube of a grid in which a point lies.
template <int Dim>
std::uint64_t bucketKey(const Point<Dim>& offset, double size) {
  std::uint64_t key = 0;
  for (int axis = 0; axis < Dim; ++axis)
    key = scramble(key + static_cast<std::int64_t>(offset[axis] / size + gridShift));
  return key;
}

/// Points on very few sites could all miss the folds in use, so the lowest fold that has any becomes fold 0.
void fillFirstFold(std::vector<std::uint8_t>& foldOf, Ranks& ranks) {
  const int own = foldOf.empty() ? mostFolds : *std::min_element(foldOf.begin(), foldOf.end());
  const auto lowest = static_cast<std::uint8_t>(-ranks.maximum(-own));
  std::replace(foldOf.begin(), foldOf.end(), lowest, std::uint8_t{0});
}

}  // namespace

template <int Dim>
FoldKeys<Dim>::FoldKeys(const Domain<Dim>& domain, const Gaps& gaps)
    : origin(boundsOf(domain.mesh().vertices).min()),
      siteSize(gaps.siteSize),
      blockSize(blockSizeInGaps * gaps.medianInSpace) {}

template <int Dim>
std::uint64_t FoldKeys<Dim>::siteOf(const Point<Dim>& u) const {
  return bucketKey<Dim>(u - origin, siteSize);
}

template <int Dim>
std::uint64_t FoldKeys<Dim>::blockOf(const Point<Dim>& u) const {
  return scramble(bucketKey<Dim>(u - origin, blockSize));
}

template <int Dim>
Folds makeFolds(const Points<Dim>& points, const Domain<Dim>& domain, const Gaps& gaps, Ranks& ranks) {
  const FoldKeys<Dim> keys(domain, gaps);
  const auto total = ranks.sum<std::int64_t>(countOf(points));
  const std::uint64_t parts = std::clamp(total / rowsInFold, usualFoldCount, mostFolds);
  Folds folds;
  folds.count = static_cast<Index>(
      std::clamp<std::int64_t>(wantedHeldOutRows * usualFoldCount / total, 1, usualFoldCount));
  folds.blockSize = keys.blockSize;
  folds.siteFold.resize(points.size());
  folds.blockFold.resize(points.size());
  folds.siteOf.resize(points.size());
  const auto assign = [&](Index i) {
    const std::uint64_t site = keys.siteOf(points[i]);
    const std::uint64_t block = keys.blockOf(points[i]);
    folds.siteOf[i] = static_cast<std::uint32_t>(site);
    folds.siteFold[i] = static_cast<std::uint8_t>(site % parts);
    folds.blockFold[i] = static_cast<std::uint8_t>(block % parts);
  };
  constexpr Index grainSize = 8192;
  parallelEach(countOf(points), assign, grainSize);
  fillFirstFold(folds.siteFold, ranks);
  return folds;
}

template struct FoldKeys<2>;
template struct FoldKeys<3>;
template Folds makeFolds(const Points<2>&, const Domain<2>&, const Gaps&, Ranks&);
template Folds makeFolds(const Points<3>&, const Domain<3>&, const Gaps&, Ranks&);

}  // namespace simplex_splines
