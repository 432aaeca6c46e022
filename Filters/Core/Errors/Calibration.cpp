#include "Errors/Calibration.h"

#include <Eigen/Cholesky>
#include "Model/Model.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// An error counts as at most three standard deviations. Normal errors have this mean of the squares so cut.
constexpr double largestCountedSquare = 9;
constexpr double meanCountedSquare = 0.99501;
/// Smaller squares count as this, so that exact predictions have a logarithm.
constexpr double leastCountedSquare = 1e-40;

// The prior. Its constants are set by judgement, and checked on splits of the training data.

/// Knots are this far apart in the logarithm of the variance, or farther if there would be too many.
constexpr double knotSpacing = 1;
/// The standard deviations of the change from knot to knot, and of the exponent of the scale.
constexpr double spreadOfKnotStep = 0.1;
constexpr double spreadOfScaleExponent = 0.5;
/// The exponent of each roughness, its standard deviation, and that of its change from the first knot to the
/// last.
constexpr double usualRoughnessExponent = 0.25;
constexpr double spreadOfRoughnessExponent = 0.25;
constexpr double spreadOfExponentChange = 0.3;
/// The standard deviation of the change from data above and below a place to data beside it.
constexpr double spreadOfDirection = 1;
/// The standard deviation of the logarithm of the last factor, which makes the intervals hold.
constexpr double spreadOfRaise = 0.3;
/// A roughness counts as at least this share of the typical one, since flat ground may end anywhere.
constexpr double leastRoughnessShare = 1e-4;
/// The knots, the scales and the roughnesses span all rows but this share at either end.
constexpr double shareBeyondRange = 0.002;

/// Fisher's scoring takes shortened steps, since full ones can overshoot.
constexpr double scoringStep = 0.7;
constexpr int scoringRounds = 50;
/// A shorter step changes no variance by a share that could matter.
constexpr double settledBelow = 1e-8;

Box<1> usualRangeOf(const std::vector<double>& numbers) {
  return {Point<1>(quantileOf(numbers, shareBeyondRange)),
          Point<1>(quantileOf(numbers, 1 - shareBeyondRange))};
}

Eigen::ArrayXd standardisedBy(const Eigen::MatrixXd& design, const Eigen::VectorXd& coefficients,
                              const Eigen::ArrayXd& squares) {
  return squares * (-design.lazyProduct(coefficients)).array().exp();
}

/// Whether an error with this standardised square lies outside its 95% interval, less the chance of that. The
/// step is smoothed, so that the result does not jump with the data. Its width is an eighth in the logarithm,
/// and normal errors then have the mean that is taken off.
Eigen::ArrayXd excessOfMisses(const Eigen::ArrayXd& squares) {
  constexpr double meanIfNormal = 0.0540;
  const Eigen::ArrayXd odds = (squares / (halfWidthOf95 * halfWidthOf95)).square().square().square();
  return 1 - (1 + odds).inverse() - meanIfNormal;
}

/// Solves for the coefficients at which the errors' scores balance the prior, by Fisher's scoring. The scores
/// are a function of the standardised squares, and have a slope of about -1 in the logarithm of the variance.
template <class Scores>
Eigen::VectorXd balanced(const Eigen::MatrixXd& design, const Eigen::ArrayXd& squares,
                         const Eigen::ArrayXd& information, const Eigen::MatrixXd& priorPrecision,
                         const Eigen::VectorXd& start, const Scores& scoresOf) {
  const Eigen::LLT<Eigen::MatrixXd> curvature(
      priorPrecision + design.transpose() * information.matrix().asDiagonal() * design);
  Eigen::VectorXd change = Eigen::VectorXd::Zero(start.size());
  for (int round = 0; round < scoringRounds; ++round) {
    const Eigen::VectorXd scores = information * scoresOf(standardisedBy(design, start + change, squares));
    const Eigen::VectorXd step = curvature.solve(design.transpose() * scores - priorPrecision * change);
    change += scoringStep * step;
    if (step.norm() < settledBelow) break;
  }
  return start + change;
}

/// The logarithms of the factors on the variances, one for each column, with which the 95% intervals hold.
/// None is negative: where nearly all predictions are exact, the few others must not get intervals of no
/// width.
Eigen::VectorXd raisedForCoverage(const Eigen::MatrixXd& design, const Eigen::ArrayXd& standardised,
                                  const Eigen::ArrayXd& weights, Eigen::MatrixXd priorPrecision) {
  // For normal errors, the slope of the chance of a miss in the logarithm of the variance, and the
  // information in that.
  constexpr double slopeOfMisses = 0.115;
  constexpr double informationInMiss = 0.35;
  priorPrecision.diagonal().array() += std::pow(spreadOfRaise, -2) / static_cast<double>(design.cols());
  const auto scoresOf = [&](const Eigen::ArrayXd& squares) -> Eigen::ArrayXd {
    return excessOfMisses(squares) / slopeOfMisses;
  };
  return balanced(design, standardised, informationInMiss * weights, priorPrecision,
                  Eigen::VectorXd::Zero(design.cols()), scoresOf)
      .cwiseMax(0);
}

double clampedTo(const Box<1>& range, double number) {
  return std::clamp(number, range.min()[0], range.max()[0]);
}

}  // namespace

double shrinkageOf(double square) {
  return square > largestCountedSquare ? std::sqrt(largestCountedSquare / square) : 1;
}

double varianceForCoverage(const std::vector<double>& squares) {
  if (squares.empty()) return 1;
  const double variance = robustVarianceOf(squares);
  const Eigen::VectorXd ones = Eigen::VectorXd::Ones(countOf(squares));
  return variance *
         std::exp(raisedForCoverage(ones, Eigen::ArrayXd::Map(squares.data(), ones.size()) / variance, ones,
                                    Eigen::MatrixXd::Zero(1, 1))[0]);
}

double robustVarianceOf(const std::vector<double>& squares) {
  if (squares.empty()) return 1;
  const Eigen::ArrayXd all = Eigen::ArrayXd::Map(squares.data(), countOf(squares)).max(leastCountedSquare);
  double variance = all.mean();
  for (int round = 0; round < scoringRounds; ++round)
    variance = all.min(largestCountedSquare * variance).mean() / meanCountedSquare;
  return variance;
}

void Calibration::takeRanges(const std::vector<HeldOutError>& errors) {
  std::vector<double> numbers;
  numbers.reserve(errors.size());
  for (const HeldOutError& error : errors) numbers.push_back(std::log(error.surroundings.variance));
  logVariances_ = usualRangeOf(numbers);
  knotCount_ = static_cast<int>(std::clamp<double>(logVariances_.volume() / knotSpacing + 2, 2, mostKnots));
  numbers.clear();
  for (const HeldOutError& error : errors) numbers.push_back(std::log(error.surroundings.scale));
  logScales_ = usualRangeOf(numbers);
  for (size_t k = 0; k < typicalRoughness_.size(); ++k) {
    numbers.clear();
    for (const HeldOutError& error : errors) {
      if (error.surroundings.roughness[k] > 0) numbers.push_back(error.surroundings.roughness[k]);
    }
    typicalRoughness_[k] = quantileOf(numbers, 0.5);
    for (double& number : numbers) number = std::log(number / typicalRoughness_[k] + leastRoughnessShare);
    logRoughnesses_[k] = usualRangeOf(numbers);
  }
}

Calibration::Terms Calibration::termsAt(const Surroundings& surroundings) const {
  const double above = clampedTo(logVariances_, std::log(surroundings.variance)) - logVariances_.min()[0];
  const double share = above / std::max(logVariances_.volume(), knotSpacing);
  const double position = share * (knotCount_ - 1);
  const int knot = std::min(static_cast<int>(position), knotCount_ - 2);
  Terms terms = Terms::Zero();
  terms[knot] = knot + 1 - position;
  terms[knot + 1] = position - knot;
  terms[mostKnots] = clampedTo(logScales_, std::log(surroundings.scale)) - logScales_.center()[0];
  terms[termCount - 1] = surroundings.sideways - 1;
  for (int k = 0; k < 2; ++k) {
    const double ratio = surroundings.roughness[k] / typicalRoughness_[k];
    if (!std::isfinite(ratio)) continue;
    terms[mostKnots + 1 + k] = clampedTo(logRoughnesses_[k], std::log(ratio + leastRoughnessShare));
    terms[mostKnots + 3 + k] = terms[mostKnots + 1 + k] * (share - 0.5);
  }
  return terms;
}

Eigen::MatrixXd Calibration::priorPrecision() const {
  Eigen::MatrixXd deviations = Eigen::MatrixXd::Zero(termCount, termCount);
  for (int knot = 1; knot < mostKnots; ++knot) {
    deviations(knot, knot) = 1 / spreadOfKnotStep;
    deviations(knot, knot - 1) = -1 / spreadOfKnotStep;
  }
  deviations.diagonal().tail(termCount - mostKnots) << 1 / spreadOfScaleExponent,
      1 / spreadOfRoughnessExponent, 1 / spreadOfRoughnessExponent, 1 / spreadOfExponentChange,
      1 / spreadOfExponentChange, 1 / spreadOfDirection;
  return deviations.transpose() * deviations;
}

Calibration::Calibration(const std::vector<HeldOutError>& errors) {
  takeRanges(errors);
  Eigen::MatrixXd design(countOf(errors), termCount);
  Eigen::ArrayXd squares(countOf(errors));
  Eigen::ArrayXd weights(countOf(errors));
  for (Index i = 0; i < countOf(errors); ++i) {
    design.row(i) = termsAt(errors[i].surroundings);
    squares[i] = std::max(errors[i].square, leastCountedSquare);
    weights[i] = errors[i].weight;
  }
  Eigen::VectorXd usual = Eigen::VectorXd::Zero(termCount);
  usual.segment<2>(mostKnots + 1).setConstant(usualRoughnessExponent);
  const Eigen::ArrayXd first = standardisedBy(design, usual, squares);
  usual.head<mostKnots>().setConstant(std::log(robustVarianceOf({first.begin(), first.end()})));

  const Eigen::MatrixXd prior = priorPrecision();
  const auto scoresOf = [](const Eigen::ArrayXd& standardised) -> Eigen::ArrayXd {
    return standardised.min(largestCountedSquare) / meanCountedSquare - 1;
  };
  // The logarithm of a normal error's variance has the Fisher information 1/2.
  coefficients_ = balanced(design, squares, weights / 2, prior, usual, scoresOf);
  coefficients_.head<mostKnots>() +=
      raisedForCoverage(design.leftCols<mostKnots>(), standardisedBy(design, coefficients_, squares), weights,
                        prior.topLeftCorner<mostKnots, mostKnots>());
}

double Calibration::factorAt(const Surroundings& surroundings) const {
  // Beyond the scales that were tested, their trend goes on only if that is the more cautious.
  const double logScale = std::log(surroundings.scale);
  const double beyond = coefficients_[mostKnots] * (logScale - clampedTo(logScales_, logScale));
  return std::exp(coefficients_.dot(termsAt(surroundings)) + std::max(0.0, beyond));
}

}  // namespace simplex_splines
