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
PieceTrends<Dim>::PieceTrends(const SplineSpace<Dim>& space) : sharesSlope_(Dim == 3 && space.cuts()) {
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
    sizes_.push_back(box.sizes());
    for (const Index id : members_[piece])
      planes_.row(id) << 1, (abscissae[id] - box.center()).cwiseQuotient(box.sizes()).transpose();
  }
}

template <int Dim>
auto PieceTrends<Dim>::momentsOf(const NormalEquations& equations) const -> std::vector<Moments> {
  // No entry of the matrix joins two pieces, so one product serves them all.
  const Eigen::MatrixXd products = equations.matrix.selfadjointView<Eigen::Lower>() * planes_;
  const double heaviest = products.col(0).maxCoeff();
  std::vector<Moments> pieces(members_.size());
  for (Index piece = 0; piece < members_.size(); ++piece) {
    const std::vector<Index> ids(members_[piece].begin(), members_[piece].end());
    const Eigen::MatrixXd planes = planes_(ids, Eigen::indexing::all);
    const Eigen::Matrix<double, 1 + Dim, 1 + Dim> sums =
        planes.transpose().lazyProduct(products(ids, Eigen::indexing::all));
    if (!(sums(0, 0) > roundingOfWeights * heaviest)) continue;
    Moments& own = pieces[piece];
    own.weight = sums(0, 0);
    own.centre = sums.col(0).template tail<Dim>() / own.weight;
    own.covariance =
        sums.template bottomRightCorner<Dim, Dim>() / own.weight - own.centre * own.centre.transpose();
    const Eigen::MatrixXd ofValues =
        planes.transpose().lazyProduct(equations.rightSides(ids, Eigen::indexing::all)) / own.weight;
    own.means = ofValues.row(0);
    own.withValues = ofValues.bottomRows<Dim>() - own.centre.lazyProduct(own.means);
  }
  return pieces;
}

template <int Dim>
Eigen::MatrixXd PieceTrends<Dim>::commonSlopeOf(const std::vector<Moments>& pieces,
                                                Eigen::Index components) const {
  Eigen::Matrix<double, Dim, Dim> squares = Eigen::Matrix<double, Dim, Dim>::Zero();
  Eigen::MatrixXd products = Eigen::MatrixXd::Zero(Dim, components);
  for (size_t piece = 0; sharesSlope_ && piece < pieces.size(); ++piece) {
    const Moments& own = pieces[piece];
    if (own.weight == 0) continue;
    squares += own.weight * sizes_[piece].asDiagonal() * own.covariance * sizes_[piece].asDiagonal();
    products += own.weight * sizes_[piece].asDiagonal() * own.withValues;
  }
  // This keeps the slope level in a direction that not even all pieces together span.
  squares.diagonal().array() += leastVarianceForSlope * (1 + leastVarianceForSlope * squares.trace());
  return squares.inverse().lazyProduct(products);
}

template <int Dim>
Eigen::MatrixXd PieceTrends<Dim>::of(const NormalEquations& equations) const {
  const std::vector<Moments> pieces = momentsOf(equations);
  const Eigen::MatrixXd common = commonSlopeOf(pieces, equations.rightSides.cols());
  Eigen::MatrixXd coefficients = Eigen::MatrixXd::Zero(planes_.rows(), common.cols());
  for (Index piece = 0; piece < members_.size(); ++piece) {
    const Moments& own = pieces[piece];
    if (own.weight == 0) continue;
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix<double, Dim, Dim>> axes;
    axes.computeDirect(own.covariance);
    // The constant and the principal axes of the data are orthogonal, so each is fitted on its own.
    Eigen::MatrixXd slopes = Eigen::MatrixXd::Zero(Dim, common.cols());
    for (int k = 0; k < Dim; ++k) {
      const Point<Dim> axis = axes.eigenvectors().col(k);
      const double variance = axes.eigenvalues()[k];
      const Eigen::RowVectorXd along =
          variance > leastVarianceForSlope
              ? Eigen::RowVectorXd(axis.transpose().lazyProduct(own.withValues) / variance)
              : axis.cwiseProduct(sizes_[piece]).transpose().lazyProduct(common);
      slopes += axis.lazyProduct(along);
    }
    for (const Index id : members_[piece])
      coefficients.row(id) =
          own.means + (planes_.row(id).tail<Dim>() - own.centre.transpose()).lazyProduct(slopes);
  }
  return coefficients;
}

template class PieceTrends<2>;
template class PieceTrends<3>;

}  // namespace simplex_splines
