#pragma once

#include <optional>

#include "Intervals/CoveringProgram.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// The splines that may serve as the distance from the fit to a bound: non-negative combinations of some
/// columns.
class BandSpace {
 public:
  /// `columns` are coefficients of the fit's space and sum to 1. `integrals` are those of its basis
  /// functions.
  BandSpace(const RowMatrix& columns, const Eigen::VectorXd& integrals);

  static BandSpace whole(const Eigen::VectorXd& integrals);

  [[nodiscard]] Index size() const { return static_cast<Index>(columns_.cols()); }

  /// Rows of the design matrix as rows over this space.
  [[nodiscard]] RowMatrix restrict(const RowMatrix& design) const { return design * columns_; }

  /// The coefficients of the spline of least integral that reaches the demands at the restricted rows.
  [[nodiscard]] Eigen::VectorXd leastCover(const RowMatrix& rows, const Eigen::VectorXd& demands,
                                           const Progress& progress) const {
    return columns_ * solveCovering(rows, demands, costs_, progress);
  }

 private:
  RowMatrix columns_;
  Eigen::VectorXd costs_;
};

/// Ever finer band spaces: the constants, then hat functions on meshes with about equally many points in each
/// cell. A hat's values at the abscissae are its coefficients, which makes it a smooth spline of the fit's
/// space.
template <int Dim>
class CoarseBands {
 public:
  CoarseBands(const SplineSpace<Dim>& space, const Points<Dim>& points, const Eigen::VectorXd& integrals);

  BandSpace next();

 private:
  void refine();

  Points<Dim> abscissae_;
  const Points<Dim>& points_;
  const Eigen::VectorXd& integrals_;
  std::optional<Mesh<Dim>> mesh_;
  bool hasStarted_ = false;
};

}  // namespace simplex_splines
