#pragma once

// Tells gross errors from rough ground. Each point is predicted by kriging from reference points, those that
// are not suspect. It is an outlier if they predict it far worse than they predict each other in that region.
// A point on a track or cast must also agree with the neighbours off that line, or else the points of a bad
// track would confirm each other.

#include <optional>
#include "Geometry/NearestPoints.h"
#include "Statistics/Kriging.h"

namespace simplex_splines {

/// What the test finds for a point. They are kept as `Flags`, in which every outlier is non-zero.
enum OutlierKind : char { NoOutlier = 0, LoneOutlier = 1, OnBadLine = 2 };

template <int Dim>
Points<Dim> pointsOnBadLines(const Points<Dim>& points, const Flags& kinds) {
  Points<Dim> flagged;
  for (size_t i = 0; i < points.size(); ++i) {
    if (kinds[i] == OnBadLine) flagged.push_back(points[i]);
  }
  return flagged;
}

/// How far the reference points can be trusted.
enum class References { MayHoldOutliers, Screened };

template <int Dim>
class OutlierTest {
 public:
  /// `suspects` holds an `OutlierKind` for each point of the survey, which must outlive the test.
  OutlierTest(const Survey<Dim>& survey, const Flags& suspects, const RandomField& field, References trust,
              const Progress& progress = {});
  OutlierTest(const OutlierTest&) = delete;
  OutlierTest& operator=(const OutlierTest&) = delete;

  /// An `OutlierKind` for each of these points, which need not belong to the survey. Their values must have
  /// the survey's trend removed.
  [[nodiscard]] Flags classify(const Survey<Dim>& tested, const Progress& progress = {}) const;

 private:
  /// The size of a kriging error. Zero stands for a point that could not be tested.
  struct Residual {
    double absolute = 0;
    double standardised = 0;  ///< over the standard deviation that the field expects
  };
  struct Residuals {
    Residual fromAll;
    Residual fromOffLine;  ///< with the point's own track or cast left out, if it lies on one
  };
  /// What is normal for one of the two residuals, among the reference points.
  struct Scale {
    double medianStandardised = 0;
    double leastGrossError = 0;  ///< a smaller absolute residual never makes an outlier

    [[nodiscard]] bool isExceededBy(const Residual& residual, double medians) const {
      return residual.absolute > leastGrossError && residual.standardised > medians * medianStandardised;
    }
  };

  void calibrate(const Progress& progress);
  [[nodiscard]] std::optional<Point<Dim>> lineThrough(const Point<Dim>& place) const;
  [[nodiscard]] Residuals residualsOf(const Survey<Dim>& tested, Index row, const Neighbours& near) const;
  [[nodiscard]] Neighbours referencesFor(const Point<Dim>& place, double distanceToBadLine) const;
  [[nodiscard]] double localResidualLevel(const Neighbours& near, double quantile) const;
  [[nodiscard]] OutlierKind kindOf(const Survey<Dim>& tested, Index row) const;

  RandomField field_;
  References trust_;
  ClusterTree<Dim> allPoints_;  ///< with the suspects, or what is left of a bad track would not form a line
  NearestPoints<Dim> onBadLines_;
  Survey<Dim> references_;
  ClusterTree<Dim> referenceTree_;
  Survey<Dim> residuals_;  ///< the reference points, with their standardised residuals as values
  std::optional<ClusterTree<Dim>> residualTree_;  ///< has the same clusters as `referenceTree_`
  Scale fromAll_;
  Scale fromOffLine_;
};

}  // namespace simplex_splines
