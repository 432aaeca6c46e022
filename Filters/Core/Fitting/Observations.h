#pragma once

#include "Geometry/Mesh.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// The measurements that a fit uses, in model coordinates. Each row is a value, or a slope along one axis.
template <int Dim>
struct Observations {
  static constexpr std::int8_t noAxis = -1;

  Points<Dim> points;
  Eigen::MatrixXd values;
  std::vector<double> weights;         ///< positive, with mean 1
  std::vector<std::int8_t> axes = {};  ///< empty if all rows are values
  std::vector<Index> sources = {};     ///< optional: the input point of each row
  double slopeLength = 1;              ///< a slope counts as much as the rise over this length

  [[nodiscard]] Index count() const { return countOf(points); }
  [[nodiscard]] int axisOf(Index row) const { return axes.empty() ? noAxis : axes[row]; }
  [[nodiscard]] bool isValue(Index row) const { return axisOf(row) == noAxis; }
  /// The weight of the row's squared residual.
  [[nodiscard]] double strengthOf(Index row) const {
    return isValue(row) ? weights[row] : weights[row] * slopeLength * slopeLength;
  }

  void normaliseWeights(Ranks& ranks = Ranks::alone());
  void remove(const Flags& isRemoved);
  /// These rows of each rank, on all ranks.
  [[nodiscard]] Observations joined(const std::vector<Index>& rows, Ranks& ranks) const;
};

/// The least-squares plane of each component. The spline is fitted to the rest, so no smoothing and no
/// tension bends a plane, and where nothing is known the field is this trend.
template <int Dim>
class Trend {
 public:
  Trend() = default;
  explicit Trend(const Observations<Dim>& data);

  /// A row for each point.
  [[nodiscard]] Eigen::MatrixXd at(const Points<Dim>& points) const;
  void subtractFrom(Observations<Dim>& data) const;
  /// Follows a multiplication of the last coordinate.
  void stretch(double factor);

 private:
  Point<Dim> centre_ = Point<Dim>::Zero();
  Eigen::RowVectorXd mean_;
  Eigen::Matrix<double, Dim, Eigen::Dynamic> slopes_;
};

}  // namespace simplex_splines
