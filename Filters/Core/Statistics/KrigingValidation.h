#pragma once

// Scores a random field by cross validation of kriging. Leaving out single sites alone would flatter tracks
// and casts, where the next point is always close. So some points are also predicted without all the data in
// a gap around them, as wide as the gaps that the fit will have to bridge.

#include "Statistics/Kriging.h"

namespace simplex_splines {

/// How errors are averaged. A few large errors decide absolute errors less than they do squared ones.
enum class Loss { Squared, Absolute };

struct KrigingScore {
  double rmsAtSites = 0;  ///< the root mean square error with single sites left out, whatever the loss
  double rmsInGaps = 0;   ///< the same with a gap left out around each
  double score = 0;       ///< the geometric mean of the average errors at sites and in gaps; lower is better
  double relativeStandardError = 0;  ///< of the score; large if a few points decide it
};

/// Holds the points to be predicted and their neighbourhoods, which are the same for every field.
template <int Dim>
class KrigingValidation {
 public:
  /// Leaves out about `wantedSites` sites, or all if there are fewer. The survey must outlive this.
  KrigingValidation(const Survey<Dim>& survey, Index wantedSites);

  [[nodiscard]] KrigingScore scoreOf(const RandomField& field, Loss loss) const;

  /// How many points are predicted with only their site left out.
  [[nodiscard]] Index siteCount() const { return siteCount_; }
  /// The median distance from a site to the next.
  [[nodiscard]] double spacing() const { return spacing_; }
  /// The power of two that is nearest to the mean weight with which the points are judged.
  [[nodiscard]] double usualWeight() const { return usualWeight_; }

 private:
  struct HeldOutPoint {
    Index point;
    Neighbours neighbours;
  };

  void addAbout(double count);
  [[nodiscard]] Neighbours neighboursOf(Index heldOut) const;
  [[nodiscard]] double medianSpacing() const;

  const Survey<Dim>& survey_;
  ClusterTree<Dim> tree_;
  double mostWeight_;
  double usualWeight_;
  std::vector<HeldOutPoint> heldOut_;  ///< first those at sites, then those in gaps
  Index siteCount_ = 0;
  double spacing_ = 0;
};

}  // namespace simplex_splines
