#include "Fitting/System/KeptSign.h"

#include "Meshing/SampleMesh.h"

namespace simplex_splines {
namespace {

/// Values come near zero if they are within this share of their range. A fit that passes zero from farther
/// away gets the warning about overshoot, which starts at the same share.
constexpr double nearZeroInRanges = 0.25;
/// A fit that passes zero by less than this share of the range does so by rounding.
constexpr double roundingInRanges = 1e-9;
/// Samples along each edge of a cell. A dip between them is shallower than a tenth of the bend in one cell.
constexpr int signSamplesPerEdge = 3;

template <int Dim>
bool losesSign(MeshFit<Dim>& fit, const Progress& progress) {
  const FitProblem<Dim>& problem = fit.problem();
  const SplineSpace<Dim>& space = *fit.space();
  const double bar = -roundingInRanges * problem.valueRange;
  const Eigen::MatrixXd coefficients = problem.keptSign * fit.coefficientsWithTrend();
  if (coefficients.minCoeff() >= bar) return false;
  const auto spline = space.spline(coefficients, progress.at(0));
  const auto dipsAtAny = [&](const Points<Dim>& places) {
    const std::vector<Index> cells = locateAll(places, space, *problem.domain);
    std::vector<Jet<Dim, 0>> jets(places.size());
    spline->jetsAt(places.data(), cells.data(), countOf(places), jets.data());
    return std::any_of(jets.begin(), jets.end(), [&](const Jet<Dim, 0>& jet) { return jet.value() < bar; });
  };
  // Most fits that lose their sign show it at once, which saves sampling the whole domain.
  Points<Dim> suspects = problem.domain->mesh().vertices;
  const Points<Dim> abscissae = space.abscissae();
  for (Index i = 0; i < countOf(abscissae); ++i) {
    if (coefficients(i, 0) < bar && problem.domain->contains(abscissae[i])) suspects.push_back(abscissae[i]);
  }
  return dipsAtAny(suspects) ||
         dipsAtAny(sampleMesh(*problem.domain, space.mesh(), {}, {signSamplesPerEdge}, progress).vertices);
}

}  // namespace

template <int Dim>
void chooseSignToKeep(FitProblem<Dim>& problem, const std::vector<Box<1>>& valueRanges) {
  FitOptions& options = problem.options;
  if (!options.mayKeepSign() || valueRanges.size() != 1) return;
  const double lowest = valueRanges[0].min()[0];
  const double highest = valueRanges[0].max()[0];
  const double near = nearZeroInRanges * (highest - lowest);
  if (lowest >= 0 && lowest < near) problem.keptSign = 1;
  if (highest <= 0 && highest > -near) problem.keptSign = -1;
  if (problem.keptSign != 0) options.limits[problem.keptSign > 0 ? 0 : 1] = 0;
}

template <int Dim>
void freeSignOfHorizons(FitProblem<Dim>& problem) {
  if (problem.isOnHorizons() && std::exchange(problem.keptSign, 0) != 0)
    problem.options.limits = FitOptions().limits;
}

template <int Dim>
void keepSign(MeshFit<Dim>& fit, const Progress& progress) {
  if (fit.problem().keptSign != 0 && losesSign(fit, progress)) fit.imposeLimits(progress);
}

template void chooseSignToKeep(FitProblem<2>&, const std::vector<Box<1>>&);
template void chooseSignToKeep(FitProblem<3>&, const std::vector<Box<1>>&);
template void freeSignOfHorizons(FitProblem<2>&);
template void freeSignOfHorizons(FitProblem<3>&);
template void keepSign(MeshFit<2>&, const Progress&);
template void keepSign(MeshFit<3>&, const Progress&);

}  // namespace simplex_splines
