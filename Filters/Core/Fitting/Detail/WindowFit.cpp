#include "Fitting/Detail/WindowFit.h"
#include <boost/math/constants/constants.hpp>
#include "Fitting/Detail/WindowKernel.h"

namespace simplex_splines {
namespace {

/// Consecutive bins write to the same nodes, and the processor would wait for each write. So the kernel takes
/// them in an order that transposes squares of this side.
Index interleaved(Index place, Index count) {
  constexpr Index side = 16;
  const Index first = place / (side * side) * side * side;
  return first + side * side > count ? place : first + place % side * side + (place - first) / side;
}

}  // namespace

double precisionScale(int dimension, double tension) {
  // The variance is the mean of the spectral density, here by the midpoint rule.
  constexpr int steps = 8;
  std::array<double, steps> eigenvalues{};
  for (int i = 0; i < steps; ++i)
    eigenvalues[i] = 2 - 2 * std::cos((i + 0.5) / steps * boost::math::double_constants::pi);
  const int count = dimension == 2 ? steps * steps : steps * steps * steps;
  double sum = 0;
  for (int wave = 0; wave < count; ++wave) {
    const double ofLaplacian = eigenvalues[wave % steps] + eigenvalues[wave / steps % steps] +
                               (dimension == 3 ? eigenvalues[wave / (steps * steps)] : 0);
    sum += 1 / ((ofLaplacian + tension) * (ofLaplacian + pullToZero));
  }
  return sum / count;
}

template <int Dim>
Eigen::ArrayXd fitWindow(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                         const LocalVariances& variances, double tension) {
  const NodeRange<Dim>& nodes = window.nodes;
  const auto nodeCount = static_cast<Index>(nodes.count());
  const Index binCount = countOf(window.bins);
  const Eigen::ArrayXd zeros = Eigen::ArrayXd::Zero(nodeCount + 2 * windowLanes);
  Eigen::ArrayXd amplitudes = zeros;
  amplitudes.head(nodeCount) = variances.amplitudes;

  Eigen::ArrayXd rightSide = zeros;
  Eigen::ArrayXd diagonal = zeros;
  std::vector<Index> firstNodes(binCount);
  std::vector<double> values(static_cast<size_t>(binCount) * numbersPerBin(Dim, basis.degree));
  withLatticeDegree(basis.degree, [&](auto degree) {
    auto next = values.begin();
    for (Index place = 0; place < binCount; ++place) {
      const Index i = interleaved(place, binCount);
      const double root = std::sqrt(variances.precisions[i]);
      const double residual = root * window.bins[i].residual;
      Footprint<Dim, degree> footprint(basis.inCells(window.bins[i].position));
      for (double& weight : footprint.weights[0]) weight *= root;
      footprint.forEachIn(nodes, [&](Index node, double value) {
        rightSide[node] += value * residual;
        diagonal[node] += value * value;
      });
      firstNodes[place] = nodes.placeOf(footprint.first);
      for (int axis = 0; axis < Dim; ++axis) {
        std::copy(footprint.weights[axis].begin(), footprint.weights[axis].end(), next);
        next += axis == 0 ? paddedWidth(degree) : degree + 1;
      }
    }
  });

  const double scale = precisionScale(Dim, tension);
  const double ofPrior = scale * ((2 * Dim + tension) * (2 * Dim + pullToZero) + 2 * Dim);
  Eigen::ArrayXd inverseDiagonal = zeros;
  nodes.grown(-1).forEach([&](const Node<Dim>& node) {
    const Index i = nodes.placeOf(node);
    inverseDiagonal[i] = 1 / (ofPrior + amplitudes[i] * amplitudes[i] * diagonal[i]);
  });
  std::array<Eigen::ArrayXd, 3> space{zeros, zeros, zeros};
  const WindowMatrix matrix{
      Dim,        basis.degree,      nodeCount,       nodes.stride(1),   nodes.stride(Dim - 1),
      binCount,   firstNodes.data(), values.data(),   amplitudes.data(), scale,
      pullToZero, tension,           space[0].data(), space[1].data(),   space[2].data()};
  const auto multiply = [&](const Eigen::ArrayXd& vector, Eigen::ArrayXd& product) {
    multiplyWindow(matrix, vector.data(), product.data());
  };
  return (amplitudes *
          conjugateGradients(multiply, inverseDiagonal, amplitudes * rightSide, windowConvergence))
      .head(nodeCount);
}

template Eigen::ArrayXd fitWindow(const Window<2>&, const LatticeBasis<2>&, const LocalVariances&, double);
template Eigen::ArrayXd fitWindow(const Window<3>&, const LatticeBasis<3>&, const LocalVariances&, double);

}  // namespace simplex_splines
