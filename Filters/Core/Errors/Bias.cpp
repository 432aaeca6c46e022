#include "Errors/Bias.h"

#include <algorithm>

namespace simplex_splines {
namespace {

/// Neighbours in a gap err alike, so the standard error of the mean comes from the means of so many stretches
/// of the survey (the method of batch means). Set by judgement: more would be smaller than wide gaps.
constexpr Index batchCount = 32;
/// A mean within so many standard errors of 0 is chance. It is the usual 95% level; a false alarm only
/// makes the error of an integral too cautious.
constexpr double chanceInStandardErrors = 2;

}  // namespace

double biasShareOf(const HeldOutRows& inGaps, int component, double noiseVariance, BiasPrior prior) {
  const Index count = countOf(inGaps);
  if (count < batchCount) return 0;
  std::vector<std::pair<Index, double>> errors;
  errors.reserve(count);
  for (const auto& [row, estimate, residuals] : inGaps)
    errors.emplace_back(row, residuals[component] / std::sqrt(estimate.variance + noiseVariance));
  std::sort(errors.begin(), errors.end());

  Eigen::ArrayXd batches = Eigen::ArrayXd::Zero(batchCount);
  double meanSquare = 0;
  for (Index i = 0; i < count; ++i) {
    batches[i * batchCount / count] += errors[i].second * batchCount / count;
    meanSquare += errors[i].second * errors[i].second / count;
  }
  const double mean = batches.mean();
  const double varianceOfMean = (batches - mean).square().mean() / (batchCount - 1);
  const double byChance =
      prior == BiasPrior::Expected ? 0 : std::pow(chanceInStandardErrors, 2) * varianceOfMean;
  const double share = (mean * mean - byChance) / meanSquare;
  return share > 0 ? share : 0;
}

}  // namespace simplex_splines
