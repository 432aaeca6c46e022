#pragma once

// The spaces from which an interval fit takes its offsets. The band is the region between the lower and the
// upper bound, and an offset is the non-negative spline that leads from the fit to one of them. A space with
// few unknowns gives a wider band, which is more likely to hold points that the fit has not seen.

#include <optional>

#include "Intervals/CoveringProgram.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// A set of possible offsets: the non-negative combinations of some splines of the fit's space.
class BandSpace {
 public:
  /// Each column holds the coefficients of one of those splines. They must be non-negative, and each row must
  /// sum to 1. `integrals` holds the integral of each of the fit's basis functions over the domain.
  BandSpace(const RowMatrix& columns, const Eigen::VectorXd& integrals);

  /// The space in which every coefficient of the fit has an offset of its own.
  static BandSpace whole(const Eigen::VectorXd& integrals);

  /// The number of unknowns of an offset.
  [[nodiscard]] Index size() const { return static_cast<Index>(columns_.cols()); }

  /// Converts rows of the fit's design matrix into rows over the unknowns of this space.
  [[nodiscard]] RowMatrix restrict(const RowMatrix& design) const { return design * columns_; }

  /// Finds the offset of least integral whose value at each row's point is at least that row's demand. The
  /// rows must come from `restrict`. Returns the offset's coefficients in the fit's space.
  [[nodiscard]] Eigen::VectorXd leastCover(const RowMatrix& rows, const Eigen::VectorXd& demands,
                                           const Progress& progress) const {
    return columns_ * solveCovering(rows, demands, costs_, progress);
  }

 private:
  RowMatrix columns_;
  Eigen::VectorXd costs_;
};

/// Generates ever finer band spaces: first the constants, then hat functions on meshes that have about
/// equally many points in each cell. A hat function is not in the fit's space. So its values at the abscissae
/// of that space are taken as coefficients, which gives a smooth spline of similar shape.
template <int Dim>
class CoarseBands {
 public:
  /// The points are in model coordinates. They and the integrals must outlive this object.
  CoarseBands(const SplineSpace<Dim>& space, const Points<Dim>& points, const Eigen::VectorXd& integrals);

  BandSpace next();

 private:
  /// Starts with a mesh of the points' bounding box. Each later call bisects the cells with the most points
  /// until the number of vertices has grown by half.
  void refine();

  Points<Dim> abscissae_;
  const Points<Dim>& points_;
  const Eigen::VectorXd& integrals_;
  std::optional<Mesh<Dim>> mesh_;
  bool hasStarted_ = false;
};

}  // namespace simplex_splines
