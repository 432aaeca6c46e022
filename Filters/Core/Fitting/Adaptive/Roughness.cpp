#include "Fitting/Adaptive/Roughness.h"
#include <Eigen/Eigenvalues>
#include "Geometry/Quadrature.h"

namespace simplex_splines {
namespace {

// The constants of this file were chosen on splits of the training data.

/// The roughness is averaged over a distance that combines these multiples of the point spacing and of the
/// cell's longest edge.
constexpr double averagingInSpacings = 1;
constexpr double averagingInCells = 1.2;

/// This share of the typical roughness is added everywhere, so that a plain is never taken for perfectly
/// flat.
constexpr double leastRoughness = 0.3;
/// This share of the local roughness is added in each direction, which bounds the local anisotropy.
constexpr double leastDirectionalShare = 0.03;
/// This share of the arithmetic mean is added before logarithms are taken, for the cells that do not bend.
constexpr double logarithmOffset = 0.001;

/// The penalty's terms are scaled by these powers of the relative roughness. Powers of -1, -1 and -1/4 would
/// follow the earlier fit fully, and its accidents with it.
constexpr double bendingPower = -0.8;
constexpr double membranePower = -0.3;
constexpr double directionPower = -0.2;

/// Beds keep their thickness if the gradient does not change across them. So in parallel folds, derivatives
/// across the beds count this many times those along them. Chosen on simulated folds.
constexpr double stiffnessAcrossParallelBeds = 2;

/// A row for each cell: the mean of the Hessian times itself, in the coordinates of the field's anisotropy.
template <int Dim>
Eigen::MatrixXd squaredHessians(const SplineSpace<Dim>& space, const Eigen::MatrixXd& coefficients,
                                const Anisotropy& anisotropy) {
  using Square = Eigen::Matrix<double, Dim, Dim>;
  const Square gradientMap = anisotropy.toIsotropic<Dim>().inverse();
  const auto rule = simplexQuadrature<Dim + 1>(2 * std::max(0, space.degree() - 2));
  Eigen::MatrixXd squares(space.mesh().cellCount(), Dim * Dim);
  parallelEach(space.mesh().cellCount(), [&](Index cell) {
    const Span<Index> ids = space.coefficientsOf(cell);
    std::vector<Jet<Dim, 2>> jets(ids.size());
    Square sum = Square::Zero();
    for (const auto& point : rule) {
      space.polynomialAt(cell, point.in(space.mesh().corners(cell)), jets.data());
      for (Eigen::Index c = 0; c < coefficients.cols(); ++c) {
        Jet<Dim, 2> jet;
        for (Index i = 0; i < ids.size(); ++i) jet.addScaled(jets[i], coefficients(ids[i], c));
        const Square hessian = gradientMap * Square(&jet.entries[1 + Dim]) * gradientMap;
        sum += point.weight * hessian * hessian;
      }
    }
    squares.row(cell) = sum.reshaped();
  });
  return squares;
}

/// A row for each cell: the gradient of the first component at the centroid.
template <int Dim>
Eigen::MatrixXd gradientsAtCentroids(const SplineSpace<Dim>& space, const Eigen::MatrixXd& coefficients) {
  Eigen::MatrixXd gradients = Eigen::MatrixXd::Zero(space.mesh().cellCount(), Dim);
  parallelEach(space.mesh().cellCount(), [&](Index cell) {
    const Span<Index> ids = space.coefficientsOf(cell);
    std::vector<Jet<Dim, 2>> jets(ids.size());
    space.polynomialAt(cell, centroid(space.mesh().corners(cell)), jets.data());
    for (Index i = 0; i < ids.size(); ++i)
      gradients.row(cell) += coefficients(ids[i], 0) * Point<Dim>(&jets[i].entries[1]).transpose();
  });
  return gradients;
}

/// A map of gradients with determinant 1, for beds with this unit normal. It may also be zero.
template <int Dim>
Eigen::Matrix<double, Dim, Dim> stiffenedAcross(const Point<Dim>& normal) {
  const Eigen::Matrix<double, Dim, Dim> map = Eigen::Matrix<double, Dim, Dim>::Identity() +
                                              (stiffnessAcrossParallelBeds - 1) * normal * normal.transpose();
  return map / std::pow(map.determinant(), 1.0 / Dim);
}

/// Averages values of cells into values of vertices by one implicit step of diffusion. Diffusion follows the
/// mesh, so it stops at faults.
template <int Dim>
Eigen::MatrixXd diffused(const Eigen::MatrixXd& ofCells, const Mesh<Dim>& mesh, double spacing) {
  const SparseMatrix system =
      assemble(mesh.vertexCount(), mesh.cellCount(), [&](Index cell, Element& element) {
        const Corners<Dim> corners = mesh.corners(cell);
        const double reach =
            std::hypot(averagingInSpacings * spacing, averagingInCells * longestEdge(corners));
        element.coefficients.assign(mesh.cells[cell].begin(), mesh.cells[cell].end());
        element.matrix.setIdentity(Dim + 1, Dim + 1);
        // A graph Laplacian has no negative weights whatever the angles, so every result is a true mean.
        for (int i = 0; i <= Dim; ++i) {
          for (int j = 0; j <= Dim; ++j) {
            if (i == j) continue;
            element.matrix(i, j) = -reach * reach / (corners[i] - corners[j]).squaredNorm();
            element.matrix(i, i) -= element.matrix(i, j);
          }
        }
        element.matrix *= mesh.volume(cell);
      });
  Eigen::MatrixXd sources = Eigen::MatrixXd::Zero(mesh.vertexCount(), ofCells.cols());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    for (const Index vertex : mesh.cells[cell]) sources.row(vertex) += mesh.volume(cell) * ofCells.row(cell);
  }
  Cholesky cholesky(system);
  return cholesky.factorise(system) ? cholesky.solve(sources) : 0 * sources;
}

}  // namespace

template <int Dim>
Roughness<Dim>::Roughness(MeshFit<Dim>& fit, const Progress& progress)
    : space_(fit.space()),
      locatorTolerance_(fit.problem().domain->coverTolerance()),
      squaredHessians_(
          diffused(squaredHessians(*space_, fit.coefficients(), fit.problem().smoothing.anisotropy),
                   space_->mesh(), fit.problem().spacing)) {
  const Mesh<Dim>& mesh = space_->mesh();
  if (fit.problem().hasParallelFolds)
    gradients_ = diffused(gradientsAtCentroids(*space_, fit.coefficientsWithTrend()), mesh, 0);
  Eigen::ArrayXd traces(mesh.cellCount());
  Eigen::ArrayXd weights(mesh.cellCount());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    traces[cell] = std::max(0.0, squaredHessianAt(cell, centroid(mesh.corners(cell))).trace());
    weights[cell] = fit.errors(progress)[cell].weight;
  }
  weights /= weights.sum();
  const double mean = (weights * traces).sum();
  if (!(mean > 0 && std::isfinite(mean))) return;
  // The mean is geometric, or else one cliff would make all the rest look like a plain.
  typicalRoughness_ = std::exp((weights * (traces + logarithmOffset * mean).log()).sum());
}

template <int Dim>
template <class Result>
Result Roughness<Dim>::interpolated(const Eigen::MatrixXd& ofVertices, Index cell,
                                    const Point<Dim>& p) const {
  const SimplexForms<Dim> shares = barycentricForms<Dim>(space_->mesh().corners(cell), p);
  Result result = Result::Zero();
  for (int k = 0; k <= Dim; ++k) {
    result.reshaped() += std::max(0.0, shares[k](Point<Dim>::Zero())) *
                         ofVertices.row(space_->mesh().cells[cell][k]).transpose();
  }
  return result;
}

template <int Dim>
LocalPenaltyScales<Dim> Roughness<Dim>::scalesOn(const Mesh<Dim>& mesh) const {
  if (typicalRoughness_ == 0) return {};
  const CellLocator<Dim> locator(space_->mesh(), locatorTolerance_);
  LocalPenaltyScales<Dim> scales{std::vector<LocalPenaltyScale<Dim>>(mesh.cells.size())};
  parallelEach(mesh.cellCount(), [&](Index cell) {
    const Point<Dim> centre = centroid(mesh.corners(cell));
    const Index earlier = locator.locate(centre);
    if (earlier == noIndex) return;
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix<double, Dim, Dim>> axes;
    axes.computeDirect(squaredHessianAt(earlier, centre) / typicalRoughness_);
    const Point<Dim> alongAxes = axes.eigenvalues().cwiseMax(0);
    const double roughness = alongAxes.sum() + leastRoughness;
    const Point<Dim> factors = (alongAxes.array() / roughness + leastDirectionalShare).pow(directionPower);
    scales.ofCells[cell] = {std::pow(roughness, bendingPower), std::pow(roughness, membranePower),
                            axes.eigenvectors() *
                                (factors / std::pow(factors.prod(), 1.0 / Dim)).asDiagonal() *
                                axes.eigenvectors().transpose()};
    if (gradients_.size() > 0) {
      scales.ofCells[cell].onGradients =
          stiffenedAcross<Dim>(interpolated<Point<Dim>>(gradients_, earlier, centre).normalized());
    }
  });
  return scales;
}

template class Roughness<2>;
template class Roughness<3>;

}  // namespace simplex_splines
