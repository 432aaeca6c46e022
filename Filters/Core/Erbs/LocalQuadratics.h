#pragma once

// Estimates the gradient and the Hessian at each vertex of a triangle mesh from the values around it. A cubic
// through the vertex is fitted to two or more rings of neighbours by weighted least squares, and its terms up
// to degree 2 are kept. The estimates are exact for a quadratic. The rougher the values, the more the higher
// terms are damped, so that the fit tends to a plane.

#include "Geometry/Mesh.h"

namespace simplex_splines {

struct LocalQuadratics {
  /// `values` has a row for each vertex and a column for each component.
  LocalQuadratics(const Mesh<2>& mesh, const Adjacency<2>& adjacency, const Eigen::MatrixXd& values,
                  const Progress& progress);

  struct Derivatives {
    Point<2> gradient = Point<2>::Zero();
    Eigen::Matrix<double, 2, 2, Eigen::DontAlign> hessian = Eigen::Matrix2d::Zero();
    /// The range of the values to which the cubic was fitted. It limits how far the surface may overshoot,
    /// and is set to infinity if the gradient was measured.
    double relief = 0;
    bool isSmooth = false;  ///< whether the quadratic terms remove most of the residual of a plane
  };
  Derivatives& at(Index vertex, int component) { return derivatives[components * vertex + component]; }

  size_t components;
  std::vector<Derivatives> derivatives;
  /// How far from each vertex its quadratic is trusted: the median distance to the adjacent vertices, or 0 if
  /// the fit had no more neighbours than terms.
  std::vector<double> reaches;
};

}  // namespace simplex_splines
