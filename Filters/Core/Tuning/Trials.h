#pragma once

#include "Tuning/Kriging.h"

namespace simplex_splines {

/// Points of a survey to be predicted from the others: each from beyond its site, and some also from beyond a
/// gap.
template <int Dim>
class Trials {
 public:
  /// The survey must outlive this.
  Trials(const Survey<Dim>& survey, Index wanted);

  struct Errors {
    double atSites = 0;  ///< root mean square
    double score = 0;    ///< the geometric mean of the errors at sites and in gaps
    double doubt = 0;  ///< the relative standard error of the score, which is large if a few points decide it
  };
  /// The score is taken in the norm of this power. Below 2, a few large errors decide less.
  [[nodiscard]] Errors errorsOf(const FieldStatistics& field, double power) const;

  [[nodiscard]] Index count() const { return siteCount_; }
  /// The median distance to the next site.
  [[nodiscard]] double spacing() const { return spacing_; }

 private:
  struct Trial {
    Index point;
    Neighbours neighbours;
  };

  const Survey<Dim>& survey_;
  ClusterTree<Dim> tree_;
  std::vector<Trial> trials_;  ///< those at sites come first
  Index siteCount_ = 0;
  double spacing_ = 0;
};

}  // namespace simplex_splines
