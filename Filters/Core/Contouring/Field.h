#pragma once

#include "Geometry/Simplex.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// A scalar function to contour. Its methods are called from several threads.
template <int Dim>
class Field {
 public:
  Field() = default;
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  virtual ~Field() = default;

  /// The value as the offset, with the gradient; NaN where there is none.
  [[nodiscard]] virtual Affine<Dim> at(const Point<Dim>& u) const = 0;

  /// Within a simplex, the gradient differs from that at its centre by at most the lesser of `spread` and
  /// `curvature` times the distance.
  struct Variation {
    double curvature = 0;
    double spread = 0;
  };
  [[nodiscard]] virtual Variation variation(const Corners<Dim>& simplex,
                                            const Affine<Dim>& atCentre) const = 0;

  /// A dearer and tighter bound on the curvature, given up as soon as it exceeds what would be `useful`.
  [[nodiscard]] virtual double closerCurvature(const Corners<Dim>&, double /*useful*/) const {
    return infinity;
  }

  /// Whether a first look proves that no value in the simplex comes within `margin` of the level.
  [[nodiscard]] virtual bool misses(const Corners<Dim>&, double /*level*/, double /*margin*/) const {
    return false;
  }

  /// The largest simplex for which `variation` can be trusted, as a share of the domain's diagonal.
  [[nodiscard]] virtual double trustedSize() const { return infinity; }

 protected:
  /// Twice the curvature that the corners and the middles of the edges show. It proves nothing.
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
