#include "Fitting/Polarity.h"

#include <boost/math/constants/constants.hpp>
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// A slope below this share of the typical one does not show the polarity.
constexpr double leastShareOfTypicalSlope = 0.1;
/// Each fit mends the dips that the one before has missed, and may upset their neighbours.
constexpr int mostFitsForPolarity = 4;
/// The fit contradicts a dip that it misses by more than so many degrees.
constexpr double contradictedBeyond = 30;

/// In the user's coordinates. NaN where the model has no value.
template <int Dim>
Points<Dim> gradientsAt(const std::vector<Dip<Dim>>& dips, const SplineModel<Dim>& model) {
  Points<Dim> gradients(dips.size(), Point<Dim>::Constant(notANumber));
  for (size_t i = 0; i < dips.size(); ++i) {
    const Point<Dim> u = model.frame().toModel(dips[i].position);
    const Index cell = model.cellAt(u);
    if (cell == noIndex) continue;
    Jet<Dim, 1> jet;
    model.jetsAt(&u, &cell, 1, &jet);
    gradients[i] = jet.tangent().gradient.cwiseProduct(model.frame().scale);
  }
  return gradients;
}

/// The median at the dips, but no less than what takes the values across the domain. If the values are all
/// the same, as on one contact, it is 1, and the field then measures the distance from there.
template <int Dim>
double typicalSlopeOf(const Points<Dim>& gradients, const FitResult<Dim>& fit) {
  const double range = fit.valueRanges[0].volume();
  if (range == 0) return 1;
  std::vector<double> slopes;
  for (const Point<Dim>& gradient : gradients) {
    if (gradient.allFinite()) slopes.push_back(gradient.stableNorm());
  }
  const Point<Dim> sizes =
      boundsOf(fit.model->domain().mesh().vertices).sizes().cwiseQuotient(fit.model->frame().scale);
  return std::max(quantileOf(slopes, 0.5), range / sizes.stableNorm());
}

/// In degrees, between the measured plane and the fitted one. For a height, those are planes in space.
template <int Dim>
double missOf(const Dip<Dim>& dip, const Point<Dim>& gradient, bool isHeight) {
  Eigen::Vector3d measured = Eigen::Vector3d::UnitZ();
  Eigen::Vector3d fitted = Eigen::Vector3d::UnitZ();
  if (!isHeight) measured = fitted = Eigen::Vector3d::Zero();
  measured.head<Dim>() = isHeight ? Point<Dim>(dip.slopeAlongNormal * dip.normal) : dip.normal;
  fitted.head<Dim>() = gradient;
  fitted.stableNormalize();
  const double along = measured.dot(fitted);
  return std::atan2(measured.cross(fitted).norm(), dip.hasPolarity || isHeight ? along : std::abs(along)) *
         boost::math::double_constants::radian;
}

template <int Dim>
void reportDips(const std::vector<Dip<Dim>>& dips, FitResult<Dim>& result) {
  const Points<Dim> gradients = gradientsAt(dips, *result.model);
  double squares = 0;
  Index count = 0;
  Index contradicted = 0;
  for (size_t i = 0; i < dips.size(); ++i) {
    if (!gradients[i].allFinite()) continue;
    const double miss = missOf(dips[i], gradients[i], Dim == 2 && std::isfinite(dips[i].slopeAlongNormal));
    squares += miss * miss;
    ++count;
    contradicted += miss > contradictedBeyond ? 1 : 0;
  }
  result.dipError = count > 0 ? std::sqrt(squares / count) : notANumber;
  if (contradicted == 0) return;
  result.warnings.push_back(
      joinText("The fit misses ", contradicted, " of the ", count, " dips by more than ", contradictedBeyond,
               " degrees. Check their directions and polarity against the values, or raise DipWeight."));
}

}  // namespace

template <int Dim>
FitResult<Dim> fitWithDips(FitInput<Dim> input, const FitOfInput<Dim>& fit, const Progress& progress) {
  const std::vector<Dip<Dim>> measured = input.dips;
  FitResult<Dim> result = fit(input, progress);
  for (int fits = 1; fits < mostFitsForPolarity; ++fits) {
    const Points<Dim> gradients = gradientsAt(input.dips, *result.model);
    const double typical = typicalSlopeOf(gradients, result);
    bool isChanged = false;
    for (size_t i = 0; i < gradients.size(); ++i) {
      Dip<Dim>& dip = input.dips[i];
      if (!dip.hasPolarity || std::isfinite(dip.slopeAlongNormal) ||
          !(gradients[i].dot(dip.normal) < leastShareOfTypicalSlope * typical))
        continue;
      dip.slopeAlongNormal = typical;
      isChanged = true;
    }
    if (!isChanged) break;
    result = fit(input, progress.at(1));
  }
  const auto givesSlope = [](const Dip<Dim>& dip) { return std::isfinite(dip.slopeAlongNormal); };
  if (result.valueRanges[0].volume() == 0 && std::none_of(measured.begin(), measured.end(), givesSlope)) {
    if (std::none_of(input.dips.begin(), input.dips.end(), givesSlope))
      refuse(
          "All values are the same, and no dip has a polarity, so the field would be constant. Set "
          "Polarity.");
    result.warnings.emplace_back(
        "All values are the same, so the field is given a slope of 1 at the dips with a polarity. Only the "
        "shapes of its level surfaces have a meaning, and not its numbers.");
  }
  reportDips(measured, result);
  return result;
}

template FitResult<2> fitWithDips(FitInput<2>, const FitOfInput<2>&, const Progress&);
template FitResult<3> fitWithDips(FitInput<3>, const FitOfInput<3>&, const Progress&);

}  // namespace simplex_splines
