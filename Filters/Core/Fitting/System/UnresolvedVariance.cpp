#include "Fitting/System/UnresolvedVariance.h"

namespace simplex_splines {
namespace {

/// The highest wave number that a spline follows, in radians for each distance between coefficients. Set by
/// judgement, a little below the Nyquist limit of pi.
constexpr double resolvedWaveNumber = 2.5;

/// The share of the unresolved variance that counts as noise. Neighbours on a cast have most of it in common,
/// so in 3D the whole would blur what the cells can follow. Set by judgement.
template <int Dim>
constexpr double shareCountedAsNoise = Dim == 2 ? 1 : 0.2;

/// Stands in for a smoothing weight of zero, with which the variance would be infinite.
constexpr double tinySmoothingWeight = 1e-20;

}  // namespace

template <int Dim>
double unresolvedVariance(const FitProblem<Dim>& problem, double smoothingWeight, double cellVolume,
                          const LocalPenaltyScale<Dim>& scale) {
  const double betweenCoefficients =
      std::pow(cellVolume * factorial(Dim), 1.0 / Dim) / problem.options.degree;
  const PenaltyWeights penalty = scale.appliedTo(problem.smoothing.unitPenalty(Dim, problem.spacing));
  return penalty.varianceBeyond(resolvedWaveNumber / betweenCoefficients, Dim) /
         std::max(smoothingWeight, tinySmoothingWeight);
}

template <int Dim>
std::vector<double> addedNoiseVariances(const FitProblem<Dim>& problem, const Mesh<Dim>& mesh,
                                        const LocalPenaltyScales<Dim>& scales) {
  std::vector<double> variances(mesh.cells.size());
  if (problem.noiseModel == NoiseModel::Measurement) return variances;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    variances[cell] = shareCountedAsNoise<Dim> *
                      unresolvedVariance(problem, problem.smoothing.weight, mesh.volume(cell), scales[cell]);
  }
  return variances;
}

template double unresolvedVariance(const FitProblem<2>&, double, double, const LocalPenaltyScale<2>&);
template double unresolvedVariance(const FitProblem<3>&, double, double, const LocalPenaltyScale<3>&);
template std::vector<double> addedNoiseVariances(const FitProblem<2>&, const Mesh<2>&,
                                                 const LocalPenaltyScales<2>&);
template std::vector<double> addedNoiseVariances(const FitProblem<3>&, const Mesh<3>&,
                                                 const LocalPenaltyScales<3>&);

}  // namespace simplex_splines
