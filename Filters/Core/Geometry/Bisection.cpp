#include "Geometry/Bisection.h"

#include <tuple>

namespace simplex_splines {

template <int Dim>
Bisector<Dim>::Bisector(Mesh<Dim>& mesh)
    : mesh_(mesh), stars_(mesh.vertices.size()), levelsLeft_(mesh.cells.size()) {
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    for (const Index vertex : mesh.cells[cell]) stars_[vertex].push_back(cell);
    longest_.push_back(longestEdgeOf(cell));
  }
}

template <int Dim>
std::vector<Index> Bisector<Dim>::bisect(const std::vector<Index>& cells, int times) {
  std::vector<Halving> halvings;
  halvings.reserve(cells.size());
  for (const Index cell : cells) halvings.push_back({cell, times});
  return bisectEach(halvings);
}

template <int Dim>
std::vector<Index> Bisector<Dim>::bisectEach(const std::vector<Halving>& halvings) {
  for (const auto [cell, times] : halvings) levelsLeft_[cell] = times;
  for (Index cell = 0; cell < mesh_.cellCount(); ++cell) {
    while (levelsLeft_[cell] > 0) splitEndOfPath(longest_[cell]);
  }
  return std::exchange(sources_, {});
}

/// Edges of equal length are ranked by their vertex numbers. All cells then rank the edges alike, so the walk
/// in splitEndOfPath cannot run in a circle.
template <int Dim>
auto Bisector<Dim>::longestEdgeOf(Index cell) const -> Edge {
  const Cell<Dim> ids = sorted(mesh_.cells[cell]);
  std::tuple<double, Edge> longest{-1, {}};
  for (int i = 0; i < Dim; ++i) {
    for (int j = i + 1; j <= Dim; ++j) {
      const double length = (mesh_.vertices[ids[i]] - mesh_.vertices[ids[j]]).squaredNorm();
      if (length >= std::get<double>(longest)) longest = {length, {ids[i], ids[j]}};
    }
  }
  return std::get<Edge>(longest);
}

/// An edge may be split only if it is the longest edge of every cell around it. This walks from `edge` to
/// ever longer edges of adjoining cells until it finds such an edge, and splits all cells around that one.
template <int Dim>
void Bisector<Dim>::splitEndOfPath(Edge edge) {
  for (bool moved = true; moved;) {
    moved = false;
    around_.clear();
    const int end = stars_[edge[0]].size() < stars_[edge[1]].size() ? 0 : 1;
    for (const Index cell : stars_[edge[end]]) {
      if (positionOf(mesh_.cells[cell], edge[1 - end]) > Dim) continue;
      moved = longest_[cell][0] != edge[0] || longest_[cell][1] != edge[1];
      if (moved) {
        edge = longest_[cell];
        break;
      }
      around_.push_back(cell);
    }
  }
  const Index middle = mesh_.vertexCount();
  const Point<Dim> position = (mesh_.vertices[edge[0]] + mesh_.vertices[edge[1]]) / 2;
  mesh_.vertices.push_back(position);
  stars_.emplace_back().reserve(Dim == 2 ? 8 : 24);
  for (const Index cell : around_) split(cell, edge, middle);
}

template <int Dim>
void Bisector<Dim>::split(Index cell, const Edge& edge, Index middle) {
  const Index added = mesh_.cellCount();
  Cell<Dim> half = mesh_.cells[cell];
  half[positionOf(half, edge[0])] = middle;
  mesh_.cells[cell][positionOf(mesh_.cells[cell], edge[1])] = middle;
  mesh_.cells.push_back(half);
  stars_[edge[1]][positionOf(stars_[edge[1]], cell)] = added;
  stars_[middle].push_back(cell);
  for (const Index vertex : half) {
    if (vertex != edge[1]) stars_[vertex].push_back(added);
  }
  longest_[cell] = longestEdgeOf(cell);
  longest_.push_back(longestEdgeOf(added));
  const int stillOwed = --levelsLeft_[cell];
  levelsLeft_.push_back(stillOwed);
  sources_.push_back(cell);
}

template class Bisector<2>;
template class Bisector<3>;

}  // namespace simplex_splines
