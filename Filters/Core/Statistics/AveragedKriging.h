#pragma once

// Universal kriging, averaged over covariance models by how likely each makes the data (Bayesian model
// averaging). docs/method.md describes it under "Kriging as a guide".

#include "Statistics/Covariance.h"

namespace simplex_splines {

enum class KrigingModels {
  /// For a few points, which cannot single out one model. A wrong choice costs more than a cautious mean.
  AllPlausible,
  /// For more points, where one model has nearly all the weight, and solving thousands would take too long.
  LikeliestIfSmooth,
};

template <int Dim>
class AveragedKriging {
 public:
  /// The points may have any origin and size.
  AveragedKriging(KrigingData<Dim> data, KrigingModels models, const Progress& progress);

  [[nodiscard]] bool hasModel() const { return !covariances_.empty(); }
  /// Of the models that have weight, in the units of the points.
  [[nodiscard]] double shortestRange() const;
  [[nodiscard]] Eigen::VectorXd at(const Points<Dim>& places) const;
  /// The same without some points, for cross validation. The models are weighted afresh.
  [[nodiscard]] AveragedKriging without(const Flags& isLeftOut) const;

 private:
  /// Solves all models, and drops the covariances that have no weight.
  void average();

  Point<Dim> centre_;
  double size_ = 1;
  KrigingData<Dim> data_;  ///< its points are less the centre, over the size
  std::vector<Covariance<Dim>> covariances_;
  std::vector<Eigen::VectorXd> amplitudes_;  ///< each covariance's share of the prediction
  typename KrigingSolution<Dim>::Plane plane_;
};

}  // namespace simplex_splines
