#pragma once

#include <boost/container/static_vector.hpp>

#include "Splines/Dms/DmsSpace.h"

namespace simplex_splines {

/// The knots t_0 .. t_n of each vertex of a space, with a last knot in general position.
template <int Dim>
std::vector<Points<Dim>> knotClouds(const DmsSpace<Dim>& space);

/// The oracle: DMS splines straight from their definition (Zhou 3.5, 3.6, 3.11). It shares no mathematics
/// with the facet form. Knots may be collinear or repeated. Exact signs decide which simplices hold a point.
template <int Dim, class Real = long double>
class Recurrence {
 public:
  Recurrence(const DmsSpace<Dim>& space, std::vector<Points<Dim>> clouds)
      : space_(space), clouds_(std::move(clouds)) {}

  /// A point on a face counts as moved a vanishing step towards `lean`, which must lie on no knot plane.
  struct Query {
    Point<Dim> u;
    Point<Dim> lean;
  };

  /// The normalised B-spline of a cell's multi-index number `index`.
  [[nodiscard]] double basisFunction(Index cell, int index, const Query& query) const;

  /// The cell's part of the spline.
  [[nodiscard]] double sumOver(Index cell, const Eigen::VectorXd& coefficients, const Query& query) const;

  /// All basis functions, summed over all cells.
  [[nodiscard]] Eigen::VectorXd basis(const Query& query) const;

 private:
  using Knots = boost::container::static_vector<Point<Dim>, highestDegree + Dim + 1>;
  static Real simplexSpline(const Knots& knots, const Query& query);

  const DmsSpace<Dim>& space_;
  std::vector<Points<Dim>> clouds_;
};

}  // namespace simplex_splines
