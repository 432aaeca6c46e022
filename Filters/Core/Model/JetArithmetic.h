#pragma once

// Arithmetic on jets by the rules of differentiation (forward-mode automatic differentiation). A formula
// written with these operators yields its gradient and Hessian along with its value.

#include "Model/Jet.h"

namespace simplex_splines {

template <int Dim, int Order>
Jet<Dim, Order> operator+(Jet<Dim, Order> a, const Jet<Dim, Order>& b) {
  a.addScaled(b, 1);
  return a;
}

template <int Dim, int Order>
Jet<Dim, Order> operator-(Jet<Dim, Order> a, const Jet<Dim, Order>& b) {
  a.addScaled(b, -1);
  return a;
}

template <int Dim, int Order>
Jet<Dim, Order> operator*(double factor, Jet<Dim, Order> a) {
  for (double& entry : a.entries) entry *= factor;
  return a;
}

template <int Dim, int Order>
Jet<Dim, Order> operator*(const Jet<Dim, Order>& a, const Jet<Dim, Order>& b) {
  Jet<Dim, Order> product = a.value() * b;
  for (int k = 1; k < Jet<Dim, Order>::size; ++k) product.entries[k] += b.value() * a.entries[k];
  for (int k = 0; k < Jet<Dim, Order>::hessianSize; ++k) {
    product.entries[1 + Dim + k] +=
        a.gradient(k / Dim) * b.gradient(k % Dim) + a.gradient(k % Dim) * b.gradient(k / Dim);
  }
  return product;
}

/// The chain rule: the jet of f(inner), where `outer` holds f, f' and f'' at the value of `inner`.
template <int Dim, int Order>
Jet<Dim, Order> composed(const std::array<double, 3>& outer, const Jet<Dim, Order>& inner) {
  Jet<Dim, Order> result = outer[1] * inner;
  result.entries[0] = outer[0];
  for (int k = 0; k < Jet<Dim, Order>::hessianSize; ++k)
    result.entries[1 + Dim + k] += outer[2] * inner.gradient(k / Dim) * inner.gradient(k % Dim);
  return result;
}

template <int Dim, int Order>
Jet<Dim, Order> operator/(const Jet<Dim, Order>& a, const Jet<Dim, Order>& b) {
  const double inverse = 1 / b.value();
  return a * composed({inverse, -inverse * inverse, 2 * inverse * inverse * inverse}, b);
}

/// The root has no derivatives at 0. For an argument that is not positive, the whole jet is returned as 0.
template <int Dim, int Order>
Jet<Dim, Order> squareRoot(const Jet<Dim, Order>& a) {
  if (!(a.value() > 0)) return {};
  const double root = std::sqrt(a.value());
  return composed({root, 0.5 / root, -0.25 / (root * a.value())}, a);
}

/// The jet of atan2(y, x). The vector (x, y) must not be zero.
template <int Dim, int Order>
Jet<Dim, Order> angleOf(const Jet<Dim, Order>& x, const Jet<Dim, Order>& y) {
  // This quotient is the tangent of the angle between (x, y) and its direction at the jet's point. Since
  // tan(a) = a + O(a^3), it has the same first and second derivatives as the angle itself.
  Jet<Dim, Order> angle = (x.value() * y - y.value() * x) / (x.value() * x + y.value() * y);
  angle.entries[0] = std::atan2(y.value(), x.value());
  return angle;
}

}  // namespace simplex_splines
