#include "Statistics/LeaveOneOut.h"

#include "Statistics/Bunches.h"

namespace simplex_splines {
namespace {

/// The loops of one system are too short to run at full speed. So this many are solved side by side, each in
/// its own lane of the arrays. Eight keep the processor's adders busy and still fit its first cache.
constexpr int laneCount = 8;
using Lanes = Eigen::Array<double, laneCount, 1>;
using LaneVector = std::array<Lanes, mostNeighbours>;

/// The variance of the mean of a bunch about that of the survey. Set by judgement, so that it is nearly free.
constexpr double localMeanInSills = 100;
/// A system with fewer clusters than the others is filled up with some that are too noisy to count.
constexpr double fillerVarianceInSills = 1e30;

Lanes productOf(const Lanes* a, const Lanes* b, Index begin, Index end) {
  Lanes sum = Lanes::Zero();
  for (Index k = begin; k < end; ++k) sum += a[k] * b[k];
  return sum;
}

/// The systems of up to `laneCount` bunches.
template <int Dim>
class BunchSystems {
 public:
  BunchSystems(const ClusterTree<Dim>& tree, const FieldCovariance<Dim, VariogramTable>& field,
               const Bunches<Dim>& bunches, Span<Index> chosen)
      : tree_(tree), field_(field) {
    for (auto& ofLane : clusters_) ofLane.fill(noIndex);
    for (Index lane = 0; lane < chosen.size(); ++lane) {
      const Neighbours around = bunches.around(chosen[lane]);
      const Span<Index> sites = bunches.sitesOf(chosen[lane]);
      std::copy(around.begin(), around.end(), clusters_[lane].begin());
      std::copy(sites.begin(), sites.end(), clusters_[lane].begin() + firstSite);
      end_ = std::max(end_, firstSite + sites.size());
    }
    Lanes ridges = Lanes::Constant(firstKrigingRidge);
    for (int attempt = 0; attempt < krigingRidgeAttempts; ++attempt) {
      assemble(ridges);
      const Lanes checks = factorise();
      if (checks.allFinite()) break;
      ridges = checks.isFinite().select(ridges, krigingRidgeGrowth * ridges);
    }
  }

  void writePredictions(Eigen::MatrixXd& results) const {
    // So few points would leave much weight to the survey's mean, so they get a mean of their own.
    LaneVector ones;
    ones.fill(Lanes::Ones());
    whiten(ones, 0);
    const Lanes precisionOfMean =
        productOf(ones.data(), ones.data(), 0, end_) + 1 / (localMeanInSills * field_.variogram.sill());
    std::array<LaneVector, mostSitesInBunch<Dim>> inverse;
    LaneVector precisions;
    for (Index site = firstSite; site < end_; ++site) {
      LaneVector& column = inverse[site - firstSite];
      std::fill(column.begin() + site, column.begin() + end_, Lanes::Zero());
      column[site] = 1;
      whiten(column, site);
      precisions[site] = productOf(column.data(), column.data(), site, end_) -
                         productOf(column.data(), ones.data(), site, end_).square() / precisionOfMean;
    }
    const Eigen::Index components = results.cols() - 1;
    for (Eigen::Index c = 0; c < components; ++c) {
      const LaneVector values = valuesOf(c);
      LaneVector innovations = values;
      whiten(innovations, 0);
      const Lanes mean = productOf(innovations.data(), ones.data(), 0, end_) / precisionOfMean;
      for (Index site = firstSite; site < end_; ++site) innovations[site] -= mean * ones[site];
      for (Index site = firstSite; site < end_; ++site) {
        const Lanes error = productOf(inverse[site - firstSite].data(), innovations.data(), site, end_);
        write(site, values[site] - error / precisions[site], results.col(c));
      }
    }
    for (Index site = firstSite; site < end_; ++site)
      write(site, (precisions[site].inverse() - noises_[site]).max(0), results.col(components));
  }

 private:
  static constexpr Index firstSite = clustersAroundBunch<Dim>;
  static constexpr Index mostClusters = firstSite + mostSitesInBunch<Dim>;

  [[nodiscard]] const Lanes* rowAt(Index i) const { return &triangle_[i * (i + 1) / 2]; }
  [[nodiscard]] Lanes* rowAt(Index i) { return &triangle_[i * (i + 1) / 2]; }

  /// The covariances are those of KrigingSystem.
  void assemble(const Lanes& ridges) {
    const double sill = field_.variogram.sill();
    std::array<std::array<Lanes, Dim>, mostClusters> places;
    LaneVector spreads;
    for (Index i = 0; i < end_; ++i) {
      Lanes* row = rowAt(i);
      for (int lane = 0; lane < laneCount; ++lane) {
        const Index number = clusters_[lane][i];
        const auto& cluster = tree_.cluster(std::max(number, 0));
        const Point<Dim> place = field_.toIsotropic * cluster.centre;
        for (int axis = 0; axis < Dim; ++axis) places[i][axis][lane] = place[axis];
        spreads[i][lane] = cluster.spread;
        noises_[i][lane] = field_.noiseVariance / cluster.weight;
        row[i][lane] =
            number == noIndex ? fillerVarianceInSills * sill : field_.varianceOf(cluster, ridges[lane]);
      }
      for (Index j = 0; j < i; ++j) {
        Lanes squares = spreads[i] + spreads[j];
        for (int axis = 0; axis < Dim; ++axis) squares += (places[i][axis] - places[j][axis]).square();
        row[j] = squares;
      }
      for (Index j = 0; j < i; ++j) {
        for (int lane = 0; lane < laneCount; ++lane) row[j][lane] = sill - field_.variogram(row[j][lane]);
      }
    }
  }

  /// Cholesky's method, which leaves the inverses of the pivots on the diagonal. The result is not finite in
  /// a lane whose matrix is not positive definite.
  Lanes factorise() {
    for (Index j = 0; j < end_; ++j) {
      Lanes* pivotRow = rowAt(j);
      const Lanes inversePivot = (pivotRow[j] - productOf(pivotRow, pivotRow, 0, j)).sqrt().inverse();
      pivotRow[j] = inversePivot;
      for (Index i = j + 1; i < end_; ++i) {
        Lanes* row = rowAt(i);
        row[j] = (row[j] - productOf(row, pivotRow, 0, j)) * inversePivot;
      }
    }
    return rowAt(end_ - 1)[end_ - 1];
  }

  /// As KrigingSystem::whitened.
  void whiten(LaneVector& numbers, Index first) const {
    for (Index i = first; i < end_; ++i)
      numbers[i] = (numbers[i] - productOf(rowAt(i), numbers.data(), first, i)) * rowAt(i)[i];
  }

  [[nodiscard]] LaneVector valuesOf(Eigen::Index component) const {
    LaneVector values;
    values.fill(Lanes::Zero());
    for (int lane = 0; lane < laneCount; ++lane) {
      for (Index i = 0; i < end_; ++i) {
        if (clusters_[lane][i] != noIndex) values[i][lane] = tree_.meanOf(clusters_[lane][i], component);
      }
    }
    return values;
  }

  /// Gives each lane's number to the points of its site.
  void write(Index site, const Lanes& numbers, Eigen::Ref<Eigen::VectorXd> ofPoints) const {
    for (int lane = 0; lane < laneCount; ++lane) {
      if (clusters_[lane][site] == noIndex) continue;
      for (const Index point : tree_.pointsOf(clusters_[lane][site])) {
        if (point < ofPoints.size()) ofPoints[point] = numbers[lane];
      }
    }
  }

  const ClusterTree<Dim>& tree_;
  const FieldCovariance<Dim, VariogramTable>& field_;
  /// For each lane, those around the bunch and from `firstSite` on its own. A filler has noIndex.
  std::array<std::array<Index, mostClusters>, laneCount> clusters_;
  Index end_ = firstSite;
  LaneVector noises_;
  /// The lower triangle of the covariance matrices, row by row, which becomes that of their factors.
  std::array<Lanes, mostClusters*(mostClusters + 1) / 2> triangle_;
};

}  // namespace

template <int Dim>
Eigen::MatrixXd predictionsWithoutEachSite(const ClusterTree<Dim>& tree,
                                           const FieldCovariance<Dim, VariogramTable>& field, Index count) {
  const Bunches<Dim> bunches(tree);
  std::vector<Index> wanted;
  std::copy_if(bunches.all().begin(), bunches.all().end(), std::back_inserter(wanted), [&](Index bunch) {
    const Span<Index> points = tree.pointsOf(bunch);
    return std::any_of(points.begin(), points.end(), [&](Index point) { return point < count; });
  });
  Eigen::MatrixXd results(count, tree.survey().values.cols() + 1);
  constexpr Index grainSize = 32 * laneCount;
  parallelRanges(countOf(wanted), grainSize, [&](Index begin, Index end) {
    // Bunches of like size then lie side by side, and need few fillers.
    std::sort(wanted.data() + begin, wanted.data() + end, [&](Index a, Index b) {
      return std::pair(bunches.sitesOf(a).size(), a) < std::pair(bunches.sitesOf(b).size(), b);
    });
    for (Index first = begin; first < end; first += laneCount) {
      const Span<Index> chosen{wanted.data() + first, wanted.data() + std::min(end, first + laneCount)};
      BunchSystems<Dim>(tree, field, bunches, chosen).writePredictions(results);
    }
  });
  return results;
}

template Eigen::MatrixXd predictionsWithoutEachSite(const ClusterTree<2>&,
                                                    const FieldCovariance<2, VariogramTable>&, Index);
template Eigen::MatrixXd predictionsWithoutEachSite(const ClusterTree<3>&,
                                                    const FieldCovariance<3, VariogramTable>&, Index);

}  // namespace simplex_splines
