#pragma once

// The grid on which a random field is searched for. Its coordinates are whole numbers, so that rounding in
// the scores cannot move the result by a little, and they are relative to the spacing of the survey, so that
// the search does not depend on units.

#include <tuple>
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

  /// The length of the anisotropy vector that doubles the ratio. Set by judgement: a step is then 19%.
  static constexpr int anisotropyStepsPerOctave = 4;

  /// A copy with one parameter replaced, as in `with(&FieldParameters::log2Noise, -2)`.
  [[nodiscard]] constexpr FieldParameters with(int FieldParameters::*parameter, int value) const {
    FieldParameters changed = *this;
    changed.*parameter = value;
    return changed;
  }

  [[nodiscard]] FieldParameters movedBy(int steps, const FieldParameters& move) const {
    return {log2Noise + steps * move.log2Noise, log2InnerLength + steps * move.log2InnerLength,
            log2OuterLength + steps * move.log2OuterLength, axialAnisotropy + steps * move.axialAnisotropy,
            diagonalAnisotropy + steps * move.diagonalAnisotropy};
  }

  [[nodiscard]] Anisotropy anisotropy() const {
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
  [[nodiscard]] std::tuple<int, int, int, int, int> tied() const {
    return {log2Noise, log2InnerLength, log2OuterLength, axialAnisotropy, diagonalAnisotropy};
  }
};

}  // namespace simplex_splines
