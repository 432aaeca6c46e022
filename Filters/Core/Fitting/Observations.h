#pragma once

#include "Geometry/Simplex.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// The measurements that a fit uses, in model coordinates.
template <int Dim>
struct Observations {
  Points<Dim> points;
  Eigen::MatrixXd values;       ///< a row for each point
  std::vector<double> weights;  ///< positive, with mean 1

  [[nodiscard]] Index count() const { return countOf(points); }

  void normaliseWeights() {
    Eigen::Map<Eigen::ArrayXd> all(weights.data(), count());
    all /= all.maxCoeff();
    all /= all.mean();
  }
};

/// The least-squares plane of each component. The spline is fitted to the rest, so no smoothing and no
/// tension bends a plane, and where nothing is known the field is this trend.
template <int Dim>
class Trend {
 public:
  explicit Trend(const Observations<Dim>& data);

  /// A row for each point.
  [[nodiscard]] Eigen::MatrixXd at(const Points<Dim>& points) const;

 private:
  Point<Dim> centre_ = Point<Dim>::Zero();
  Eigen::RowVectorXd mean_;
  Eigen::Matrix<double, Dim, Eigen::Dynamic> slopes_;
};

}  // namespace simplex_splines
