#pragma once

// Divides the sites of a survey into bunches: about a dozen neighbours with no barrier among them. A bunch is
// a cluster of the tree, and its sites can share one kriging system.

#include "Statistics/ClusterTree.h"

namespace simplex_splines {

/// A bunch has at most so many sites, and so many clusters around it. Set by judgement: together they fill no
/// more than one neighbourhood.
template <int Dim>
constexpr Index mostSitesInBunch = Dim == 2 ? 16 : 12;
template <int Dim>
constexpr Index clustersAroundBunch = Dim == 2 ? 12 : 20;

/// Bunches and sites go by their numbers as clusters.
template <int Dim>
class Bunches {
 public:
  /// The tree must outlive this.
  explicit Bunches(const ClusterTree<Dim>& tree);

  [[nodiscard]] const std::vector<Index>& all() const { return bunches_; }
  [[nodiscard]] Span<Index> sitesOf(Index bunch) const {
    const auto [first, end] = sitesOfCluster_[bunch];
    return {sites_.data() + first, sites_.data() + end};
  }
  /// The clusters outside a bunch and nearest to it.
  [[nodiscard]] Neighbours around(Index bunch) const;

 private:
  /// The nearest of the sites just outside a bunch. Where points are evenly spread, this is far quicker than
  /// a search of the tree.
  [[nodiscard]] Neighbours sitesTouching(Index bunch) const;

  const ClusterTree<Dim>& tree_;
  std::vector<Index> bunches_;
  std::vector<Index> sites_;
  Points<Dim> placesOfSites_;
  /// A range in `sites_`, which is empty for a cluster that is no bunch.
  std::vector<std::array<Index, 2>> sitesOfCluster_;
};

}  // namespace simplex_splines
