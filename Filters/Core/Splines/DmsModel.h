#pragma once

#include <optional>

#include "Geometry/Domain.h"
#include "Geometry/Frame.h"
#include "Splines/DmsSpline.h"
#include "Splines/Model.h"

namespace simplex_splines {

/// A DMS spline on a mesh that covers a domain, trimmed to that domain.
template <int Dim>
class DmsModel final : public Model {
 public:
  /// `offsets`, for an interval model, are the coefficients of fit - lower for each component and then those
  /// of upper - fit. None is negative, so the bounds enclose the fit everywhere.
  DmsModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
           DmsSpline<Dim> spline, std::optional<Eigen::MatrixXd> offsets = std::nullopt);

  [[nodiscard]] const Frame<Dim>& frame() const { return frame_; }
  [[nodiscard]] const Domain<Dim>& domain() const { return *domain_; }
  [[nodiscard]] const DmsSpline<Dim>& spline() const { return spline_; }

  [[nodiscard]] std::shared_ptr<const DmsModel> withOffsets(const Eigen::MatrixXd& offsets) const {
    return std::make_shared<DmsModel>(quantity(), frame_, domain_,
                                      DmsSpline<Dim>(spline_.sharedSpace(), spline_.coefficients()), offsets);
  }

  /// The cell that holds a point in model coordinates; noIndex outside the domain.
  [[nodiscard]] Index cellAt(const Point<Dim>& u) const {
    const Index cell = locator_.locate(u);
    return isInDomain(cell, u) ? cell : noIndex;
  }

  /// Refuses a bound or a component that the model does not have.
  [[nodiscard]] Eigen::VectorXd coefficientsOf(Bound bound, int component) const;
  [[nodiscard]] Eigen::MatrixXd coefficientsOf(Bound bound) const;

  [[nodiscard]] bool hasBounds() const override { return offsets_.has_value(); }
  [[nodiscard]] int dimension() const override { return Dim; }
  [[nodiscard]] int componentCount() const override { return spline_.componentCount(); }
  void evaluateBatch(const double* positions, Index count, Outside outside,
                     const Samples& samples) const override;

 private:
  [[nodiscard]] bool isInDomain(Index cell, const Point<Dim>& u) const {
    return cell != noIndex && (whollyInside_[cell] || domain_->contains(u));
  }
  void writeDefinition(ModelRecord& record) const override;

  template <int Order>
  void writeSamples(const Points<Dim>& points, const std::vector<Index>& cells, const Samples& samples) const;

  void writeBounds(const Points<Dim>& points, const std::vector<Index>& cells, const Samples& samples) const;

  Frame<Dim> frame_;
  std::shared_ptr<const Domain<Dim>> domain_;
  DmsSpline<Dim> spline_;
  std::optional<DmsSpline<Dim>> offsets_;
  CellLocator<Dim> locator_;
  Flags whollyInside_;
};

/// Calls `use` with the model in its own type.
template <class Use>
void withDmsModel(const Model& model, const Use& use) {
  if (model.dimension() == 2) {
    use(dynamic_cast<const DmsModel<2>&>(model));
  } else {
    use(dynamic_cast<const DmsModel<3>&>(model));
  }
}

template <int Dim>
std::unique_ptr<Model> readDmsModel(const ModelRecord& record, const Quantity& quantity,
                                    const Progress& progress);

}  // namespace simplex_splines
