#include "Splines/Lattice/LatticeBounds.h"

namespace simplex_splines {

template <int Dim>
LatticeBounds<Dim> LatticeBounds<Dim>::from(const double* coefficients, const NodeRange<Dim>& nodes,
                                            double spacing) {
  const Node<Dim> sizes = nodes.sizes();
  // The range of `term` over the nodes that have so many more after them along each axis.
  const auto rangeOf = [&](const Node<Dim>& following, const auto& term) {
    const Node<Dim> counts = sizes - following;
    double low = infinity;
    double high = -infinity;
    for (Index k = 0; k < (Dim == 3 ? counts[Dim - 1] : 1); ++k) {
      for (Index j = 0; j < counts[1]; ++j) {
        const double* row = coefficients + std::ptrdiff_t{sizes[0]} * (k * sizes[1] + j);
        for (Index i = 0; i < counts[0]; ++i) {
          low = std::min(low, term(row + i));
          high = std::max(high, term(row + i));
        }
      }
    }
    return std::pair(low, high);
  };
  LatticeBounds<Dim> bounds;
  std::tie(bounds.values.min()[0], bounds.values.max()[0]) =
      rangeOf(Node<Dim>::Zero(), [](const double* c) { return *c; });
  // The coefficients of a derivative are differences of the spline's.
  Eigen::Matrix<double, Dim, Dim> hessian;
  for (int i = 0; i < Dim; ++i) {
    const Node<Dim> one = Eigen::Matrix<Index, Dim, 1>::Unit(i);
    const Index along = nodes.stride(i);
    std::tie(bounds.gradients.min()[i], bounds.gradients.max()[i]) =
        rangeOf(one, [=](const double* c) { return c[along] - *c; });
    for (int j = 0; j <= i; ++j) {
      const Index across = nodes.stride(j);
      const auto [low, high] =
          rangeOf(one + Eigen::Matrix<Index, Dim, 1>::Unit(j).array(),
                  [=](const double* c) { return c[along + across] - c[across] - (c[along] - *c); });
      hessian(i, j) = hessian(j, i) = std::max(-low, high);
    }
  }
  bounds.gradients = {bounds.gradients.min() / spacing, bounds.gradients.max() / spacing};
  bounds.curvature = std::min(hessian.norm(), hessian.rowwise().sum().maxCoeff()) / (spacing * spacing);
  return bounds;
}

template <int Dim>
void LatticeBounds<Dim>::addProduct(const LatticeBounds& factor, int axis, double reach, double spacing) {
  const auto magnitudesOf = [](const auto& box) { return box.max().cwiseMax(-box.min()).eval(); };
  const Point<1> largest = magnitudesOf(factor.values);
  const Point<Dim> steepest = magnitudesOf(factor.gradients);
  values = {values.min() - reach * largest, values.max() + reach * largest};
  gradients = {gradients.min() - reach * steepest, gradients.max() + reach * steepest};
  gradients.min()[axis] += factor.values.min()[0] / spacing;
  gradients.max()[axis] += factor.values.max()[0] / spacing;
  curvature += 2 * steepest.norm() / spacing + reach * factor.curvature;
}

template struct LatticeBounds<2>;
template struct LatticeBounds<3>;

}  // namespace simplex_splines
