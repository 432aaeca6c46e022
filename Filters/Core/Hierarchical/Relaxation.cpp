#include "Hierarchical/Relaxation.h"

#include <Eigen/LU>

#include "Hierarchical/FoldGuard.h"
#include "Linear/Cholesky.h"

namespace simplex_splines {
namespace {

/// The symmetric Dirichlet energy |J|^2 + |J^-1|^2, integrated over the mesh, where J is the Jacobian of the
/// map from a triangle to its parameters. It is least for an isometry, and infinite at a fold.
class Distortion {
 public:
  explicit Distortion(const Disk& disk) : disk_(disk) {
    for (const Cell<2>& triangle : disk.triangles) {
      const Corners<2> flat = disk.flattened(triangle);
      const SimplexForms<2> forms = barycentricForms<2>(flat, flat[0]);
      shapes_.push_back(
          {{forms[0].gradient, forms[1].gradient, forms[2].gradient}, determinant<2>(flat) / 2});
    }
  }

  [[nodiscard]] double at(const Points<2>& parameters) const {
    if (isFolded(disk_, parameters)) return infinity;
    double sum = 0;
    for (Index cell = 0; cell < countOf(shapes_); ++cell) {
      const Eigen::Matrix2d map = jacobian(cell, parameters);
      sum += shapes_[cell].area * map.squaredNorm() * (1 + std::pow(map.determinant(), -2));
    }
    return sum;
  }

  /// Returns the step that minimises a quadratic stand-in for the energy: the squared distance of each J from
  /// its nearest rotation, weighted so that the two have the same gradient. The step holds u and v for each
  /// vertex in turn. It is empty if rounding makes the factorisation fail.
  [[nodiscard]] Eigen::MatrixXd step(const Points<2>& parameters, const Progress& progress) const {
    std::vector<Eigen::Matrix2d> weights(shapes_.size());
    Eigen::MatrixXd forces = Eigen::MatrixXd::Zero(2 * disk_.vertexCount(), 1);
    for (Index cell = 0; cell < countOf(shapes_); ++cell) {
      const Eigen::Matrix2d map = jacobian(cell, parameters);
      const Eigen::Matrix2d turn =
          Eigen::Rotation2Dd(std::atan2(map(1, 0) - map(0, 1), map.trace())).matrix();
      const Eigen::Matrix2d shrink = turn * map.inverse();
      const Eigen::Matrix2d one = Eigen::Matrix2d::Identity();
      weights[cell] = shapes_[cell].area * (one + shrink) * (one + shrink * shrink);
      for (int k = 0; k < 3; ++k) {
        const Point<2> force = weights[cell] * ((turn - map) * shapes_[cell].gradients[k]);
        for (int axis = 0; axis < 2; ++axis) forces(2 * disk_.triangles[cell][k] + axis) += force[axis];
      }
    }
    const auto makeElement = [&](Index cell, Element& element) {
      const Corners<2>& gradients = shapes_[cell].gradients;
      element.matrix.resize(6, 6);
      for (int i = 0; i < 6; ++i) {
        element.coefficients.push_back(2 * disk_.triangles[cell][i / 2] + i % 2);
        for (int j = 0; j < 6; ++j)
          element.matrix(i, j) = gradients[i / 2].dot(gradients[j / 2]) * weights[cell](i % 2, j % 2);
      }
      // A translation does not change the energy, so the matrix would be singular without this.
      element.matrix.diagonal() *= 1 + 1e-12;
    };
    const SparseMatrix matrix = assemble(2 * disk_.vertexCount(), countOf(shapes_), makeElement, progress);
    Cholesky solver(matrix);
    return solver.factorise(matrix) ? solver.solve(forces) : Eigen::MatrixXd();
  }

 private:
  struct Shape {
    Corners<2> gradients;  ///< of the barycentric coordinates
    double area;
  };

  [[nodiscard]] Eigen::Matrix2d jacobian(Index cell, const Points<2>& parameters) const {
    const Corners<2> corners = cornersAt(parameters, disk_.triangles[cell]);
    return (corners[1] - corners[0]) * shapes_[cell].gradients[1].transpose() +
           (corners[2] - corners[0]) * shapes_[cell].gradients[2].transpose();
  }

  const Disk& disk_;
  std::vector<Shape> shapes_;
};

}  // namespace

Points<2> relaxParameters(const Disk& disk, Points<2> parameters, const Progress& progress) {
  constexpr int mostSteps = 100;
  const Distortion distortion(disk);
  double energy = distortion.at(parameters);
  for (int count = 0; count < mostSteps; ++count) {
    const Eigen::MatrixXd step =
        distortion.step(parameters, progress.at(static_cast<double>(count) / mostSteps));
    if (step.size() == 0) break;
    const double before = energy;
    const Points<2> start = parameters;
    // The line search starts at twice the step and halves it. Once some length has lowered the energy, it
    // stops at the first that does no better.
    for (int halvings = -1; halvings < 30; ++halvings) {
      Points<2> trial = start;
      for (size_t i = 0; i < trial.size(); ++i)
        trial[i] += std::ldexp(1, -halvings) * Point<2>(step.data() + 2 * i);
      const double reached = distortion.at(trial);
      if (reached < energy) {
        energy = reached;
        parameters = std::move(trial);
      } else if (energy < before) {
        break;
      }
    }
    if (!(energy < (1 - 1e-4) * before)) break;
  }
  return parameters;
}

}  // namespace simplex_splines
