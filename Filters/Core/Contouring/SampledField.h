#pragma once

// Presents one component of a model for contouring when the model has no proven bounds on its derivatives.
// The curvature is estimated from samples instead, so a small component of a contour can be missed.

#include <boost/container/small_vector.hpp>
#include "Contouring/Field.h"
#include "Model/DomainModel.h"

namespace simplex_splines {

/// Works in model coordinates. The model must outlive the field.
template <int Dim>
class SampledField final : public Field<Dim> {
 public:
  SampledField(const DomainModel<Dim>& model, int component) : model_(model), component_(component) {
    model.requireComponent(component);
  }

  [[nodiscard]] Affine<Dim> at(const Point<Dim>& u) const override { return tangentAt<1>(u); }

  [[nodiscard]] typename Field<Dim>::Variation variation(const Corners<Dim>& simplex,
                                                         const Affine<Dim>& atCentre) const override {
    const Point<Dim> centre = centroid(simplex);
    // Samples that are farther apart than the model's cells could skip its features. A simplex that large
    // reports an unknown variation, which makes the caller bisect it.
    const auto isCoarserThanMesh = [&](const Point<Dim>& corner) {
      const Index cell = model_.cellAt((corner + centre) / 2);
      return cell != noIndex && longestEdge(simplex) > 0.75 * longestEdge(model_.mesh().corners(cell));
    };
    if (std::any_of(simplex.begin(), simplex.end(), isCoarserThanMesh)) {
      return {infinity, infinity};
    }
    return this->estimatedVariation(simplex, atCentre,
                                    [&](const Point<Dim>& p) { return tangentAt<0>(p).offset; });
  }

 private:
  template <int Order>
  [[nodiscard]] Affine<Dim> tangentAt(const Point<Dim>& u) const {
    const Index cell = model_.cellAt(u);
    if (cell == noIndex) return {Point<Dim>::Zero(), notANumber};
    boost::container::small_vector<Jet<Dim, Order>, 3> jets(model_.componentCount());
    model_.jetsAt(&u, &cell, 1, jets.data());
    return jets[component_].tangent();
  }

  const DomainModel<Dim>& model_;
  int component_;
};

}  // namespace simplex_splines
