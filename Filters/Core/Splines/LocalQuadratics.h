#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The first and second derivatives at each vertex of a mesh.
struct LocalQuadratics {
  /// By weighted least squares from two or more rings of neighbours. They are exact for a quadratic. The
  /// rougher the values, the more the fit leans towards a plane.
  LocalQuadratics(const Mesh<2>& mesh, const Adjacency<2>& adjacency, const Eigen::MatrixXd& values,
                  const Progress& progress);

  struct Derivatives {
    Point<2> gradient = Point<2>::Zero();
    Eigen::Matrix<double, 2, 2, Eigen::DontAlign> hessian = Eigen::Matrix2d::Zero();
    /// The range of the values that they come from; infinite if the gradient was measured.
    double relief = 0;
    bool isSmooth = false;  ///< the Hessian explains nearly all that a plane leaves
  };
  Derivatives& at(Index vertex, int component) { return derivatives[components * vertex + component]; }

  size_t components;
  std::vector<Derivatives> derivatives;
  std::vector<double> reaches;  ///< how far from each vertex they predict well; 0 if it has few neighbours
};

}  // namespace simplex_splines
