#include "Tuning/Trials.h"
#include "Support/Scramble.h"

namespace simplex_splines {

template <int Dim>
Trials<Dim>::Trials(const Survey<Dim>& survey, Index wanted) : survey_(survey), tree_(survey) {
  for (const double share : {1.0, 0.5}) {
    siteCount_ = countOf(trials_);
    for (Index i = 0; i < survey.count(); ++i) {
      if (scrambledFraction(scramble(i)) * survey.count() < share * wanted) trials_.push_back({i, {}});
    }
  }

  std::vector<double> distances(siteCount_, 1);
  parallelEach(
      countOf(trials_),
      [&](Index i) {
        const Point<Dim>& place = survey.points[trials_[i].point];
        // In 3D the gap is a column, so that a whole cast or borehole goes.
        const double gap = 1.5 * survey.gaps[scramble(i) % survey.gaps.size()];
        const auto isInGap = [gap](const Point<Dim>& offset) {
          return offset.template head<2>().norm() < gap;
        };
        trials_[i].neighbours = i < siteCount_ ? tree_.around(place) : tree_.around(place, isInGap);
        if (i < siteCount_ && !trials_[i].neighbours.empty())
          distances[i] = (tree_.cluster(trials_[i].neighbours[0]).centre - place).norm();
      },
      64);
  std::sort(distances.begin(), distances.end());
  spacing_ = distances.empty() ? 1 : distances[distances.size() / 2];
}

template <int Dim>
auto Trials<Dim>::errorsOf(const FieldStatistics& field, double power) const -> Errors {
  const Kriging<Dim> kriging(tree_, field);
  Eigen::ArrayXd squares(countOf(trials_));
  Eigen::ArrayXd weights(countOf(trials_));
  parallelEach(
      countOf(trials_),
      [&](Index i) {
        const auto& [point, neighbours] = trials_[i];
        squares[i] = kriging.miss(survey_.points[point], neighbours, survey_.values, point).square;
        weights[i] = survey_.weights[point];
      },
      64);
  const auto norm = [&](Index first, Index length, double exponent) {
    const auto some = weights.segment(first, length);
    return std::pow(
        ((some * squares.segment(first, length)).pow(exponent / 2)).sum() / some.pow(exponent / 2).sum(),
        1 / exponent);
  };

  const Eigen::ArrayXd terms = (weights * squares).pow(power / 2);
  const Eigen::ArrayXd shares = terms / std::max(terms.sum(), 1e-300);
  return {norm(0, siteCount_, 2),
          std::sqrt(norm(0, siteCount_, power)) *
              std::sqrt(norm(siteCount_, countOf(trials_) - siteCount_, power)),
          shares.matrix().norm() / power};
}

template class Trials<2>;
template class Trials<3>;

}  // namespace simplex_splines
