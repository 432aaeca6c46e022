#include "Tuning/OutlierTest.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

template <int Dim>
Points<Dim> pointsOnBadLines(const Points<Dim>& points, const Flags& flags) {
  Points<Dim> flagged;
  for (size_t i = 0; i < points.size(); ++i) {
    if (flags[i] == failsAsLine) flagged.push_back(points[i]);
  }
  return flagged;
}

}  // namespace

template <int Dim>
OutlierTest<Dim>::OutlierTest(const Survey<Dim>& survey, const Flags& isSuspect, const FieldStatistics& field,
                              bool hasCleanJudges, const Progress& progress)
    : field_(field),
      hasCleanJudges_(hasCleanJudges),
      ofAll_(survey),
      onBadLines_(pointsOnBadLines(survey.points, isSuspect)),
      judges_(survey.without(isSuspect)),
      tree_(std::make_unique<ClusterTree<Dim>>(judges_)),
      roughness_(judges_) {
  std::vector<Surprises> all(judges_.count());
  roughness_.values.resize(judges_.count(), 1);
  parallelRanges(judges_.count(), 64, progress, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      all[i] = surprisesAt(judges_.points[i], tree_->around(judges_.points[i]), judges_.values, i,
                           judges_.weights[i]);
      roughness_.values(i, 0) = all[i][0].inDeviations;
    }
  });
  // The same points give the same clusters.
  roughnessTree_ = std::make_unique<ClusterTree<Dim>>(roughness_);

  const Eigen::VectorXd sizes = judges_.values.rowwise().norm();
  const double relief = quantileOf({sizes.begin(), sizes.end()}, 0.9);
  for (int kind = 0; kind < 2; ++kind) {
    std::vector<double> errors;
    std::vector<double> deviations;
    for (const Surprises& surprises : all) {
      if (kind == 1 && surprises[1].error == 0) continue;
      errors.push_back(surprises[kind].error);
      deviations.push_back(surprises[kind].inDeviations);
    }
    typical_[kind] = quantileOf(deviations, 0.5);

    // A bad track and those that it crosses can be a good part of all lines.
    leastGross_[kind] = std::max(5 * quantileOf(errors, kind == 0 ? 0.8 : 0.5), 0.02 * relief);
  }
}

template <int Dim>
auto OutlierTest<Dim>::surprisesAt(const Point<Dim>& place, const Neighbours& near,
                                   const Eigen::MatrixXd& values, Index row, double weight) const
    -> Surprises {
  const Kriging<Dim> kriging(*tree_, field_);
  const auto surpriseFrom = [&](const Neighbours& neighbours) {
    const auto [square, variance] = kriging.miss(place, neighbours, values, row);
    return Surprise{std::sqrt(square), std::sqrt(square / (variance + field_.noise / weight))};
  };
  constexpr size_t inLine = 4;
  if (near.size() < 2 * inLine) return {};
  const Neighbours nearest = ofAll_.around(place, {}, inLine);
  if (nearest.size() < inLine) return {surpriseFrom(near), {}};
  const auto offsetOf = [&](size_t i) -> Point<Dim> { return ofAll_.cluster(nearest[i]).centre - place; };
  const Point<Dim> direction = offsetOf(inLine - 1).normalized();
  const auto isOnLine = [&](const Point<Dim>& offset) {
    return std::abs(direction.dot(offset)) > 0.95 * offset.norm();
  };
  for (size_t i = 0; i < inLine; ++i) {
    if (!isOnLine(offsetOf(i))) return {surpriseFrom(near), {}};
  }
  return {surpriseFrom(near), surpriseFrom(tree_->around(place, isOnLine))};
}

template <int Dim>
Flags OutlierTest<Dim>::judge(const Points<Dim>& points, const Eigen::MatrixXd& values,
                              const std::vector<double>& weights, const Progress& progress) const {
  Flags isOutlier(points.size());
  parallelRanges(countOf(points), 64, progress, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const double toSuspect = onBadLines_.distanceFrom(points[i]);
      // A few points that are left of a bad track must not vouch for each other.
      double reach = 0;
      for (const Index cluster : ofAll_.around(points[i], {}, 8))
        reach = std::max(reach, (ofAll_.cluster(cluster).centre - points[i]).norm());
      const double clique = toSuspect > 0 && toSuspect <= reach ? 2 * reach : 0;
      const Neighbours near =
          tree_->around(points[i], [&](const Point<Dim>& offset) { return offset.norm() < clique; });
      const Surprises surprises = surprisesAt(points[i], near, values, i, weights[i]);
      std::vector<double> around;
      for (const Index cluster : near) around.push_back(roughnessTree_->meanOf(cluster, 0));
      // For normal errors 10 medians are 6.7 standard deviations. A bad track needs less to stay suspect, or
      // the gap that it leaves would excuse it.
      const double mostMedians = toSuspect == 0 ? 5 : 10;
      for (int kind = 0; kind < 2; ++kind) {
        // A cliff troubles only some of the neighbours, but so does an outlier among the judges.
        const double rougher = std::max(1.0, quantileOf(around, kind == 0 && hasCleanJudges_ ? 0.75 : 0.4) /
                                                 std::max(typical_[0], 1e-300));
        if (surprises[kind].error > leastGross_[kind] &&
            surprises[kind].inDeviations > mostMedians * rougher * typical_[kind])
          isOutlier[i] = kind == 0 ? failsAlone : failsAsLine;
      }
    }
  });
  return isOutlier;
}

template class OutlierTest<2>;
template class OutlierTest<3>;

}  // namespace simplex_splines
