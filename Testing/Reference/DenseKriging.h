#pragma once

// Gaussian random fields and simple kriging as a textbook has them: closed-form covariances, and one dense
// matrix over all points. The fitter's local kriging and its penalised fit are tested against this.

#include "Reference/Samples.h"
#include "Statistics/RandomField.h"
#include "Statistics/Survey.h"

namespace simplex_splines {

template <int Dim>
class DenseKriging {
 public:
  /// The weights are all 1 if none are given.
  DenseKriging(Points<Dim> points, const RandomField& field, std::vector<double> weights = {});

  /// One realisation of the field at the points, with its noise. Its gaps are all of this size.
  [[nodiscard]] Survey<Dim> simulate(Random& random, double gap) const;

  struct Prediction {
    Eigen::RowVectorXd values;
    double variance = 0;
  };
  [[nodiscard]] Prediction predict(const Eigen::MatrixXd& values, const Point<Dim>& place) const;

  /// The RMS error when each point is predicted from all the others.
  [[nodiscard]] double leaveOneOutError(const Eigen::VectorXd& values) const;

 private:
  [[nodiscard]] double covariance(const Point<Dim>& offset) const;

  Points<Dim> points_;
  RandomField field_;
  std::vector<double> weights_;
  Eigen::MatrixXd factor_;  ///< the lower Cholesky factor of the covariances, noise included
};

}  // namespace simplex_splines
