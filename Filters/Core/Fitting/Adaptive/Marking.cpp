#include "Fitting/Adaptive/Marking.h"
#include "Fitting/System/UnresolvedVariance.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// The indicator compares a cell with one of this many times less volume: a quarter of the side in 2D, and a
/// sixteenth in 3D. A membrane in 3D has most of its variance at the shortest lengths, and looking only two
/// rounds ahead stops its mesh at a few hundred coefficients.
template <int Dim>
constexpr double lookAheadInVolume = Dim == 2 ? 16 : 4096;

/// About how many coefficients a cell gains by refinement. Each averages the noise of its share of the rows.
/// Set by judgement: it is what four quadratic triangles have.
constexpr double newCoefficientsPerCell = 8;

/// Refinement ends when it could remove less than this share of the expected squared error, which is a
/// quarter of a percent of the RMS error. Set by judgement.
constexpr double worthwhileShareOfError = 0.005;
/// On exact data it ends at this RMS error, as a share of the range of the values. In 3D each digit costs far
/// more coefficients. Set by judgement.
template <int Dim>
constexpr double negligibleShareOfRange = Dim == 2 ? 1e-6 : 1e-4;
/// A round aims this many times below the goal, or else the last rounds would only creep up to it. Set by
/// judgement.
constexpr double overshootOfGoal = 3;

/// Whether a cell and its neighbours hold only one site, where finer cells would only sharpen a spike.
template <int Dim>
bool holdsLoneSite(Index cell, const std::vector<CellError>& errors, const Adjacency<Dim>& adjacency) {
  const auto hasOtherSite = [&](Index other) {
    return other != noIndex && errors[other].rowCount > 0 &&
           errors[other].lowestSite != errors[cell].lowestSite;
  };
  const auto& neighbours = adjacency.neighbours[cell];
  return !errors[cell].hasSeveralSites() && std::none_of(neighbours.begin(), neighbours.end(), hasOtherSite);
}

}  // namespace

template <int Dim>
std::vector<double> removableSquares(MeshFit<Dim>& fit, const Progress& progress) {
  const std::vector<CellError>& errors = fit.errors(progress);
  const SplineSpace<Dim>& space = *fit.space();
  const auto unresolvedIn = [&](double volume) {
    return unresolvedVariance(fit.problem(), fit.smoothingWeight(), volume);
  };
  std::vector<double> squares(errors.size());
  parallelEach(countOf(errors), [&](Index cell) {
    const CellError& error = errors[cell];
    if (error.rowCount == 0 || holdsLoneSite(cell, errors, space.adjacency())) return;
    const double volume = space.mesh().volume(cell);
    const double unresolved = unresolvedIn(volume);
    const double noiseVariance = error.rowCount / error.weight;
    // The residuals are unresolved field plus noise. This share of their variance is what finer cells can
    // follow.
    const double signalShare =
        (unresolved - unresolvedIn(volume / lookAheadInVolume<Dim>)) / (unresolved + noiseVariance);
    // A new coefficient averages n rows, and so recovers only this share of that signal (the Wiener filter).
    const double n = std::max(1.0, error.rowCount / newCoefficientsPerCell);
    const double recoveredShare = n * signalShare / (1 + (n - 1) * signalShare);
    squares[cell] = error.weightedSquares * signalShare * recoveredShare;
  });
  return squares;
}

std::vector<Index> markLargest(const std::vector<double>& errors, double errorBudget) {
  std::vector<Index> cells = mostUrgentFirst(errors);
  while (!cells.empty() && errors[cells.back()] < errorBudget) {
    errorBudget -= errors[cells.back()];
    cells.pop_back();
  }
  return cells;
}

template <int Dim>
std::vector<Halving> markCells(MeshFit<Dim>& fit, const MarkingOptions& options, const Progress& progress) {
  const std::vector<double> squares = removableSquares(fit, progress);
  const double total = std::accumulate(squares.begin(), squares.end(), 0.0);
  const double negligible = negligibleShareOfRange<Dim> * fit.problem().valueRange;
  const double goal = std::max(worthwhileShareOfError * options.expectedError * options.expectedError,
                               negligible * negligible) *
                      fit.problem().totalWeight;
  if (!(total > goal)) return {};
  std::vector<Halving> halvings;
  for (const Index cell :
       markLargest(squares, std::max(options.deferredShare * total, goal / overshootOfGoal)))
    halvings.push_back({cell, options.halvings});
  return halvings;
}

template std::vector<double> removableSquares(MeshFit<2>&, const Progress&);
template std::vector<double> removableSquares(MeshFit<3>&, const Progress&);
template std::vector<Halving> markCells(MeshFit<2>&, const MarkingOptions&, const Progress&);
template std::vector<Halving> markCells(MeshFit<3>&, const MarkingOptions&, const Progress&);

}  // namespace simplex_splines
