#include "Geometry/Lattice.h"

#include <map>

#include "Geometry/MultiIndex.h"

namespace simplex_splines {
namespace {

template <int Dim>
using GridIndex = std::array<int, Dim>;

/// Visits the cells of Kuhn's triangulation of a grid. The corners of a cell form a path from a brick's
/// lowest corner to its highest, with one step along each axis. Each order of the axes gives one cell.
template <int Dim, class Visit>
void forEachKuhnCell(GridIndex<Dim> bricks, const Visit& visit) {
  for (int& count : bricks) --count;
  forEachGridIndex(GridIndex<Dim>{}, bricks, [&](const GridIndex<Dim>& brick) {
    GridIndex<Dim> axes;
    std::iota(axes.begin(), axes.end(), 0);
    do {
      std::array<GridIndex<Dim>, Dim + 1> path{brick};
      for (int k = 0; k < Dim; ++k) {
        path[k + 1] = path[k];
        ++path[k + 1][axes[k]];
      }
      visit(path);
    } while (std::next_permutation(axes.begin(), axes.end()));
  });
}

/// The subdivision of one simplex, with the corners of each small cell given as multi-indices. The region
/// order >= x_0 >= x_1 >= ... >= 0 is a simplex that Kuhn cells fill exactly, and the differences of
/// consecutive terms in that chain are the multi-index of a grid point.
template <int Dim>
std::vector<std::array<std::array<int, Dim + 1>, Dim + 1>> subdivisionPattern(int order) {
  std::vector<std::array<std::array<int, Dim + 1>, Dim + 1>> pattern;
  GridIndex<Dim> bricks;
  bricks.fill(order);
  forEachKuhnCell<Dim>(bricks, [&](const auto& path) {
    std::array<std::array<int, Dim + 1>, Dim + 1> cell{};
    for (int corner = 0; corner <= Dim; ++corner) {
      for (int k = 0; k <= Dim; ++k) {
        cell[corner][k] = (k == 0 ? order : path[corner][k - 1]) - (k == Dim ? 0 : path[corner][k]);
        if (cell[corner][k] < 0) return;
      }
    }
    pattern.push_back(cell);
  });
  return pattern;
}

}  // namespace

template <int Dim>
Lattice<Dim>::Lattice(const Mesh<Dim>& mesh, int order)
    : order_(order), indices_(multiIndices<Dim + 1>(order)), nodes_(mesh.cells.size() * indices_.size()) {
  // Cells must recognise the nodes that they share. So a node is named by its sorted pairs of vertex and
  // non-zero weight, which are the same in every cell. The names are kept in a linked list at their lowest
  // vertex, and these lists are short enough to search.
  using Name = std::array<std::int64_t, Dim + 1>;
  constexpr std::int64_t unused = std::numeric_limits<std::int64_t>::max();
  struct Listed {
    Name name;
    Index next;
  };
  std::vector<Listed> listed;
  std::vector<Index> firstAt(mesh.vertices.size(), noIndex);
  auto node = nodes_.begin();
  for (const Cell<Dim>& cell : mesh.cells) {
    for (const auto& index : indices_) {
      Name name;
      for (int k = 0; k <= Dim; ++k) {
        name[k] = index[k] == 0 ? unused : std::int64_t{cell[k]} * (order + 1) + index[k];
      }
      std::sort(name.begin(), name.end());
      Index& first = firstAt[name[0] / (order + 1)];
      Index found = first;
      while (found != noIndex && listed[found].name != name) found = listed[found].next;
      if (found == noIndex) {
        listed.push_back({name, first});
        found = first = nodeCount_++;
      }
      *node++ = found;
    }
  }
}

template <int Dim>
Mesh<Dim> Lattice<Dim>::subdivide(const Mesh<Dim>& mesh) const {
  std::map<std::array<int, Dim + 1>, int> placeOf;
  for (int i = 0; i < nodesPerCell(); ++i) placeOf[indices_[i]] = i;
  const auto pattern = subdivisionPattern<Dim>(order_);

  Mesh<Dim> fine;
  fine.vertices.resize(nodeCount_);
  fine.cells.reserve(mesh.cells.size() * pattern.size());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const Corners<Dim> corners = mesh.corners(cell);
    const Span<Index> nodes = nodesOf(cell);
    for (int i = 0; i < nodesPerCell(); ++i) {
      Point<Dim> p = Point<Dim>::Zero();
      for (int k = 0; k <= Dim; ++k) p += static_cast<double>(indices_[i][k]) / order_ * corners[k];
      fine.vertices[nodes[i]] = p;
    }
    // The pattern is applied to the corners in the order of their vertex numbers, so that two neighbours
    // subdivide their common face in the same way.
    const Cell<Dim> rising = sorted(mesh.cells[cell]);
    for (const auto& child : pattern) {
      Cell<Dim> ids;
      for (int corner = 0; corner <= Dim; ++corner) {
        std::array<int, Dim + 1> index{};
        for (int k = 0; k <= Dim; ++k) index[positionOf(mesh.cells[cell], rising[k])] = child[corner][k];
        ids[corner] = nodes[placeOf[index]];
      }
      fine.addCell(ids);
    }
  }
  return fine;
}

template <int Dim>
Mesh<Dim> boxMesh(const Box<Dim>& box, const std::array<int, Dim>& bricks) {
  Mesh<Dim> mesh;
  forEachGridIndex(GridIndex<Dim>{}, bricks, [&](const GridIndex<Dim>& index) {
    Point<Dim>& p = mesh.vertices.emplace_back();
    for (int axis = 0; axis < Dim; ++axis) {
      p[axis] = index[axis] == bricks[axis]
                    ? box.max()[axis]
                    : box.min()[axis] + box.sizes()[axis] * index[axis] / bricks[axis];
    }
  });
  forEachKuhnCell<Dim>(bricks, [&](const auto& path) {
    Cell<Dim> cell{};
    for (int k = 0; k <= Dim; ++k) {
      for (int axis = Dim - 1; axis >= 0; --axis) cell[k] = cell[k] * (bricks[axis] + 1) + path[k][axis];
    }
    mesh.addCell(cell);
  });
  return mesh;
}

template class Lattice<2>;
template class Lattice<3>;
template Mesh<2> boxMesh<2>(const Box<2>&, const std::array<int, 2>&);
template Mesh<3> boxMesh<3>(const Box<3>&, const std::array<int, 3>&);

}  // namespace simplex_splines
