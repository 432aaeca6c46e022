#pragma once

#include <memory>
#include "Geometry/NearestPoints.h"
#include "Tuning/Kriging.h"

namespace simplex_splines {

/// The flags of an outlier.
constexpr char failsAlone = 1;
constexpr char failsAsLine = 2;

/// Tells gross errors from rough ground. A point is an outlier if its neighbours predict it far worse than
/// they predict each other. A point on a track or cast must also agree with the neighbours off that line, or
/// a whole bad track would vouch for itself.
template <int Dim>
class OutlierTest {
 public:
  /// The judges are the points of the survey that are not suspect. The survey must outlive this.
  OutlierTest(const Survey<Dim>& survey, const Flags& isSuspect, const FieldStatistics& field,
              bool hasCleanJudges, const Progress& progress);

  /// Values are less the survey's trend.
  [[nodiscard]] Flags judge(const Points<Dim>& points, const Eigen::MatrixXd& values,
                            const std::vector<double>& weights, const Progress& progress) const;

 private:
  struct Surprise {
    double error = 0;
    double inDeviations = 0;
  };
  /// From all neighbours, and from those off the point's line; the latter is zero without a line.
  using Surprises = std::array<Surprise, 2>;

  [[nodiscard]] Surprises surprisesAt(const Point<Dim>& place, const Neighbours& near,
                                      const Eigen::MatrixXd& values, Index row, double weight) const;

  FieldStatistics field_;
  bool hasCleanJudges_;
  ClusterTree<Dim> ofAll_;  ///< the suspects too, or what is left of a bad track would no longer form a line
  NearestPoints<Dim> onBadLines_;
  Survey<Dim> judges_;
  std::unique_ptr<ClusterTree<Dim>> tree_;
  Survey<Dim> roughness_;  ///< the judges, with their own surprise as the value
  std::unique_ptr<ClusterTree<Dim>> roughnessTree_;
  std::array<double, 2> typical_{};     ///< the median surprises of the judges, in deviations
  std::array<double, 2> leastGross_{};  ///< smaller errors are never outliers
};

}  // namespace simplex_splines
