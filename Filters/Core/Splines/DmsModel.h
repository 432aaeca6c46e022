#pragma once

#include "Geometry/Domain.h"
#include "Geometry/Frame.h"
#include "Splines/DmsSpline.h"
#include "Splines/Model.h"

namespace simplex_splines {

/// A DMS spline on a mesh that covers a domain, trimmed to that domain.
template <int Dim>
class DmsModel final : public Model {
 public:
  DmsModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
           DmsSpline<Dim> spline);

  [[nodiscard]] const Frame<Dim>& frame() const { return frame_; }
  [[nodiscard]] const Domain<Dim>& domain() const { return *domain_; }
  [[nodiscard]] const DmsSpline<Dim>& spline() const { return spline_; }
  [[nodiscard]] const CellLocator<Dim>& locator() const { return locator_; }

  [[nodiscard]] int dimension() const override { return Dim; }
  [[nodiscard]] int componentCount() const override { return spline_.componentCount(); }
  void evaluateBatch(const double* positions, Index count, Outside outside,
                     const Samples& samples) const override;

 private:
  void writeDefinition(ModelRecord& record) const override;

  template <int Order>
  void writeSamples(const Points<Dim>& points, const std::vector<Index>& cells, const Samples& samples) const;

  Frame<Dim> frame_;
  std::shared_ptr<const Domain<Dim>> domain_;
  DmsSpline<Dim> spline_;
  CellLocator<Dim> locator_;
  Flags whollyInside_;
};

template <int Dim>
std::unique_ptr<Model> readDmsModel(const ModelRecord& record, const Quantity& quantity,
                                    const Progress& progress);

}  // namespace simplex_splines
