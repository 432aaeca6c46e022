#include "Fitting/System/Penalty.h"
#include <Eigen/LU>
#include "Geometry/Quadrature.h"

namespace simplex_splines {
namespace {

/// By degree: the weight of the jump terms, as a multiple of the least that keeps the energy non-negative.
/// Lower weights show as creases in shaded relief, and higher ones cost accuracy. With these, the penalty of
/// the roughest splines is 1.4 to 3.4 times their true energy, as PenaltyTest measures.
constexpr std::array<double, highestDegree> fullJumpWeights{4, 4, 2, 1.25};
/// The same for `JumpWeight::Reduced`. A 3D mesh is seldom as fine as the data deserve, and its faint creases
/// are not seen in shaded relief. Set by judgement.
constexpr double reducedJumpWeight = 2;
/// `JumpWeight::Stiff` over the full weight: in 2D the power of ten above the one at which edges still showed
/// faintly in shaded relief. Set by judgement in 3D.
template <int Dim>
constexpr double stiffJumpFactor = Dim == 2 ? 1000 : 100;
/// A membrane does not resist a kink, and would put one along each edge of the mesh. So a slope jump is also
/// charged this multiple of the membrane weight times the width of the jump. Set by judgement.
constexpr double kinkWeight = 10;

template <int Dim>
double jumpWeightOf(JumpWeight kind, int degree) {
  if (kind == JumpWeight::Stiff) return stiffJumpFactor<Dim> * fullJumpWeights[degree - 1];
  return kind == JumpWeight::Reduced && Dim == 3 && degree == 2 ? reducedJumpWeight
                                                                : fullJumpWeights[degree - 1];
}

/// Assembles the penalty from an element for each cell and one for each inner facet. The names are those of
/// plate theory: strains are the gradient and Hessian, and stresses are strains times the penalty's weights.
/// Each cell works in the coordinates in which its field is isotropic.
template <int Dim>
class PenaltyAssembler {
 public:
  PenaltyAssembler(const SplineSpace<Dim>& space, const PenaltyOptions<Dim>& options)
      : jumpWeight_(jumpWeightOf<Dim>(options.jumpWeight, space.degree())),
        space_(space),
        mesh_(space.mesh()),
        weights_(options.weights),
        scales_(options.scales),
        gradientMap_(options.anisotropy.template toIsotropic<Dim>().inverse()),
        perCell_(space.coefficientsOf(0).size()),
        // Without a membrane term, the integrands are of lower degree.
        cellRule_(
            simplexQuadrature<Dim + 1>(2 * std::max(0, space.degree() - (weights_.membrane > 0 ? 1 : 2)))),
        facetRule_(simplexQuadrature<Dim>(
            2 * (space.degree() - (weights_.membrane > 0 || !space.sharesCoefficients() ? 0 : 1)))),
        meanStresses_(Dim + Dim * Dim, Eigen::Index{perCell_} * mesh_.cellCount()) {}

  SparseMatrix assembleAll(const Progress& progress) {
    const std::vector<Link> links = space_.links();
    const std::vector<double> shares = sharesOf(links);
    const Index size = space_.coefficientCount();
    // The cells go first, as they leave their mean stresses for the facets.
    const SparseMatrix cells = assemble(
        size, mesh_.cellCount(), [&](Index cell, Element& element) { makeCell(cell, element); },
        progress.part(0, 0.3));
    return cells + assemble(
                       size, countOf(links),
                       [&](Index i, Element& element) {
                         makeFacet(links[i], element);
                         element.matrix *= shares[i];
                       },
                       progress.part(0.3, 1));
  }

 private:
  using Square = Eigen::Matrix<double, Dim, Dim>;
  static constexpr int mostPerCell =
      static_cast<int>(factorial(highestDegree + Dim) / factorial(highestDegree) / factorial(Dim));
  /// A column for each quantity, and a row for each coefficient.
  template <int Count>
  using PerCoefficient =
      Eigen::Matrix<double, Eigen::Dynamic, Count, Eigen::ColMajor, 2 * mostPerCell, Count>;

  /// At the tip of a fault, one copy of a cell can have two neighbours across a facet. They share that
  /// facet's
  /// term, which the cell's energy could not outweigh twice.
  [[nodiscard]] std::vector<double> sharesOf(const std::vector<Link>& links) const {
    std::vector<std::array<int, Dim + 1>> counts(mesh_.cells.size());
    const auto countsOf = [&](const Link& link) {
      const int back =
          positionOf(space_.adjacency().neighbours[link.other], space_.originalOf(link.side.cell));
      return std::array{&counts[link.side.cell][link.side.side], &counts[link.other][back]};
    };
    for (const Link& link : links) {
      for (int* count : countsOf(link)) ++*count;
    }
    std::vector<double> shares;
    shares.reserve(links.size());
    for (const Link& link : links) shares.push_back(1.0 / std::max(*countsOf(link)[0], *countsOf(link)[1]));
    return shares;
  }

  /// Adds only to the lower triangle, since all products together are symmetric.
  template <int Count>
  static void addProducts(const PerCoefficient<Count>& left, const PerCoefficient<Count>& right,
                          Element& element) {
    const Eigen::Index size = left.rows();
    for (Eigen::Index j = 0; j < size; ++j) {
      const Eigen::Matrix<double, 1, Count> factors = right.row(j);
      double* column = &element.matrix(0, j);
      for (Eigen::Index i = j; i < size; ++i) {
        double sum = 0;
        for (int k = 0; k < Count; ++k) sum += left(i, k) * factors[k];
        column[i] += sum;
      }
    }
  }

  /// Maps gradients to the cell's isotropic coordinates.
  [[nodiscard]] Square gradientMapIn(Index cell) const { return scales_[cell].onGradients * gradientMap_; }

  void makeCell(Index cell, Element& element) {
    const PenaltyWeights weights = scales_[cell].appliedTo(weights_);
    const Square gradientMap = gradientMapIn(cell);
    const Span<Index> ids = space_.coefficientsOf(cell);
    const double volume = mesh_.volume(cell);
    element.coefficients.assign(ids.begin(), ids.end());
    // The mass term is lumped on the diagonal.
    element.matrix = Eigen::MatrixXd::Identity(perCell_, perCell_) * (weights.mass * volume / perCell_);
    auto mean = meanStresses_.middleCols(Eigen::Index{perCell_} * cell, perCell_);
    mean.setZero();
    thread_local std::array<Jet<Dim, 2>, mostPerCell> jets;
    PerCoefficient<Dim + Dim * Dim> strains(perCell_, Dim + Dim * Dim);
    PerCoefficient<Dim + Dim * Dim> stresses(perCell_, Dim + Dim * Dim);
    for (const auto& point : cellRule_) {
      space_.polynomialAt(cell, point.in(mesh_.corners(cell)), jets.data());
      for (int i = 0; i < perCell_; ++i) {
        const Square hessian = gradientMap * Square(&jets[i].entries[1 + Dim]) * gradientMap.transpose();
        strains.row(i) << (gradientMap * Point<Dim>(&jets[i].entries[1])).transpose(),
            hessian.reshaped().transpose();
      }
      stresses << point.weight * weights.membrane * strains.template leftCols<Dim>(),
          point.weight * weights.bending * strains.template rightCols<Dim * Dim>();
      addProducts<Dim + Dim * Dim>(volume * stresses, strains, element);
      mean += stresses.transpose();
    }
    element.mirrorLowerTriangle();
    tieLooseCoefficients(cell, element);
  }

  /// No other term holds these coefficients. Each is drawn to the continuation of the cell's polynomial, as
  /// firmly as the cell holds its own (the ghost penalty of cut finite elements).
  void tieLooseCoefficients(Index cell, Element& element) const {
    const double stiffness = element.matrix.diagonal().mean();
    for (const auto& [number, weights] : space_.looseCoefficientsOn(cell)) {
      element.coefficients.push_back(number);
      const Index size = countOf(element.coefficients);
      Eigen::VectorXd difference = Eigen::VectorXd::Unit(size, size - 1);
      difference.head(perCell_) = -weights;
      element.matrix.conservativeResizeLike(Eigen::MatrixXd::Zero(size, size));
      element.matrix += stiffness * difference.lazyProduct(difference.transpose());
    }
  }

  /// Where each cell's coefficients stand in the element of a facet.
  using Places = std::array<std::array<int, mostPerCell>, 2>;

  /// The jump in value and gradient from the first cell's polynomial to the second's.
  [[nodiscard]] PerCoefficient<1 + Dim> jumpsAt(const Point<Dim>& u, const std::array<Index, 2>& cells,
                                                const Places& places, Index size) const {
    thread_local std::array<Jet<Dim, 1>, mostPerCell> jets;
    PerCoefficient<1 + Dim> jumps = PerCoefficient<1 + Dim>::Zero(size, 1 + Dim);
    for (int c = 0; c < 2; ++c) {
      space_.polynomialAt(cells[c], u, jets.data());
      for (int i = 0; i < perCell_; ++i) {
        const double sign = c == 0 ? -1 : 1;
        jumps(places[c][i], 0) += sign * jets[i].value();
        jumps.row(places[c][i]).template tail<Dim>() += sign * Point<Dim>(&jets[i].entries[1]);
      }
    }
    return jumps;
  }

  using JumpMatrix = Eigen::Matrix<double, 1 + Dim, 1 + Dim>;

  /// One cell's share of the weights on the squared jumps of value and gradient, over the whole facet. The
  /// share is enough to keep that cell's energy non-negative, however the other cell's penalty is scaled.
  [[nodiscard]] JumpMatrix jumpMatrixOf(Index cell, Index other, const Point<Dim>& areaVector,
                                        bool isCrease) const {
    const PenaltyWeights weights = scales_[cell].appliedTo(weights_);
    const Square gradientMap = gradientMapIn(cell);
    const double area = (gradientMap * areaVector).norm();
    const double inverseVolumes = 1 / mesh_.volume(cell) + 1 / mesh_.volume(other);
    // One over the width across which the jump is taken to be spread. A cell lends each of its Dim + 1 facets
    // an equal part of its energy, and with a jump weight of 1 that part just outweighs the consistency term.
    const double inverseWidth = jumpWeight_ * (Dim + 1) * area / 4 * inverseVolumes;
    const double againstKinks = space_.degree() == 1 ? 0 : weights.membrane * kinkWeight / inverseWidth;
    JumpMatrix jumpMatrix = JumpMatrix::Zero();
    // Where cells share no coefficients the value jumps too, which bends the spline within that width.
    jumpMatrix(0, 0) = weights.membrane * inverseWidth +
                       (space_.sharesCoefficients() ? 0 : weights.bending * std::pow(inverseWidth, 3));
    if (!isCrease) {
      jumpMatrix.template bottomRightCorner<Dim, Dim>() =
          (weights.bending * inverseWidth + againstKinks) * gradientMap.transpose() * gradientMap;
    }
    return jumpMatrix * (area / (mesh_.volume(cell) * inverseVolumes));
  }

  void makeFacet(const Link& link, Element& element) const {
    const CellSide side = link.side;
    const std::array<Index, 2> cells{side.cell, link.other};
    Places places{};
    for (int c = 0; c < 2; ++c) {
      const Span<Index> ids = space_.coefficientsOf(cells[c]);
      for (int i = 0; i < perCell_; ++i) {
        places[c][i] = positionOf(element.coefficients, ids[i]);
        if (places[c][i] == countOf(element.coefficients)) element.coefficients.push_back(ids[i]);
      }
    }
    const Index size = countOf(element.coefficients);
    const FacetCorners<Dim> facet = without(mesh_.corners(side.cell), side.side);
    const Point<Dim> areaVector =
        facetNormal<Dim>(facet) * ((Dim - side.side) % 2 == 0 ? -1 : 1) / factorial(Dim - 1);
    const bool isCrease = space_.isCrease(side);
    const JumpMatrix jumpMatrix = jumpMatrixOf(cells[0], cells[1], areaVector, isCrease) +
                                  jumpMatrixOf(cells[1], cells[0], areaVector, isCrease);

    element.matrix.setZero(size, size);
    PerCoefficient<1 + Dim> meanJumps = PerCoefficient<1 + Dim>::Zero(size, 1 + Dim);
    for (const auto& point : facetRule_) {
      const PerCoefficient<1 + Dim> jumps = jumpsAt(point.in(facet), cells, places, size);
      addProducts<1 + Dim>(jumps.lazyProduct(JumpMatrix(point.weight * jumpMatrix)), jumps, element);
      meanJumps += point.weight * jumps;
    }

    // The consistency term: the work of the cells' mean stresses on the jumps. Without it, bending would
    // gather along the mesh's edges.
    PerCoefficient<1 + Dim> loads = PerCoefficient<1 + Dim>::Zero(size, 1 + Dim);
    for (int c = 0; c < 2; ++c) {
      const Square gradientMap = gradientMapIn(cells[c]);
      const Point<Dim> half = gradientMap * areaVector / 2;
      for (int i = 0; i < perCell_; ++i) {
        const double* mean = &meanStresses_(0, Eigen::Index{perCell_} * cells[c] + i);
        loads(places[c][i], 0) += Point<Dim>(mean).dot(half);
        if (!isCrease)
          loads.row(places[c][i]).template tail<Dim>() +=
              gradientMap.transpose() * (Square(mean + Dim) * half);
      }
    }
    addProducts<1 + Dim>(loads, meanJumps, element);
    addProducts<1 + Dim>(meanJumps, loads, element);
    element.mirrorLowerTriangle();
  }

  double jumpWeight_;
  const SplineSpace<Dim>& space_;
  const Mesh<Dim>& mesh_;
  PenaltyWeights weights_;
  const LocalPenaltyScales<Dim>& scales_;
  Square gradientMap_;
  int perCell_;
  std::vector<QuadraturePoint<Dim + 1>> cellRule_;
  std::vector<QuadraturePoint<Dim>> facetRule_;
  /// The mean stresses of each coefficient in each cell.
  Eigen::Matrix<double, Dim + Dim * Dim, Eigen::Dynamic> meanStresses_;
};

}  // namespace

template <int Dim>
SparseMatrix penaltyOf(const SplineSpace<Dim>& space, const PenaltyOptions<Dim>& options,
                       const Progress& progress) {
  return PenaltyAssembler<Dim>(space, options).assembleAll(progress);
}

template SparseMatrix penaltyOf(const SplineSpace<2>&, const PenaltyOptions<2>&, const Progress&);
template SparseMatrix penaltyOf(const SplineSpace<3>&, const PenaltyOptions<3>&, const Progress&);

}  // namespace simplex_splines
