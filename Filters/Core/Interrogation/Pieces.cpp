#include "Interrogation/Pieces.h"

#include <Eigen/LU>
#include <atomic>

#include "Geometry/Quadrature.h"
#include "Interrogation/TrimmedCell.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The support of a simplex spline of degree 0, given by its barycentric coordinates as functions of
/// u - origin. The spline's polynomial can change only at the facets of these simplices.
template <int Dim>
struct Cutter {
  const SimplexForms<Dim>* forms;
  const Point<Dim>* origin;
};

/// Splits a part until each fragment lies wholly inside or wholly outside every cutter. Appends the fragments
/// as simplices, except those that are flat but for rounding.
template <int Dim>
void cutUp(Index cell, const Polytope<Dim>& part, const std::vector<Cutter<Dim>>& cutters,
           std::vector<Piece<Dim>>& pieces) {
  using Side = typename Polytope<Dim>::Side;
  if (part.empty()) return;
  std::vector<Cutter<Dim>> crossing;
  const Affine<Dim>* plane = nullptr;
  for (const Cutter<Dim>& cutter : cutters) {
    const Affine<Dim>* cutting = nullptr;
    const bool misses = std::any_of(cutter.forms->begin(), cutter.forms->end(), [&](const Affine<Dim>& form) {
      const Side side = part.sideOf(form, *cutter.origin);
      if (side == Side::Both) cutting = &form;
      return side == Side::Outside;
    });
    if (misses || cutting == nullptr) continue;
    if (plane == nullptr && part.clipped(*cutter.forms, *cutter.origin).empty()) continue;
    if (plane == nullptr) plane = cutting;
    crossing.push_back(cutter);
  }
  if (plane != nullptr) {
    for (const double sign : {1, -1})
      cutUp(cell, part.clipped(plane->times(sign), *crossing[0].origin), crossing, pieces);
    return;
  }
  for (const Corners<Dim>& simplex : part.simplices()) {
    if (smallestHeight<Dim>(simplex) > 1e-13) pieces.push_back({cell, simplex});
  }
}

template <int Dim>
std::vector<Piece<Dim>> piecesOf(Index cell, const Basis<Dim>& basis,
                                 const std::vector<Polytope<Dim>>& parts) {
  std::vector<Cutter<Dim>> cutters;
  for (const KnotSplines<Dim>* splines : basis.splinesOver(cell)) {
    for (const auto& spline : splines->splines) {
      if (spline.height > 0) cutters.push_back({&spline.barycentric, &splines->origin});
    }
  }
  std::vector<Piece<Dim>> pieces;
  for (const Polytope<Dim>& part : parts) cutUp(cell, part, cutters, pieces);
  return pieces;
}

}  // namespace

template <int Dim>
Eigen::VectorXd integralsByPieces(const SplineSpace<Dim>& space, const Domain<Dim>& domain,
                                  const Progress& progress) {
  const auto basis = space.basis(BasisUse::Everything, progress.at(0));
  const Trimmer<Dim> trimmer(domain);
  const auto rule = simplexQuadrature<Dim + 1>(space.degree());
  std::vector<std::vector<std::pair<Index, double>>> ofCell(space.mesh().cells.size());
  parallelRanges(countOf(ofCell), 4, progress, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      Points<Dim> points;
      std::vector<double> weights;
      for (const Piece<Dim>& piece : piecesOf(cell, *basis, trimmedCell(space, cell, trimmer))) {
        for (const auto& point : rule) {
          points.push_back(point.in(piece.corners));
          weights.push_back(point.weight * determinant<Dim>(piece.corners) / factorial(Dim));
        }
      }
      CellRows rows;
      RowWriter writer(rows);
      for (Index i = 0; i < countOf(points); ++i) basis->addRows(cell, points, {&i, &i + 1}, writer);
      for (const Index coefficient : rows.coefficients) ofCell[cell].emplace_back(coefficient, 0);
      for (Index i = 0; i < countOf(points); ++i) {
        for (const auto [column, value] : rows.row(i)) ofCell[cell][column].second += weights[i] * value;
      }
    }
  });
  Eigen::VectorXd integrals = Eigen::VectorXd::Zero(space.coefficientCount());
  for (const auto& some : ofCell) {
    for (const auto& [coefficient, integral] : some) integrals[coefficient] += integral;
  }
  return integrals;
}

template <int Dim>
std::vector<Piece<Dim>> polynomialPieces(const SplineSpace<Dim>& space, const Domain<Dim>& domain,
                                         const Domain<Dim>* region, double most, const Progress& progress) {
  const Mesh<Dim>& mesh = space.mesh();
  const auto basis = space.basis(BasisUse::Everything, progress.part(0, 0.1));
  const Trimmer<Dim> trimmer(domain, region);
  std::vector<std::vector<Piece<Dim>>> ofCell(mesh.cells.size());
  std::atomic<std::int64_t> count = 0;
  parallelRanges(mesh.cellCount(), Dim == 2 ? 16 : 1, progress.part(0.1, 1), [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      ofCell[cell] = piecesOf(cell, *basis, trimmedCell(space, cell, trimmer));
      if (static_cast<double>(count += countOf(ofCell[cell])) > most) {
        refuse("The spline's ", mesh.cellCount(), " cells have more than ", most,
               " polynomial pieces, which is the limit. Fit with fewer coefficients, or use SplineToGrid.");
      }
    }
  });
  std::vector<Piece<Dim>> pieces;
  for (const auto& some : ofCell) pieces.insert(pieces.end(), some.begin(), some.end());
  return pieces;
}

template <int Dim>
Eigen::MatrixXd bernsteinCoefficients(const JetSource<Dim>& spline, int componentCount,
                                      const std::vector<Piece<Dim>>& pieces,
                                      const std::vector<MultiIndex<Dim>>& indices, const Progress& progress) {
  // The coefficients are found by interpolation at the piece's lattice points, with one matrix for all
  // pieces. The spline is continuous, so it equals the piece's polynomial even at the points on the piece's
  // boundary.
  const int degree = std::accumulate(indices[0].begin(), indices[0].end(), 0);
  const Index count = countOf(indices);
  Eigen::MatrixXd collocation = Eigen::MatrixXd::Constant(count, count, factorial(degree));
  for (Index i = 0; i < count * count; ++i) {
    for (int k = 0; k <= Dim; ++k) {
      const int power = indices[i / count][k];
      collocation(i % count, i / count) *=
          std::pow(static_cast<double>(indices[i % count][k]) / degree, power) / factorial(power);
    }
  }
  const Eigen::MatrixXd inverse = collocation.inverse();

  Eigen::MatrixXd coefficients(Eigen::Index{count} * countOf(pieces), componentCount);
  parallelRanges(countOf(pieces), 256, progress, [&](Index begin, Index end) {
    Points<Dim> points(count);
    std::vector<Jet<Dim, 0>> values(points.size() * componentCount);
    for (Index piece = begin; piece < end; ++piece) {
      for (Index i = 0; i < count; ++i) points[i] = latticePoint<Dim>(pieces[piece].corners, indices[i]);
      spline.jetsAt(points.data(), std::vector<Index>(count, pieces[piece].cell).data(), count,
                    values.data());
      coefficients.middleRows(Eigen::Index{count} * piece, count) = inverse.lazyProduct(
          Eigen::Map<const Eigen::MatrixXd>(values[0].entries.data(), count, componentCount));
    }
  });
  return coefficients;
}

template std::vector<Piece<2>> polynomialPieces(const SplineSpace<2>&, const Domain<2>&, const Domain<2>*,
                                                double, const Progress&);
template Eigen::VectorXd integralsByPieces(const SplineSpace<2>&, const Domain<2>&, const Progress&);
template std::vector<Piece<3>> polynomialPieces(const SplineSpace<3>&, const Domain<3>&, const Domain<3>*,
                                                double, const Progress&);
template Eigen::VectorXd integralsByPieces(const SplineSpace<3>&, const Domain<3>&, const Progress&);
template Eigen::MatrixXd bernsteinCoefficients(const JetSource<2>&, int, const std::vector<Piece<2>>&,
                                               const std::vector<MultiIndex<2>>&, const Progress&);
template Eigen::MatrixXd bernsteinCoefficients(const JetSource<3>&, int, const std::vector<Piece<3>>&,
                                               const std::vector<MultiIndex<3>>&, const Progress&);

}  // namespace simplex_splines
