#include "Fitting/System/PieceTrends.h"
#include <Eigen/Eigenvalues>
#include "Support/DisjointSets.h"

namespace simplex_splines {
namespace {

/// Subtracting a fold can leave a piece with nothing but rounding. Its data count as none if they weigh less
/// than this share of the heaviest coefficient's.
constexpr double roundingOfWeights = 1e-12;
/// A plane is tilted only along directions in which the data have this variance, in units of the piece's
/// squared size. That is a spread of 3% of the piece. Set by judgement.
constexpr double leastVarianceForSlope = 1e-3;

}  // namespace

template <int Dim>
PieceTrends<Dim>::PieceTrends(const SplineSpace<Dim>& space) {
  DisjointSets pieces(space.coefficientCount());
  for (Index cell = 0; cell < space.mesh().cellCount(); ++cell) {
    const Span<Index> ids = space.coefficientsOf(cell);
    for (const Index id : ids) pieces.join(ids[0], id);
    for (const auto& loose : space.looseCoefficientsOn(cell)) pieces.join(ids[0], loose.number);
  }
  for (const Link& link : space.links())
    pieces.join(space.coefficientsOf(link.side.cell)[0], space.coefficientsOf(link.other)[0]);
  std::vector<Index> pieceOf(space.coefficientCount());
  Index count = 0;
  for (Index id = 0; id < countOf(pieceOf); ++id)
    pieceOf[id] = pieces.find(id) == id ? count++ : pieceOf[pieces.find(id)];
  members_ = Groups<>::byKey(count, pieceOf);
  if (isOnePiece()) return;

  const Points<Dim> abscissae = space.abscissae();
  planes_.resize(countOf(abscissae), 1 + Dim);
  for (Index piece = 0; piece < count; ++piece) {
    Box<Dim> box;
    for (const Index id : members_[piece]) box.extend(abscissae[id]);
    for (const Index id : members_[piece])
      planes_.row(id) << 1, (abscissae[id] - box.center()).cwiseQuotient(box.sizes()).transpose();
  }
}

template <int Dim>
Eigen::MatrixXd PieceTrends<Dim>::of(const NormalEquations& equations) const {
  // No entry of the matrix joins two pieces, so one product serves them all.
  const Eigen::MatrixXd products = equations.matrix.selfadjointView<Eigen::Lower>() * planes_;
  Eigen::MatrixXd coefficients = Eigen::MatrixXd::Zero(planes_.rows(), equations.rightSides.cols());
  const double heaviest = products.col(0).maxCoeff();
  for (Index piece = 0; piece < members_.size(); ++piece) {
    const std::vector<Index> ids(members_[piece].begin(), members_[piece].end());
    const Eigen::MatrixXd planes = planes_(ids, Eigen::indexing::all);
    const Eigen::Matrix<double, 1 + Dim, 1 + Dim> moments =
        planes.transpose().lazyProduct(products(ids, Eigen::indexing::all));
    const double weight = moments(0, 0);
    if (!(weight > roundingOfWeights * heaviest)) continue;
    const Point<Dim> centre = moments.col(0).template tail<Dim>() / weight;
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix<double, Dim, Dim>> axes;
    axes.computeDirect(moments.template bottomRightCorner<Dim, Dim>() / weight - centre * centre.transpose());
    // The constant and the principal axes of the data are orthogonal, so each is fitted on its own.
    const auto addProjection = [&](const Eigen::VectorXd& function, double norm) {
      coefficients(ids, Eigen::indexing::all) +=
          function * (function.transpose() * equations.rightSides(ids, Eigen::indexing::all) / norm).eval();
    };
    addProjection(planes.col(0), weight);
    for (int k = 0; k < Dim; ++k) {
      const Point<Dim> axis = axes.eigenvectors().col(k);
      if (axes.eigenvalues()[k] > leastVarianceForSlope)
        addProjection((planes.rightCols<Dim>() * axis).array() - centre.dot(axis),
                      weight * axes.eigenvalues()[k]);
    }
  }
  return coefficients;
}

template class PieceTrends<2>;
template class PieceTrends<3>;

}  // namespace simplex_splines
