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
  enum class Effort { Quick, Tight };
  [[nodiscard]] virtual Variation variation(const Corners<Dim>& simplex, const Affine<Dim>& atCentre,
                                            Effort effort) const = 0;

  /// The largest simplex for which `variation` can be trusted, as a share of the domain's diagonal.
  [[nodiscard]] virtual double trustedSize() const { return infinity; }
};

}  // namespace simplex_splines
