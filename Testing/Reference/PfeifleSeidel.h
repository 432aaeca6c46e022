#pragma once

#include "Splines/Dms/DmsSpace.h"

namespace simplex_splines {

/// The triangles whose B-splines may be non-zero at a point. Both baselines visit exactly these.
class Supports {
 public:
  Supports(const DmsSpace<2>& space, const std::vector<Points<2>>& clouds);

  template <class Visit>
  void forEachAt(Index cell, const Point<2>& u, const Visit& visit) const {
    for (const Index triangle : overlapping_[cell]) {
      if (leastOf<2>(hulls_[triangle], u) >= 0) visit(triangle);
    }
  }

 private:
  std::vector<SimplexForms<2>> hulls_;  ///< each triangle, its edges pushed out to its farthest knots
  Groups<> overlapping_;
};

/// The baseline: Pfeifle and Seidel's scheme for bivariate quadratics with knots in general position.
///
/// Beyond the paper, every barycentric map is precomputed, the normalisation is folded into the coefficients,
/// and a spline whose parts all vanish is skipped.
class PfeifleSeidel {
 public:
  PfeifleSeidel(const DmsSpace<2>& space, const std::vector<Points<2>>& clouds,
                const Eigen::VectorXd& coefficients);

  /// One triangle's part of the spline.
  [[nodiscard]] double sumOver(Index triangle, const Point<2>& u) const;

 private:
  static constexpr int constantCount = 19;
  static constexpr int linearCount = 12;
  static constexpr int quadraticCount = 6;

  /// Two barycentric coordinates; the third is the rest.
  using Map = std::array<Affine<2>, 2>;
  struct Triangle {
    std::array<Map, constantCount> constants;
    std::array<double, constantCount> heights;
    std::array<Map, linearCount> linears;
    std::array<Map, quadraticCount> quadratics;
    std::array<double, quadraticCount> weights;
  };

  std::array<std::array<int, 3>, linearCount> partsOfLinear_{};
  std::array<std::array<int, 3>, quadraticCount> partsOfQuadratic_{};
  std::vector<Triangle> triangles_;
};

}  // namespace simplex_splines
