#include "Interrogation/Summary.h"

#include "Interrogation/Integration.h"

namespace simplex_splines {
namespace {

template <int Dim>
class Summariser {
 public:
  Summariser(const DmsModel<Dim>& model, const TrimmedSpace<Dim>& trimmed, double datum)
      : model_(model), trimmed_(trimmed), datum_(datum), unit_(1 / model.frame().scale.prod()) {}

  [[nodiscard]] Summary of(int component, const Progress& progress) const {
    const auto coefficients = [&](Bound bound) { return model_.coefficientsOf(bound, component); };
    const double share = model_.hasBounds() ? 1.0 / 3 : 1;
    Summary summary{trimmed_.measure() * unit_, amountsOf(coefficients(Bound::Fit), progress.part(0, share)),
                    extremeOf(coefficients(Bound::Fit), 1, progress.at(share)),
                    extremeOf(coefficients(Bound::Fit), -1, progress.at(share)), std::nullopt};
    if (!model_.hasBounds()) return summary;
    summary.bounds = {amountsOf(coefficients(Bound::Lower), progress.part(share, 2 * share)),
                      amountsOf(coefficients(Bound::Upper), progress.part(2 * share, 1)),
                      extremeOf(coefficients(Bound::Lower), 1, progress.at(1)).value,
                      extremeOf(coefficients(Bound::Upper), -1, progress.at(1)).value};
    return summary;
  }

 private:
  [[nodiscard]] Summary::Amounts amountsOf(const Eigen::VectorXd& coefficients,
                                           const Progress& progress) const {
    const BoundedSpline<Dim> spline(model_.spline().sharedSpace(), trimmed_.form(), coefficients,
                                    progress.at(0));
    const auto [above, below] = trimmed_.aboveAndBelow(spline, datum_, progress);
    return {trimmed_.integrals().dot(coefficients) * unit_, above * unit_, below * unit_};
  }

  /// The minimum, or with the sign -1 the maximum.
  [[nodiscard]] Summary::Extreme extremeOf(const Eigen::VectorXd& coefficients, double sign,
                                           const Progress& progress) const {
    const BoundedSpline<Dim> spline(model_.spline().sharedSpace(), trimmed_.form(), sign * coefficients,
                                    progress);
    const Minimum<Dim> minimum =
        findMinimum(spline, trimmed_.patches(), {1e-14 * spline.magnitude()}, progress);
    const double value = sign * minimum.value;
    Summary::Extreme extreme{value,
                             {0, 0, model_.quantity().isHeight ? value : model_.quantity().planeHeight}};
    const Point<Dim> position = model_.frame().toUser(minimum.position);
    std::copy_n(position.data(), Dim, extreme.position.begin());
    return extreme;
  }

  const DmsModel<Dim>& model_;
  const TrimmedSpace<Dim>& trimmed_;
  double datum_;
  double unit_;
};

}  // namespace

template <int Dim>
std::vector<Summary> summarise(const DmsModel<Dim>& model, std::optional<Mesh<Dim>> region, double datum,
                               const Progress& progress) {
  if (!(std::abs(datum) <= 1e100)) refuse("Datum is ", datum, "; it must be a finite number.");
  std::optional<Domain<Dim>> within;
  if (region)
    within.emplace(Mesh<Dim>{model.frame().toModel(region->vertices), region->cells},
                   model.frame().tolerance());
  const TrimmedSpace<Dim> trimmed(model.spline().space(), model.domain(), within ? &*within : nullptr,
                                  progress.part(0, 0.5));
  if (!(trimmed.measure() > 0))
    refuse("The Region does not overlap the model's domain. Is it in the same coordinates?");
  const Summariser<Dim> summariser(model, trimmed, datum);
  std::vector<Summary> summaries;
  const double step = 0.5 / model.componentCount();
  for (int c = 0; c < model.componentCount(); ++c) {
    summaries.push_back(summariser.of(c, progress.part(0.5 + c * step, 0.5 + (c + 1) * step)));
  }
  return summaries;
}

template std::vector<Summary> summarise(const DmsModel<2>&, std::optional<Mesh<2>>, double, const Progress&);
template std::vector<Summary> summarise(const DmsModel<3>&, std::optional<Mesh<3>>, double, const Progress&);

}  // namespace simplex_splines
