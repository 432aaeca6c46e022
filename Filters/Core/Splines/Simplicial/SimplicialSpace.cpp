#include "Splines/Simplicial/SimplicialSpace.h"

#include <Eigen/LU>
#include <numeric>
#include "Model/RecordGeometry.h"
#include "Splines/Knots.h"
#include "Splines/Simplicial/SimplicialBasis.h"

namespace simplex_splines {
namespace {

/// Two knots are added to each vertex, and all knots of an edge's ends are kept in general position. With a
/// reach of 0.45, every triangle made of one knot from each corner contains the centroid of the cell, and
/// none of the four-dimensional simplices in splinesOf folds. Only one level follows a crease, because four
/// collinear knots would make the value jump, where three make only the slope jump.
constexpr KnotRules simplicialRules{2, 5, 0.45, 1, true};

}  // namespace

SimplicialSpace::SimplicialSpace(Mesh<2> cells, std::vector<Facet<2>> creases, const Progress& progress)
    : SplineSpace(std::move(cells), 2, std::move(creases)),
      knots_(placeKnots(*this, simplicialRules, progress)) {
  prepare();
}

SimplicialSpace::SimplicialSpace(Mesh<2> cells, Points<2> knots, std::vector<Facet<2>> creases)
    : SplineSpace(std::move(cells), 2, std::move(creases)), knots_(std::move(knots)) {
  prepare();
}

Points<2> SimplicialSpace::knotsOf(Index cell) const {
  Points<2> knots;
  for (const Index vertex : mesh().cells[cell]) {
    for (int level = 0; level <= 2; ++level) knots.push_back(knot(vertex, level));
  }
  return knots;
}

auto SimplicialSpace::splinesOf(Index cell) const -> CellSplines {
  const Points<2> knots = knotsOf(cell);
  CellSplines result;
  result.origin = knots[0];
  RecurrenceBuilder<2> recurrence(knots, longestEdge(mesh().corners(cell)), result);
  static const auto indices = multiIndices<3>(2);
  for (int m = 0; m < perCell; ++m) {
    // The knot sets of Auerbach et al., equation (9), visit the vertices in the order of their numbers. Each
    // vertex contributes consecutive levels, starting at the level where the previous vertex ended. Lifting
    // each knot to the corner of a standard triangle that its level names gives a simplex in four dimensions.
    // Its determinant normalises the spline, so the paper's linear system (16) is not needed.
    unsigned set = 0;
    Eigen::Matrix<double, 5, 5> lifted = Eigen::Matrix<double, 5, 5>::Zero();
    int row = 0;
    int first = 0;
    for (const Index vertex : sorted(mesh().cells[cell])) {
      const int corner = positionOf(mesh().cells[cell], vertex);
      for (int level = first; level <= first + indices[m][corner]; ++level, ++row) {
        set |= 1U << (3 * corner + level);
        lifted.row(row).head<2>() = knots[3 * corner + level] - result.origin;
        lifted(row, 2 + level) = 1;
      }
      first += indices[m][corner];
    }
    result.tops[m] = recurrence.splineOver(set);
    result.factors[m] = std::abs(lifted.determinant());
    if (result.tops[m] == noIndex) refuse("A cell of the spline's mesh is flat.");
  }
  result.splines.shrink_to_fit();
  return result;
}

void SimplicialSpace::prepare() {
  numbers_.resize(mesh().cells.size() * perCell);
  std::iota(numbers_.begin(), numbers_.end(), 0);
  atCentres_.resize(numbers_.size());
  parallelEach(mesh().cellCount(), [&](Index cell) {
    const CellSplines splines = splinesOf(cell);
    const Point<2> centre = centroid(mesh().corners(cell)) - splines.origin;
    std::vector<SplineValue<2, 2>> values;
    splines.evaluate(centre, centre, values);
    double sum = 0;
    for (int m = 0; m < perCell; ++m) {
      Jet<2, 2>& jet = atCentres_[coefficientsOf(cell)[m]];
      jet.addScaled(values[splines.tops[m]].jet, splines.factors[m]);
      sum += jet.value();
    }
    if (!(std::abs(sum - 1) < 1e-6 && mesh().volume(cell) > 0))
      refuse("A cell of the spline's mesh is flat, or folded by its knots.");
  });
}

void SimplicialSpace::polynomialAt(Index cell, const Point<2>& u, Jet<2, 2>* weights) const {
  const Point<2> x = u - centroid(mesh().corners(cell));
  for (const Index coefficient : coefficientsOf(cell)) {
    Jet<2, 2>& jet = *weights++ = atCentres_[coefficient];
    for (int i = 0; i < 2; ++i) {
      const double bend = jet.hessian(i, 0) * x[0] + jet.hessian(i, 1) * x[1];
      jet.entries[0] += x[i] * (jet.gradient(i) + bend / 2);
      jet.entries[1 + i] += bend;
    }
  }
}

void SimplicialSpace::polynomialAt(Index cell, const Point<2>& u, Jet<2, 1>* weights) const {
  std::array<Jet<2, 2>, perCell> full;
  polynomialAt(cell, u, full.data());
  for (const Jet<2, 2>& jet : full) *weights++ = {{jet.value(), jet.gradient(0), jet.gradient(1)}};
}

Points<2> SimplicialSpace::abscissae() const {
  // The abscissae are the coefficients that reproduce the functions x and y: Auerbach et al., equations (18)
  // and (19). The paper matches values at six points. Here the value and the derivatives at the centroid are
  // matched instead, scaled by the size h of the cell to balance the rows.
  Points<2> positions;
  for (Index cell = 0; cell < mesh().cellCount(); ++cell) {
    const double h = longestEdge(mesh().corners(cell));
    Eigen::Matrix<double, perCell, perCell> derivatives;
    for (int m = 0; m < perCell; ++m) {
      const Jet<2, 2>& jet = atCentres_[coefficientsOf(cell)[m]];
      derivatives.col(m) << jet.value(), h * jet.gradient(0), h * jet.gradient(1), h * h * jet.hessian(0, 0),
          h * h * jet.hessian(0, 1), h * h * jet.hessian(1, 1);
    }
    const Eigen::Matrix<double, perCell, perCell> inverse = derivatives.inverse();
    for (int m = 0; m < perCell; ++m) {
      positions.emplace_back(centroid(mesh().corners(cell)) + h * Point<2>(inverse(m, 1), inverse(m, 2)));
    }
  }
  return positions;
}

std::vector<Cell<2>> SimplicialSpace::controlCells() const {
  // The six control points of each triangle form four triangles, like the net of a quadratic Bezier patch.
  std::vector<Cell<2>> cells;
  for (Index first = 0; first < coefficientCount(); first += perCell) {
    for (const auto& [a, b, c] : {Cell<2>{0, 1, 2}, Cell<2>{1, 3, 4}, Cell<2>{2, 4, 5}, Cell<2>{1, 4, 2}}) {
      cells.push_back({first + a, first + b, first + c});
    }
  }
  return cells;
}

Index SimplicialSpace::repeatedKnotCount() const {
  Index count = 0;
  for (Index vertex = 0; vertex < mesh().vertexCount(); ++vertex)
    count += static_cast<Index>(knot(vertex, 1) == knot(vertex, 0));
  return count;
}

std::unique_ptr<Basis<2>> SimplicialSpace::basis(BasisUse, const Progress& progress) const {
  return std::make_unique<SimplicialBasis>(*this, progress);
}

std::unique_ptr<Spline<2>> SimplicialSpace::spline(Eigen::MatrixXd coefficients,
                                                   const Progress& progress) const {
  return std::make_unique<SimplicialSpline>(
      std::static_pointer_cast<const SimplicialSpace>(shared_from_this()), std::move(coefficients), progress);
}

void SimplicialSpace::write(ModelRecord& record) const {
  record.entries["Kind"] = {1, std::string("Simplicial")};
  writePoints(record, "Knots", knots_);
}

}  // namespace simplex_splines
