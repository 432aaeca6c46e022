#include "Fitting/Detail/LocalVariances.h"

namespace simplex_splines {
namespace {

/// Averages over the lattice are taken in passes of the filter (1, 2, 1) / 4, whose taps are twice as far
/// apart in each pass. So many reach over about 150 nodes, and just stay within the halo.
template <int Dim>
constexpr int averagingPasses = Dim == 2 ? 3 : 2;
constexpr double nodesInAverage = 150;

/// The power of the residuals counts as signal only if it exceeds that of the noise by this many standard
/// deviations of such an average. Set by judgement, so that the noisy edge of a swath shows no pimples.
constexpr double significantDeviations = 5;

constexpr double tinyDivisor = 1e-300;

/// What reaches the end of a row of nodes comes back at the other side, but only into the halo.
template <int Dim>
void average(Eigen::ArrayXd& field, const NodeRange<Dim>& nodes, int passes = averagingPasses<Dim>) {
  Eigen::ArrayXd next(field.size());
  for (int pass = 0; pass < passes; ++pass) {
    for (int axis = 0; axis < Dim; ++axis) {
      const Eigen::Index shift = nodes.stride(axis) << pass;
      const Eigen::Index inner = field.size() - 2 * shift;
      next.head(shift) = field.head(shift) / 2 + field.segment(shift, shift) / 4;
      next.segment(shift, inner) =
          field.segment(shift, inner) / 2 + (field.head(inner) + field.tail(inner)) / 4;
      next.tail(shift) = field.tail(shift) / 2 + field.segment(inner, shift) / 4;
      field.swap(next);
    }
  }
}

/// The residuals as the B-splines see them. Under a field of variance v, the power is v times the weight,
/// plus the power of the noise.
struct Powers {
  Eigen::ArrayXd weight;
  Eigen::ArrayXd ofResiduals;
  Eigen::ArrayXd ofNoise;

  /// Estimates v, shrunk to zero where it is not significant (Breiman's non-negative garrote).
  [[nodiscard]] Eigen::ArrayXd variance(const Eigen::ArrayXd& binsPerNode) const {
    // The mean of n squares of normal noise has a relative deviation of sqrt(2 / n).
    const auto threshold =
        1 + significantDeviations * (2 / (nodesInAverage * binsPerNode.min(1)).max(1)).sqrt();
    const auto significance = 1 - (threshold * ofNoise / ofResiduals.max(tinyDivisor)).min(1).square();
    return (ofResiduals - ofNoise).max(0) * significance / weight.max(tinyDivisor);
  }
};

template <int Dim>
Powers powersOf(const Window<Dim>& window, const LatticeBasis<Dim>& basis, const Eigen::ArrayXd& noiseOfBins,
                int passes) {
  const Eigen::ArrayXd zeros = Eigen::ArrayXd::Zero(static_cast<Index>(window.nodes.count()));
  Powers sums{zeros, zeros, zeros};
  withLatticeDegree(basis.degree, [&](auto degree) {
    for (Index i = 0; i < countOf(window.bins); ++i) {
      const Bin<Dim>& bin = window.bins[i];
      const double noise = noiseOfBins[i];
      Footprint<Dim, degree>(basis.inCells(bin.position))
          .forEachIn(window.nodes, [&](Index node, double value) {
            const double weight = value * bin.weight;
            sums.weight[node] += weight;
            sums.ofResiduals[node] += weight * bin.residual;
            sums.ofNoise[node] += weight * value * noise;
          });
    }
  });
  sums.ofResiduals *= sums.ofResiduals / sums.weight.max(tinyDivisor);
  sums.ofNoise /= sums.weight.max(tinyDivisor);
  for (Eigen::ArrayXd* field : {&sums.weight, &sums.ofResiduals, &sums.ofNoise})
    average(*field, window.nodes, passes);
  return sums;
}

}  // namespace

template <int Dim>
LocalVariances localVariancesOf(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                                const LevelPrior& prior) {
  const NodeRange<Dim>& nodes = window.nodes;
  const Index binCount = countOf(window.bins);
  Eigen::ArrayXd density = Eigen::ArrayXd::Zero(static_cast<Index>(nodes.count()));
  Eigen::ArrayXd scatter = density;
  Eigen::ArrayXd pairs = density;
  Eigen::ArrayXd weights(binCount);
  std::vector<Index> nearestNode(binCount);
  for (Index i = 0; i < binCount; ++i) {
    const Bin<Dim>& bin = window.bins[i];
    nearestNode[i] = nodes.placeOf(basis.cellOf(basis.inCells(bin.position).array() + basis.degree / 2.0));
    density[nearestNode[i]] += 1;
    scatter[nearestNode[i]] += bin.scatter;
    pairs[nearestNode[i]] += bin.pairCount;
    weights[i] = bin.weight;
  }
  for (Eigen::ArrayXd* field : {&density, &scatter, &pairs}) average(*field, nodes);
  // A bin with no pair near it gets the ceiling.
  const Eigen::ArrayXd noise =
      ((prior.noiseMultiple * scatter(nearestNode) + tinyDivisor * prior.noiseCeiling) /
       (pairs(nearestNode) + tinyDivisor))
          .min(prior.noiseCeiling);

  const int passes = averagingPasses<Dim> - (prior.hasNarrowAverage ? 1 : 0);
  const Eigen::ArrayXd variance = powersOf(window, basis, noise, passes).variance(density);

  LocalVariances result;
  const double floor = prior.leastAmplitude * prior.leastAmplitude;
  result.amplitudes = (variance - floor).max(0).sqrt();
  if (!prior.followsLoneRows) {
    const Eigen::ArrayXd rise = (2 / fullBinDensity<Dim> * density - 1).max(0).min(1);
    result.amplitudes *= rise.square() * (3 - 2 * rise);
  }
  // What the level cannot follow does not average out within a bin, as noise does.
  result.precisions =
      weights / (noise + prior.unresolvedShare * variance(nearestNode).max(floor) * weights.max(1));
  return result;
}

template LocalVariances localVariancesOf(const Window<2>&, const LatticeBasis<2>&, const LevelPrior&);
template LocalVariances localVariancesOf(const Window<3>&, const LatticeBasis<3>&, const LevelPrior&);

}  // namespace simplex_splines
