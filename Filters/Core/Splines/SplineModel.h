#pragma once

// Makes a Model of a simplex spline in the DMS or the simplicial basis. An interval model also has a lower
// and an upper bound, which are splines of the same space. The detail of a large survey is added to all
// three. A model without bounds may have an error map.

#include <optional>
#include "Model/DomainModel.h"
#include "Splines/ErrorMap.h"

namespace simplex_splines {

/// The values at which the bounds of an interval model are cut off, because the quantity cannot pass them.
struct BoundLimits {
  double lower = -infinity;
  double upper = infinity;

  [[nodiscard]] bool cutsOff() const { return std::isfinite(lower) || std::isfinite(upper); }
};

template <int Dim>
class SplineModel : public JetSourceAdapter<Dim, DomainModel<Dim>, SplineModel<Dim>> {
 public:
  /// `coefficients` has a column for each component. An interval model also passes `offsets`, whose columns
  /// are the coefficients of fit - lower for each component, and then those of upper - fit. No offset may be
  /// negative. As the basis is non-negative too, the bounds then enclose the fit everywhere.
  SplineModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
              std::shared_ptr<const SplineSpace<Dim>> space, Eigen::MatrixXd coefficients,
              std::optional<Eigen::MatrixXd> offsets = std::nullopt, const Progress& progress = {},
              Detail<Dim> detail = {}, BoundLimits limits = {});
  /// Shares all but the detail with another model.
  SplineModel(const SplineModel& other, Detail<Dim> detail);

  [[nodiscard]] const SplineSpace<Dim>& space() const { return *space_; }
  [[nodiscard]] const std::shared_ptr<const SplineSpace<Dim>>& sharedSpace() const { return space_; }
  /// The base: the model without its detail.
  [[nodiscard]] const Spline<Dim>& spline() const { return *spline_; }
  [[nodiscard]] const Detail<Dim>& detail() const { return detail_; }
  /// Of the base and the detail together.
  [[nodiscard]] std::int64_t coefficientCount(Ranks& ranks) const {
    return space_->coefficientCount() + detail_.coefficientCount(ranks);
  }

  /// A new model with these coefficients and offsets, which shares the space, the domain and the detail of
  /// this one. It has no errors.
  [[nodiscard]] std::shared_ptr<SplineModel> with(Eigen::MatrixXd coefficients,
                                                  std::optional<Eigen::MatrixXd> offsets,
                                                  BoundLimits limits = {}) const {
    return std::make_shared<SplineModel>(this->quantity(), this->frame(), this->sharedDomain(), space_,
                                         std::move(coefficients), std::move(offsets), Progress(), detail_,
                                         limits);
  }

  /// The base's coefficients of the fit or of one of its bounds. Refuses a bound or a component that the
  /// model does not have. A bound is that spline plus the detail and `levelsAddedTo`, cut off at
  /// `boundLimits`.
  [[nodiscard]] Eigen::VectorXd coefficientsOf(Bound bound, int component) const;
  [[nodiscard]] Eigen::MatrixXd coefficientsOf(Bound bound) const;
  [[nodiscard]] Levels<Dim> levelsAddedTo(Bound bound, int component) const;

  /// Null if it has none.
  [[nodiscard]] const ErrorMap<Dim>* errors() const { return errors_.get(); }
  void setErrors(std::shared_ptr<const ErrorMap<Dim>> errors) { errors_ = std::move(errors); }
  [[nodiscard]] bool hasErrors() const override { return errors_ != nullptr; }

  [[nodiscard]] const BoundLimits& boundLimits() const { return limits_; }
  [[nodiscard]] bool hasBounds() const override { return offsets_ != nullptr; }
  [[nodiscard]] int componentCount() const override { return spline_->componentCount(); }
  [[nodiscard]] BreakLines breakLines() const override;
  void widenErrorsOutside(Index count, const Model::PositionSource& source,
                          const Samples& samples) const override;
  template <int Order>
  void evaluateJets(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, Order>* jets) const {
    spline_->jetsAt(points, cells, count, jets);
    detail_.addTo(points, cells, count, jets);
  }

 private:
  void writeDefinition(ModelRecord& record) const override;
  void writeBounds(const Points<Dim>& points, const std::vector<Index>& cells,
                   const Samples& samples) const override;
  void writeErrors(const Points<Dim>& points, const std::vector<Index>& cells,
                   const Samples& samples) const override {
    errors_->sample(points, cells, samples);
  }

  std::shared_ptr<const SplineSpace<Dim>> space_;
  std::shared_ptr<const Spline<Dim>> spline_;
  std::shared_ptr<const Spline<Dim>> offsets_;
  Detail<Dim> detail_;
  BoundLimits limits_;
  std::shared_ptr<const ErrorMap<Dim>> errors_;
};

/// Calls `use` with the model as a SplineModel of its dimension. Refuses any other kind of model, with a
/// message that names `filter` as the one that needs a spline.
template <class Use>
void withSplineModel(const Model& model, const char* filter, const Use& use) {
  if (const auto* plane = dynamic_cast<const SplineModel<2>*>(&model)) {
    use(*plane);
  } else if (const auto* solid = dynamic_cast<const SplineModel<3>*>(&model)) {
    use(*solid);
  } else {
    refuse(filter, " needs a model from SimplexSplineFit or IntervalSplineFit.");
  }
}

}  // namespace simplex_splines
