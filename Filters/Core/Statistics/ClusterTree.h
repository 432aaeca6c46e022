#pragma once

// The neighbourhoods for local kriging. On a ship track or a cast, the nearest points all lie on the same
// line and say little about the field beside it. So the surroundings of a place are described by a few
// clusters instead: single points nearby, and the means of ever more points farther off. A short list then
// reaches other tracks, and averages as much noise as a smooth fit does.

#include <boost/container/static_vector.hpp>
#include "Statistics/Survey.h"

namespace simplex_splines {

/// The clusters in one neighbourhood. Kriging costs their number cubed. Set by judgement, at a size that is
/// usual for a moving neighbourhood.
constexpr int mostNeighbours = 32;
/// Numbers of clusters in a tree.
using Neighbours = boost::container::static_vector<Index, mostNeighbours>;

/// A bounded search ends early at a place that many barriers surround, and then finds fewer clusters.
enum class Effort { Full, Bounded };

/// A binary tree over the points of a survey, in which each node is a cluster.
template <int Dim>
class ClusterTree {
 public:
  struct Cluster {
    Box<Dim> box;
    Point<Dim> centre;           ///< the weighted mean of the positions
    double spread = 0;           ///< the weighted mean of the squared distances from the centre
    double weight = 0;           ///< the sum of the points' weights
    Index secondHalf = noIndex;  ///< none for a single point; the first half is the next cluster
    Index count = 0;             ///< of its points
    Index firstPoint = 0;        ///< where they begin in the tree's order of the points
    bool mayStraddleBarrier = false;
  };
  /// A test of a cluster's centre, given relative to the place that is being predicted.
  using OffsetTest = std::function<bool(const Point<Dim>&)>;

  /// The survey must outlive the tree. The clusters and their numbers do not depend on its values.
  explicit ClusterTree(const Survey<Dim>& survey);

  [[nodiscard]] const Survey<Dim>& survey() const { return survey_; }
  [[nodiscard]] Index clusterCount() const { return countOf(clusters_); }
  /// The first cluster after this one that is no part of it.
  [[nodiscard]] Index afterPartsOf(Index number) const { return number + 2 * clusters_[number].count - 1; }
  [[nodiscard]] const Cluster& cluster(Index number) const { return clusters_[number]; }
  [[nodiscard]] double meanOf(Index number, Eigen::Index component) const {
    return means_(number, component);
  }

  /// Disjoint clusters around a place, roughly the nearest first. Leaves out the site at the place itself,
  /// clusters behind a barrier, and those for which `isHidden` holds.
  [[nodiscard]] Neighbours around(const Point<Dim>& place, const OffsetTest& isHidden = {},
                                  size_t most = mostNeighbours, Effort effort = Effort::Full) const;
  /// The same with the site at the place, if there is one. This and the next are bounded searches.
  [[nodiscard]] Neighbours including(const Point<Dim>& place, size_t most = mostNeighbours) const;
  /// The clusters around a whole cluster, and outside it.
  [[nodiscard]] Neighbours aroundCluster(Index number, size_t most) const;

  /// Whether its points repeat one measurement.
  [[nodiscard]] bool isSite(const Cluster& cluster) const {
    return cluster.secondHalf == noIndex ||
           cluster.box.diagonal().squaredNorm() <= survey_.siteSize * survey_.siteSize;
  }

  [[nodiscard]] bool isBehindBarrier(const Cluster& cluster, const Point<Dim>& place) const;
  /// The numbers in the survey of a cluster's points.
  [[nodiscard]] Span<Index> pointsOf(Index number) const {
    const Index* first = order_.data() + clusters_[number].firstPoint;
    return {first, first + clusters_[number].count};
  }

 private:
  /// Takes clusters in the order of their distance from `from`, a place or a box around `place`.
  /// `isTaken` may reject one by its offset, and `skipped` is left out with all its parts.
  template <class From, class Test>
  [[nodiscard]] Neighbours search(const Point<Dim>& place, const From& from, Index skipped,
                                  const Test& isTaken, size_t most, Effort effort) const;
  void build(Index* first, Index* last);

  const Survey<Dim>& survey_;
  std::vector<Index> order_;
  std::vector<Cluster> clusters_;
  Eigen::MatrixXd means_;
};

}  // namespace simplex_splines
