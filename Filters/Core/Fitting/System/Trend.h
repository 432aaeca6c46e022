#pragma once

// The linear trend of the data. The spline is fitted to what the trend leaves, so that neither smoothing nor
// tension bends a plane, and so that the field returns to the trend where nothing is known.

#include "Fitting/System/Observations.h"

namespace simplex_splines {

/// The weighted least-squares plane of each component.
template <int Dim>
class Trend {
 public:
  Trend() = default;
  explicit Trend(const Observations<Dim>& data);

  /// A row for each point, and a column for each component.
  [[nodiscard]] Eigen::MatrixXd at(const Points<Dim>& points) const;
  void subtractFrom(Observations<Dim>& data) const;
  /// Keeps the trend the same function when the last coordinate is multiplied by this factor.
  void scaleZ(double factor);

 private:
  Point<Dim> centre_ = Point<Dim>::Zero();
  Eigen::RowVectorXd mean_;
  Eigen::Matrix<double, Dim, Eigen::Dynamic> slopes_;
};

}  // namespace simplex_splines
