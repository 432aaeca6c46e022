#pragma once

#include <boost/container/static_vector.hpp>
#include "Tuning/Survey.h"

namespace simplex_splines {

constexpr int mostNeighbours = 32;
using Neighbours = boost::container::static_vector<Index, mostNeighbours>;

/// Describes the surroundings of a place by a few clusters: single points nearby, and means of ever more
/// points farther off. So a short list reaches other tracks and casts, and averages as much noise as a smooth
/// fit does.
template <int Dim>
class ClusterTree {
 public:
  struct Cluster {
    Box<Dim> box;
    Point<Dim> centre;
    double spread = 0;  ///< the mean squared distance from the centre
    double weight = 0;
    Index second = noIndex;  ///< the first half follows its whole
  };

  /// The survey must outlive it.
  explicit ClusterTree(const Survey<Dim>& survey);

  [[nodiscard]] const Cluster& cluster(Index number) const { return clusters_[number]; }
  [[nodiscard]] double meanOf(Index number, Eigen::Index component) const {
    return means_(number, component);
  }

  /// Roughly the nearest first. Leaves out the site itself, what lies behind a barrier, and the clusters at
  /// the offsets for which `isHidden` holds.
  [[nodiscard]] Neighbours around(const Point<Dim>& place,
                                  const std::function<bool(const Point<Dim>&)>& isHidden = {},
                                  size_t most = mostNeighbours) const;

 private:
  void build(Index* first, Index* last);

  const Survey<Dim>& survey_;
  std::vector<Cluster> clusters_;
  Eigen::MatrixXd means_;
};

}  // namespace simplex_splines
