#include "Reference/PfeifleSeidel.h"

#include <set>

namespace simplex_splines {
namespace {

using Name = std::array<int, 3>;
using KnotSet = std::set<std::pair<int, int>>;  // cloud and level

/// V_ijk of the paper's section 3.2: an index of -2 takes the first knot from the cloud before it.
KnotSet knotsOf(const Name& name) {
  KnotSet knots;
  for (int cloud = 0; cloud < 3; ++cloud) {
    for (int level = 0; level <= name[cloud]; ++level) knots.emplace(cloud, level);
  }
  for (int cloud = 0; cloud < 3; ++cloud) {
    if (name[cloud] == -2) knots.erase({name[(cloud + 2) % 3] == 0 ? (cloud + 1) % 3 : (cloud + 2) % 3, 0});
  }
  return knots;
}

Name lowered(Name name, int cloud) {
  --name[cloud];
  return name;
}

/// The splines that equation (5) makes these of, and which three make each.
template <size_t Count>
std::vector<Name> partsOf(const std::vector<Name>& names, std::array<std::array<int, 3>, Count>& parts) {
  std::vector<Name> lower;
  for (size_t i = 0; i < Count; ++i) {
    for (int cloud = 0; cloud < 3; ++cloud) {
      parts[i][cloud] = positionOf(lower, lowered(names.at(i), cloud));
      if (parts[i][cloud] == countOf(lower)) lower.push_back(lowered(names[i], cloud));
    }
  }
  return lower;
}

/// W_ijk: the knots that the three parts lack.
std::vector<std::pair<int, int>> pivotsOf(const Name& name) {
  const KnotSet all = knotsOf(name);
  std::vector<std::pair<int, int>> pivots;
  for (int cloud = 0; cloud < 3; ++cloud) {
    const KnotSet part = knotsOf(lowered(name, cloud));
    std::set_difference(all.begin(), all.end(), part.begin(), part.end(), std::back_inserter(pivots));
  }
  return pivots;
}

inline double combine(const std::array<Affine<2>, 2>& map, const Point<2>& u, double a, double b, double c) {
  return a == 0 && b == 0 && c == 0 ? 0 : c + map[0](u) * (a - c) + map[1](u) * (b - c);
}

}  // namespace

Supports::Supports(const DmsSpace<2>& space, const std::vector<Points<2>>& clouds) {
  const Mesh<2>& mesh = space.mesh();
  std::vector<std::set<Index>> overlapping(mesh.cells.size());
  for (Index triangle = 0; triangle < mesh.cellCount(); ++triangle) {
    SimplexForms<2> hull = barycentricForms<2>(mesh.corners(triangle), Point<2>::Zero());
    Points<2> knots;
    for (const Index vertex : mesh.cells[triangle])
      knots.insert(knots.end(), clouds[vertex].begin(), clouds[vertex].end());
    for (Affine<2>& form : hull) {
      for (const Point<2>& knot : knots) form.offset -= std::min(0.0, form(knot));
    }
    hulls_.push_back(hull);
    for (const Index vertex : mesh.cells[triangle]) {
      for (const Index cell : space.adjacency().stars[vertex]) {
        const auto parts = [&](const Affine<2>& form) {
          return std::all_of(knots.begin(), knots.end(),
                             [&](const Point<2>& knot) { return form(knot) < 1e-12; });
        };
        const SimplexForms<2> forms = barycentricForms<2>(mesh.corners(cell), Point<2>::Zero());
        if (std::none_of(forms.begin(), forms.end(), parts)) overlapping[cell].insert(triangle);
      }
    }
  }
  overlapping_ = Groups<>(mesh.cellCount(), [&](const auto& add) {
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      for (const Index triangle : overlapping[cell]) add(cell, triangle);
    }
  });
}

PfeifleSeidel::PfeifleSeidel(const DmsSpace<2>& space, const std::vector<Points<2>>& clouds,
                             const Eigen::VectorXd& coefficients)
    : triangles_(space.mesh().cells.size()) {
  const std::vector<Name>& quadratics = space.lattice().indices();
  const std::vector<Name> linears = partsOf(quadratics, partsOfQuadratic_);
  const std::vector<Name> constants = partsOf(linears, partsOfLinear_);
  for (Index cell = 0; cell < space.mesh().cellCount(); ++cell) {
    Triangle& triangle = triangles_[cell];
    const auto prepare = [&](const auto& knots, Map& map) {
      Corners<2> corners;
      std::transform(knots.begin(), knots.end(), corners.begin(), [&](const auto& knot) {
        return clouds[space.mesh().cells[cell][knot.first]][knot.second];
      });
      map = without(barycentricForms<2>(corners, Point<2>::Zero()), 2);
      return std::abs(determinant<2>(corners));
    };
    for (int i = 0; i < constantCount; ++i)
      triangle.heights[i] = 1 / prepare(knotsOf(constants.at(i)), triangle.constants[i]);
    for (int i = 0; i < linearCount; ++i) prepare(pivotsOf(linears[i]), triangle.linears[i]);
    for (int i = 0; i < quadraticCount; ++i) {
      triangle.weights[i] = prepare(pivotsOf(quadratics[i]), triangle.quadratics[i]) *
                            coefficients[space.coefficientsOf(cell)[i]];
    }
  }
}

double PfeifleSeidel::sumOver(Index triangle, const Point<2>& u) const {
  const Triangle& data = triangles_[triangle];
  std::array<double, constantCount> constants{};
  for (int i = 0; i < constantCount; ++i) {
    const double a = data.constants[i][0](u);
    const double b = data.constants[i][1](u);
    constants[i] = static_cast<double>(std::min(std::min(a, b), 1 - a - b) > 0) * data.heights[i];
  }
  std::array<double, linearCount> linears{};
  for (int i = 0; i < linearCount; ++i) {
    const auto [a, b, c] = partsOfLinear_[i];
    linears[i] = combine(data.linears[i], u, constants[a], constants[b], constants[c]);
  }
  double sum = 0;
  for (int i = 0; i < quadraticCount; ++i) {
    const auto [a, b, c] = partsOfQuadratic_[i];
    sum += data.weights[i] * combine(data.quadratics[i], u, linears[a], linears[b], linears[c]);
  }
  return sum;
}

}  // namespace simplex_splines
