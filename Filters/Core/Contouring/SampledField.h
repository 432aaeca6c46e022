#pragma once

#include <boost/container/small_vector.hpp>
#include "Contouring/Field.h"
#include "Splines/DomainModel.h"

namespace simplex_splines {

/// One component of a model that has no proven bounds on its derivatives. Its variation is estimated from
/// samples, which lie closer together than the model's cells are large.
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
