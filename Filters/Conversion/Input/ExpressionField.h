#pragma once

#include <memory>
#include <string>

#include "Contouring/Field.h"
#include "Geometry/Frame.h"

namespace simplex_splines {

/// A formula in x, y and z as a field in model coordinates. Nothing is known of it between samples, so its
/// variation is an estimate. Refuses a formula that does not parse.
template <int Dim>
class ExpressionField final : public Field<Dim> {
 public:
  ExpressionField(const std::string& formula, const Frame<Dim>& frame, double planeHeight);
  ~ExpressionField() override;

  [[nodiscard]] Affine<Dim> at(const Point<Dim>& u) const override;
  [[nodiscard]] typename Field<Dim>::Variation variation(const Corners<Dim>& simplex,
                                                         const Affine<Dim>& atCentre) const override;
  [[nodiscard]] double trustedSize() const override { return Dim == 2 ? 1.0 / 100 : 1.0 / 20; }

 private:
  [[nodiscard]] double valueAt(const Point<Dim>& u) const;

  struct Parsers;
  std::unique_ptr<Parsers> parsers_;
  Frame<Dim> frame_;
  double planeHeight_;
};

}  // namespace simplex_splines
