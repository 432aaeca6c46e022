#include "Hierarchical/Relaxation.h"

#include <Eigen/LU>

#include "Hierarchical/FoldGuard.h"
#include "Hierarchical/Scaffold.h"
#include "Linear/Cholesky.h"

namespace simplex_splines {
namespace {

/// All triangles of the scaffold together weigh this share of the mesh's energy, so that they matter only
/// where a gap has become narrow. A comb-shaped patch with a hole took 337 coefficients with this share, 456
/// with a tenth of it, and 3,689 with next to none.
constexpr double scaffoldShare = 0.01;

/// The symmetric Dirichlet energy |J|^2 + |J^-1|^2, integrated over the mesh, where J is the Jacobian of the
/// map from a triangle to its parameters. It is least for an isometry, and infinite at a fold.
class Distortion {
 public:
  explicit Distortion(const Disk& disk) : disk_(disk) {
    for (const Cell<2>& triangle : disk.triangles) shapes_.push_back(shapeOf(disk.flattened(triangle)));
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
  /// vertex in turn. It is empty if rounding makes the factorisation fail. `energy` is that of the
  /// parameters.
  [[nodiscard]] Eigen::MatrixXd step(const Points<2>& parameters, double energy,
                                     const Progress& progress) const {
    // The scaffold is at rest as it lies, so it adds stiffness but no force. A disk without holes has none,
    // since its one border seldom comes near itself.
    const Mesh<2> scaffold =
        disk_.holeCount() > 0 ? scaffoldAround(disk_, parameters) : Mesh<2>{parameters, {}};
    const Eigen::Matrix2d scaffoldWeight =
        scaffoldShare * energy / std::max(1, scaffold.cellCount()) * Eigen::Matrix2d::Identity();
    std::vector<Eigen::Matrix2d> weights(shapes_.size());
    Eigen::MatrixXd forces = Eigen::MatrixXd::Zero(2 * scaffold.vertexCount(), 1);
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
      if (const Index extra = cell - countOf(shapes_); extra >= 0) {
        fillElement(scaffold.cells[extra], shapeOf(scaffold.corners(extra)), scaffoldWeight, element);
      } else {
        fillElement(disk_.triangles[cell], shapes_[cell], weights[cell], element);
      }
    };
    const SparseMatrix matrix =
        assemble(2 * scaffold.vertexCount(), countOf(shapes_) + scaffold.cellCount(), makeElement, progress);
    Cholesky solver(matrix);
    return solver.factorise(matrix) ? solver.solve(forces) : Eigen::MatrixXd();
  }

 private:
  struct Shape {
    Corners<2> gradients;  ///< of the barycentric coordinates
    double area;
  };

  static Shape shapeOf(const Corners<2>& corners) {
    const SimplexForms<2> forms = barycentricForms<2>(corners, corners[0]);
    return {{forms[0].gradient, forms[1].gradient, forms[2].gradient}, determinant<2>(corners) / 2};
  }

  static void fillElement(const Cell<2>& triangle, const Shape& shape, const Eigen::Matrix2d& weight,
                          Element& element) {
    element.matrix.resize(6, 6);
    for (int i = 0; i < 6; ++i) {
      element.coefficients.push_back(2 * triangle[i / 2] + i % 2);
      for (int j = 0; j < 6; ++j)
        element.matrix(i, j) = shape.gradients[i / 2].dot(shape.gradients[j / 2]) * weight(i % 2, j % 2);
    }
    // A translation does not change the energy, so the matrix would be singular without this.
    element.matrix.diagonal() *= 1 + 1e-12;
  }

  [[nodiscard]] Eigen::Matrix2d jacobian(Index cell, const Points<2>& parameters) const {
    const Corners<2> corners = cornersAt(parameters, disk_.triangles[cell]);
    return (corners[1] - corners[0]) * shapes_[cell].gradients[1].transpose() +
           (corners[2] - corners[0]) * shapes_[cell].gradients[2].transpose();
  }

  const Disk& disk_;
  std::vector<Shape> shapes_;
};

}  // namespace

double distortionOf(const Disk& disk, const Points<2>& parameters) { return Distortion(disk).at(parameters); }

Points<2> relaxParameters(const Disk& disk, Points<2> parameters, const Progress& progress) {
  constexpr int mostSteps = 100;
  const Distortion distortion(disk);
  double energy = distortion.at(parameters);
  for (int count = 0; count < mostSteps; ++count) {
    const Eigen::MatrixXd step =
        distortion.step(parameters, energy, progress.at(static_cast<double>(count) / mostSteps));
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
