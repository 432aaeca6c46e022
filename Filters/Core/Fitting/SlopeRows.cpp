#include "Fitting/SlopeRows.h"

namespace simplex_splines {
namespace {

template <int Dim>
class RowList {
 public:
  RowList(Eigen::Index width, bool hasGroups) : width_(width), hasGroups_(hasGroups) {}

  /// What the rows of one measurement share.
  struct Site {
    Point<Dim> place;
    double weight;
    Index source;
    GroupFold fold;
  };

  /// `change` is the value if `step` is 0, and else the slope times that step. One with a NaN is passed over.
  void add(const Site& site, const Point<Dim>& step, Eigen::RowVectorXd change) {
    if (!change.allFinite()) return;
    if (!step.isZero(0)) change /= step.stableNorm();
    numbers_.insert(numbers_.end(), change.begin(), change.end());
    rows_.points.push_back(site.place);
    rows_.weights.push_back(site.weight);
    rows_.directions.push_back(step.stableNormalized());
    rows_.sources.push_back(site.source);
    if (hasGroups_) rows_.groupFolds.push_back(site.fold);
  }

  Observations<Dim> finish() && {
    rows_.values = Eigen::Map<const Eigen::MatrixXd>(numbers_.data(), width_, rows_.count()).transpose();
    return std::move(rows_);
  }

 private:
  Eigen::Index width_;
  bool hasGroups_;
  Observations<Dim> rows_;
  std::vector<double> numbers_;
};

}  // namespace

template <int Dim>
Observations<Dim> withSlopeRows(const Observations<Dim>& points, const FitInput<Dim>& input,
                                const Frame<Dim>& frame) {
  const Eigen::Index width = points.values.cols();
  RowList<Dim> rows(width, !points.groupFolds.empty());
  for (Index i = 0; i < points.count(); ++i) {
    const typename RowList<Dim>::Site site{points.points[i], points.weights[i], points.sources[i],
                                           points.groupFolds.empty() ? inNoGroup : points.groupFolds[i]};
    rows.add(site, Point<Dim>::Zero(), points.values.row(i));
    if (input.gradients.cols() == 0) continue;
    const Eigen::RowVectorXd slopes = input.gradients.row(site.source);
    if (input.hasSlopeDirections) {
      rows.add(site, slopes.tail<Dim>().transpose().cwiseProduct(frame.scale), slopes.head(width));
      continue;
    }
    for (int axis = 0; axis < Dim; ++axis)
      rows.add(site, frame.scale[axis] * Point<Dim>::Unit(axis), slopes(Eigen::seqN(axis, width, Dim)));
  }

  for (const Dip<Dim>& dip : input.dips) {
    const typename RowList<Dim>::Site site{frame.toModel(dip.position), input.dipWeight, noIndex, inNoGroup};
    const Point<Dim> gradient = dip.normal.cwiseQuotient(frame.scale);
    const Point<Dim> normal = gradient.stableNormalized();
    const Point<Dim> strike = normal.unitOrthogonal();
    rows.add(site, strike, Eigen::RowVectorXd::Zero(width));
    if constexpr (Dim == 3) rows.add(site, normal.cross(strike), Eigen::RowVectorXd::Zero(width));
    rows.add(site, normal, Eigen::RowVectorXd::Constant(width, dip.slopeAlongNormal * gradient.dot(normal)));
  }
  return std::move(rows).finish();
}

template Observations<2> withSlopeRows(const Observations<2>&, const FitInput<2>&, const Frame<2>&);
template Observations<3> withSlopeRows(const Observations<3>&, const FitInput<3>&, const Frame<3>&);

}  // namespace simplex_splines
