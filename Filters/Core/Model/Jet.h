#pragma once

// A jet is the value of a function at one point together with its derivatives there. Evaluation code is
// written in terms of jets, so that one template yields values, gradients or Hessians.

#include "Geometry/Simplex.h"

namespace simplex_splines {

/// Order is that of the highest derivatives held: 0, 1 or 2.
template <int Dim, int Order>
struct Jet {
  static constexpr int gradientSize = Order >= 1 ? Dim : 0;
  static constexpr int hessianSize = Order >= 2 ? Dim * Dim : 0;
  static constexpr int size = 1 + gradientSize + hessianSize;

  std::array<double, size> entries{};  ///< the value, the gradient, then the full Hessian row by row

  [[nodiscard]] double value() const { return entries[0]; }
  [[nodiscard]] double gradient(int i) const { return entries[1 + i]; }
  [[nodiscard]] double hessian(int i, int j) const { return entries[1 + Dim + i * Dim + j]; }

  /// The first-order Taylor polynomial, as a function of the offset from the jet's point.
  [[nodiscard]] Affine<Dim> tangent() const {
    Affine<Dim> form{Point<Dim>::Zero(), value()};
    for (int i = 0; i < gradientSize; ++i) form.gradient[i] = gradient(i);
    return form;
  }

  static Jet constant(double value) { return {{value}}; }

  void addScaled(const Jet& other, double factor) {
    for (int i = 0; i < size; ++i) entries[i] += factor * other.entries[i];
  }

  /// Adds the product of `other` and the affine function `form` at x, by the product rule. The recurrence of
  /// simplex splines and de Boor's algorithm need no other kind of product.
  void addProduct(const Jet& other, const Affine<Dim>& form, const Point<Dim>& x) {
    addScaled(other, form(x));
    for (int i = 0; i < gradientSize; ++i) {
      entries[1 + i] += other.value() * form.gradient[i];
      for (int j = 0; j < hessianSize / Dim; ++j) {
        entries[1 + Dim + i * Dim + j] +=
            other.gradient(i) * form.gradient[j] + other.gradient(j) * form.gradient[i];
      }
    }
  }

  [[nodiscard]] Jet times(const Affine<Dim>& form, const Point<Dim>& x) const {
    Jet product;
    product.addProduct(*this, form, x);
    return product;
  }
};

}  // namespace simplex_splines
