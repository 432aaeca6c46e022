#pragma once

// The interface through which contouring sees a scalar function. Values at points cannot show that a region
// holds no contour, so a field also bounds or estimates how much its gradient varies within a simplex.

#include "Faults/FaultSet.h"
#include "Geometry/SharedQueries.h"

namespace simplex_splines {

/// The methods are called from several threads at once.
template <int Dim>
class Field {
 public:
  Field() = default;
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  virtual ~Field() = default;

  /// The tangent plane at u, whose offset is the value. The offset is NaN where the field is not defined.
  [[nodiscard]] virtual Affine<Dim> at(const Point<Dim>& u) const = 0;

  /// Two bounds on how far the gradient in a simplex can be from the gradient at its centroid: `spread`, and
  /// `curvature` times the distance from the centroid. Either is infinite if it is not known.
  struct Variation {
    double curvature = 0;
    double spread = 0;
  };
  /// `atCentre` is the result of `at` for the simplex's centroid.
  [[nodiscard]] virtual Variation variation(const Corners<Dim>& simplex,
                                            const Affine<Dim>& atCentre) const = 0;

  /// A tighter bound on the curvature in the simplex, which takes longer to compute. Returns infinity if
  /// there is none, or as soon as it is clear that the bound would exceed `useful`.
  [[nodiscard]] virtual double tighterCurvatureBound(const Corners<Dim>&, double /*useful*/) const {
    return infinity;
  }

  /// A quick test that is true only if no value in the simplex comes within `margin` of the level. A result
  /// of false proves nothing.
  [[nodiscard]] virtual bool misses(const Corners<Dim>&, double /*level*/, double /*margin*/) const {
    return false;
  }

  /// The faults that pass through the cells which are contoured, or null. A 2D mesh is cut open along them
  /// first.
  [[nodiscard]] virtual const FaultSet<Dim>* faults() const { return nullptr; }
  [[nodiscard]] bool mayJumpIn(const Corners<Dim>& simplex) const {
    // Rounding could put a corner that is this close on either side.
    constexpr double margin = 1e-9;
    return faults() != nullptr && faults()->meets(simplex, margin);
  }
  /// For such a simplex: true only if the field on each side stays off the level.
  [[nodiscard]] virtual bool missesOnAllSides(const Corners<Dim>&, double /*level*/) const { return false; }

  /// Whether the field varies so much on a small scale that bounds cost more there than samples.
  [[nodiscard]] virtual bool isRough() const { return false; }
  /// The range of the values at these points, where they have one. Only a rough field is asked.
  [[nodiscard]] virtual Box<1> rangeAt(const Points<Dim>&) const { return {}; }

  /// The largest simplex for which `variation` can be trusted, as a share of the domain's diagonal.
  [[nodiscard]] virtual double trustedSize() const { return infinity; }

  /// All calls of the methods above must go through this.
  [[nodiscard]] virtual SharedQueries<Dim>& queries() const {
    static SharedQueries<Dim> answeredHere;
    return answeredHere;
  }

 protected:
  /// For fields without proven bounds. Estimates the curvature from how far the values at the corners and
  /// edge midpoints lie from the tangent plane, and doubles it for safety. A feature between the samples can
  /// be missed.
  template <class ValueAt>
  static Variation estimatedVariation(const Corners<Dim>& simplex, const Affine<Dim>& atCentre,
                                      const ValueAt& valueAt) {
    const Point<Dim> centre = centroid(simplex);
    Variation result{0, infinity};
    for (int i = 0; i <= Dim; ++i) {
      for (int j = 0; j <= i; ++j) {
        const Point<Dim> p = (simplex[i] + simplex[j]) / 2;
        const double shown = 2 * std::abs(valueAt(p) - atCentre(p - centre)) / (p - centre).squaredNorm();
        if (std::isfinite(shown)) result.curvature = std::max(result.curvature, 2 * shown);
      }
    }
    return result;
  }
};

}  // namespace simplex_splines
