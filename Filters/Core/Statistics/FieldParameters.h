#pragma once

// The grid on which a random field is searched for. Its coordinates are whole numbers, so that rounding in
// the scores cannot move the result by a little, and they are relative to the spacing of the survey, so that
// the search does not depend on units.

#include <array>
#include "Statistics/RandomField.h"
#include "Statistics/Variogram.h"

namespace simplex_splines {

/// A node of the grid, or a move from one node to another.
struct FieldParameters {
  int log2Noise = 0;        ///< of the noise variance over the variogram at one spacing
  int log2InnerLength = 0;  ///< in spacings
  int log2OuterLength = 0;
  /// The anisotropy as a vector, whose length gives the ratio and whose direction is twice the angle. Unlike
  /// a ratio and an angle, it passes smoothly through the isotropic field.
  int axialAnisotropy = 0;
  int diagonalAnisotropy = 0;
  /// In 3D the anisotropy has three more components, which with those two make up the logarithm of its map.
  /// They are the entries for x and z, for y and z, and for z alone.
  int tiltTowardsX = 0;
  int tiltTowardsY = 0;
  int verticalAnisotropy = 0;

  /// The length of the anisotropy vector that doubles the ratio. Set by judgement: a step is then 19%.
  static constexpr int anisotropyStepsPerOctave = 4;

  /// A copy with one parameter replaced, as in `with(&FieldParameters::log2Noise, -2)`.
  [[nodiscard]] constexpr FieldParameters with(int FieldParameters::*parameter, int value) const {
    FieldParameters changed = *this;
    changed.*parameter = value;
    return changed;
  }

  [[nodiscard]] FieldParameters movedBy(int steps, const FieldParameters& move) const {
    return {log2Noise + steps * move.log2Noise,
            log2InnerLength + steps * move.log2InnerLength,
            log2OuterLength + steps * move.log2OuterLength,
            axialAnisotropy + steps * move.axialAnisotropy,
            diagonalAnisotropy + steps * move.diagonalAnisotropy,
            tiltTowardsX + steps * move.tiltTowardsX,
            tiltTowardsY + steps * move.tiltTowardsY,
            verticalAnisotropy + steps * move.verticalAnisotropy};
  }

  [[nodiscard]] bool isTilted() const { return tiltTowardsX != 0 || tiltTowardsY != 0; }

  [[nodiscard]] Anisotropy anisotropy() const {
    if (isTilted() || verticalAnisotropy != 0) {
      Eigen::Matrix3d logarithm;
      logarithm << -axialAnisotropy, -diagonalAnisotropy, tiltTowardsX, -diagonalAnisotropy, axialAnisotropy,
          tiltTowardsY, tiltTowardsX, tiltTowardsY, 2 * verticalAnisotropy;
      logarithm.diagonal().array() -= logarithm.trace() / 3;
      return Anisotropy::ofLogarithm(logarithm * (std::log(2) / 2 / anisotropyStepsPerOctave));
    }
    return {std::exp2(std::hypot(axialAnisotropy, diagonalAnisotropy) / anisotropyStepsPerOctave),
            std::atan2(diagonalAnisotropy, axialAnisotropy) / 2 * boost::math::double_constants::radian};
  }

  [[nodiscard]] RandomField field(int dimension, double spacing) const {
    const double inner = std::ldexp(spacing, log2InnerLength);
    const double outer = std::ldexp(spacing, log2OuterLength);
    const double atOneSpacing = Variogram(dimension, inner, outer)(spacing * spacing);
    return {inner, outer, std::ldexp(atOneSpacing, log2Noise), anisotropy()};
  }

  /// An arbitrary order, for use as a key.
  bool operator<(const FieldParameters& other) const { return tied() < other.tied(); }

 private:
  [[nodiscard]] std::array<int, 8> tied() const {
    return {log2Noise,          log2InnerLength, log2OuterLength, axialAnisotropy,
            diagonalAnisotropy, tiltTowardsX,    tiltTowardsY,    verticalAnisotropy};
  }
};

}  // namespace simplex_splines
