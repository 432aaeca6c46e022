#pragma once

#include <optional>
#include "Splines/DmsSpline.h"
#include "Splines/DomainModel.h"

namespace simplex_splines {

/// A DMS spline as a model.
template <int Dim>
class DmsModel final : public DomainModel<Dim> {
 public:
  /// `offsets`, for an interval model, are the coefficients of fit - lower for each component and then those
  /// of upper - fit. None is negative, so the bounds enclose the fit everywhere.
  DmsModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
           DmsSpline<Dim> spline, std::optional<Eigen::MatrixXd> offsets = std::nullopt);

  [[nodiscard]] const DmsSpline<Dim>& spline() const { return spline_; }
  [[nodiscard]] std::shared_ptr<const DmsModel> withOffsets(const Eigen::MatrixXd& offsets) const {
    return std::make_shared<DmsModel>(this->quantity(), this->frame(), this->sharedDomain(),
                                      DmsSpline<Dim>(spline_.sharedSpace(), spline_.coefficients()), offsets);
  }

  /// Refuses a bound or a component that the model does not have.
  [[nodiscard]] Eigen::VectorXd coefficientsOf(Bound bound, int component) const;
  [[nodiscard]] Eigen::MatrixXd coefficientsOf(Bound bound) const;

  [[nodiscard]] bool hasBounds() const override { return offsets_.has_value(); }
  [[nodiscard]] int componentCount() const override { return spline_.componentCount(); }
  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 0>* jets) const override {
    spline_.evaluate(points, cells, count, jets);
  }
  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 1>* jets) const override {
    spline_.evaluate(points, cells, count, jets);
  }
  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 2>* jets) const override {
    spline_.evaluate(points, cells, count, jets);
  }

 private:
  void writeDefinition(ModelRecord& record) const override;
  void writeBounds(const Points<Dim>& points, const std::vector<Index>& cells,
                   const Samples& samples) const override;

  DmsSpline<Dim> spline_;
  std::optional<DmsSpline<Dim>> offsets_;
};

/// Calls `use` with the model in its own type. Refuses another kind; `filter` names who asks.
template <class Use>
void withDmsModel(const Model& model, const char* filter, const Use& use) {
  if (const auto* plane = dynamic_cast<const DmsModel<2>*>(&model)) {
    use(*plane);
  } else if (const auto* solid = dynamic_cast<const DmsModel<3>*>(&model)) {
    use(*solid);
  } else {
    refuse(filter, " needs a model from SimplexSplineFit or IntervalSplineFit with the DMS basis.");
  }
}

template <int Dim>
std::unique_ptr<Model> readDmsModel(const ModelRecord& record, const Quantity& quantity,
                                    const Progress& progress);

}  // namespace simplex_splines
