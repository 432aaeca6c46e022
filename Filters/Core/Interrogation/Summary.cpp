#include "Interrogation/Summary.h"
#include "Interrogation/DetailIntegrals.h"
#include "Interrogation/IntegralError.h"
#include "Interrogation/Integration.h"
#include "Interrogation/QuadraticPieces.h"
#include "Splines/Dms/DmsSplineOf.h"
#include "Splines/Lattice/SharedDetail.h"

namespace simplex_splines {
namespace {

/// Integrates and minimises the scalar splines of one space, each given by its coefficients and its detail,
/// in model coordinates. A minimum is that of the spline times a sign. It hides the choice of method:
/// TrimmedSpace for the DMS basis, and otherwise QuadraticPieces, as there is no detail then.
template <int Dim>
struct SplineMeasures {
  double measure = 0;
  std::function<Summary::Integrals(const Eigen::VectorXd&, SharedDetail<Dim>&, double datum, const Progress&)>
      integralsOf;
  std::function<Minimum<Dim>(const Eigen::VectorXd&, const SharedDetail<Dim>&, double sign, const Progress&)>
      minimumOf;
};

/// The integral is exact. The smaller of those above and below the datum is sampled, and the other follows.
template <int Dim>
Summary::Integrals integralsWithDetail(const BoundedSpline<Dim>& spline, const TrimmedSpace<Dim>& trimmed,
                                       const DetailIntegrals<Dim>& ofDetail, SharedDetail<Dim>& detail,
                                       double datum, const Progress& progress) {
  double integral = trimmed.integrals().dot(spline.spline().coefficients().col(0));
  for (const auto& level : detail.own().of(0))
    integral += detail.ranks().sum(ofDetail.of(*level, progress.at(0)));
  const double excess = integral - datum * trimmed.measure();
  const double smaller = ofDetail.beyond(spline, detail, datum, excess > 0 ? -1 : 1, progress);
  return {integral, smaller + std::max(excess, 0.0), smaller + std::max(-excess, 0.0)};
}

/// Each rank searches its own region.
template <int Dim>
Minimum<Dim> minimumOnRanks(const BoundedSpline<Dim>& spline, std::vector<Patch<Dim>> patches,
                            const SharedDetail<Dim>& detail, const Progress& progress) {
  if (detail.regions()) {
    const Box<Dim>& region = detail.regions()->boxOf(detail.ranks().own());
    for (Patch<Dim>& patch : std::exchange(patches, {})) {
      patch.part = patch.part.clipped(region);
      if (!patch.part.empty()) patches.push_back(std::move(patch));
    }
  }
  const auto minima = detail.ranks().template joined<Minimum<Dim>>(
      {findMinimum(spline, std::move(patches), {1e-14 * spline.magnitude()}, progress)});
  return *std::min_element(minima.begin(), minima.end(),
                           [](const auto& a, const auto& b) { return a.value < b.value; });
}

template <int Dim>
SplineMeasures<Dim> gaugeOf(const SplineModel<Dim>& model, const Domain<Dim>* region,
                            const Progress& progress) {
  const DmsSpline<Dim>* dms = dmsSplineOf(model);
  if constexpr (Dim == 2) {
    if (dms == nullptr) {
      const auto pieces = std::make_shared<QuadraticPieces>(model.space(), model.domain(), region, progress);
      const double measure = pieces->measure();
      return {measure,
              [=, &model](const Eigen::VectorXd& coefficients, const SharedDetail<Dim>&, double datum,
                          const Progress& step) {
                const auto spline = model.space().spline(coefficients, step.at(0));
                const auto [above, below] = pieces->aboveAndBelow(*spline, datum, step);
                return Summary::Integrals{datum * measure + above - below, above, below};
              },
              [=, &model](const Eigen::VectorXd& coefficients, const SharedDetail<Dim>&, double sign,
                          const Progress& step) {
                return pieces->minimumOf(*model.space().spline(sign * coefficients, step), step);
              }};
    }
  }
  const auto trimmed = std::make_shared<TrimmedSpace<Dim>>(dms->space(), model.domain(), region, progress);
  return {trimmed->measure(),
          [=, &model](const Eigen::VectorXd& coefficients, SharedDetail<Dim>& detail, double datum,
                      const Progress& step) {
            const BoundedSpline<Dim> spline(dms->sharedSpace(), trimmed->form(), coefficients, step.at(0),
                                            {detail.near().of(0)});
            if (!detail.near().empty())
              return integralsWithDetail(spline, *trimmed, {trimmed->patches(), model.domain(), region},
                                         detail, datum, step);
            const auto [above, below] = trimmed->aboveAndBelow(spline, datum, step);
            return Summary::Integrals{trimmed->integrals().dot(coefficients), above, below};
          },
          [=](const Eigen::VectorXd& coefficients, const SharedDetail<Dim>& detail, double sign,
              const Progress& step) {
            const BoundedSpline<Dim> spline(dms->sharedSpace(), trimmed->form(), sign * coefficients, step,
                                            {detail.near().of(0), sign});
            return minimumOnRanks(spline, trimmed->patches(), detail, step);
          }};
}

/// The integrals of max(f, limit), from those of f and from `shortfall`, the integral of max(limit - f, 0).
Summary::Integrals raisedTo(double limit, double shortfall, const Summary::Integrals& ofField, double datum,
                            double measure) {
  const double integral = ofField.integral + shortfall;
  if (datum <= limit) return {integral, std::max(0.0, integral - datum * measure), 0};
  return {integral, ofField.above, std::max(0.0, ofField.below - shortfall)};
}

/// The integrals of -f about the negated datum.
Summary::Integrals negated(const Summary::Integrals& ofField) {
  return {-ofField.integral, ofField.below, ofField.above};
}

template <int Dim>
Summary summaryOfComponent(const SplineModel<Dim>& model, const SplineMeasures<Dim>& gauge, int component,
                           double datum, const Progress& progress, Ranks& ranks) {
  SharedDetail<Dim> detail({{model.detail().of(component)}}, boundsOf(model.mesh().vertices), ranks);
  // This converts an area or volume from model coordinates to the user's.
  const double unit = 1 / model.frame().scale.prod();
  const BoundLimits& limits = model.boundLimits();
  const auto integralsOf = [&](Bound bound, const Progress& step) {
    const auto about = [&](double level, const Progress& part) {
      return gauge.integralsOf(model.coefficientsOf(bound, component), detail, level, part);
    };
    Summary::Integrals sums = about(datum, step);
    if (bound == Bound::Lower && std::isfinite(limits.lower))
      sums = raisedTo(limits.lower, about(limits.lower, step.at(1)).below, sums, datum, gauge.measure);
    if (bound == Bound::Upper && std::isfinite(limits.upper)) {
      const double excess = about(limits.upper, step.at(1)).above;
      sums = negated(raisedTo(-limits.upper, excess, negated(sums), -datum, gauge.measure));
    }
    return Summary::Integrals{sums.integral * unit, sums.above * unit, sums.below * unit};
  };
  // Finds the minimum if `sign` is 1, and the maximum if it is -1.
  const auto extremeOf = [&](Bound bound, double sign, const Progress& step) {
    const Minimum<Dim> minimum = gauge.minimumOf(model.coefficientsOf(bound, component), detail, sign, step);
    const double value = sign * minimum.value;
    Summary::Extreme extreme{value, {0, 0, model.quantity().isHeight ? value : model.quantity().planeHeight}};
    const Point<Dim> position = model.frame().toUser(minimum.position);
    std::copy_n(position.data(), Dim, extreme.position.begin());
    return extreme;
  };
  const double share = model.hasBounds() ? 1.0 / 3 : 1;
  Summary summary{gauge.measure * unit, integralsOf(Bound::Fit, progress.part(0, share)),
                  extremeOf(Bound::Fit, 1, progress.at(share)), extremeOf(Bound::Fit, -1, progress.at(share)),
                  std::nullopt};
  if (!model.hasBounds()) return summary;
  summary.bounds = {integralsOf(Bound::Lower, progress.part(share, 2 * share)),
                    integralsOf(Bound::Upper, progress.part(2 * share, 1)),
                    std::max(limits.lower, extremeOf(Bound::Lower, 1, progress.at(1)).value),
                    std::min(limits.upper, extremeOf(Bound::Upper, -1, progress.at(1)).value)};
  return summary;
}

}  // namespace

template <int Dim>
std::vector<Summary> summarise(const SplineModel<Dim>& model, std::optional<Mesh<Dim>> region, double datum,
                               const Progress& progress, Ranks& ranks) {
  checkDatum(datum);
  const std::optional<Domain<Dim>> within = regionIn(model.frame(), std::move(region));
  const SplineMeasures<Dim> gauge = gaugeOf(model, within ? &*within : nullptr, progress.part(0, 0.5));
  if (!(gauge.measure > 0)) refuseDisjointRegion();
  std::vector<Summary> summaries;
  summaries.reserve(model.componentCount());
  const double step = 0.5 / model.componentCount();
  for (int c = 0; c < model.componentCount(); ++c) {
    summaries.push_back(summaryOfComponent(model, gauge, c, datum,
                                           progress.part(0.5 + c * step, 0.5 + (c + 1) * step), ranks));
  }
  if (!model.hasErrors()) return summaries;
  const Point<Dim> inside = model.frame().toModel(Point<Dim>(summaries[0].maximum.position.data()));
  const std::vector<double> errors =
      errorsOfMean(model, within ? &*within : nullptr, gauge.measure, inside, progress.at(1));
  for (size_t c = 0; c < errors.size(); ++c) summaries[c].meanError = errors[c];
  return summaries;
}

template std::vector<Summary> summarise(const SplineModel<2>&, std::optional<Mesh<2>>, double,
                                        const Progress&, Ranks&);
template std::vector<Summary> summarise(const SplineModel<3>&, std::optional<Mesh<3>>, double,
                                        const Progress&, Ranks&);

}  // namespace simplex_splines
