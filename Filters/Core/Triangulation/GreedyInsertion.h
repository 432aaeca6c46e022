#pragma once

#include <queue>

#include "Triangulation/CgalInsertion.h"
#include "Triangulation/TinNodes.h"

namespace simplex_splines {

/// The sites in a cell that are not vertices yet, as a linked list.
struct WaitingSites {
  Index first = noIndex;
  Index worst = noIndex;
};

/// Zhou 2.3: makes the site with the largest error a vertex, until all meet the tolerance. Each step looks
/// again only at the sites of the cells that it changed. The info of a vertex is its node, and that of a cell
/// its WaitingSites.
template <int Dim, class Triangulation>
class GreedyInsertion {
  using Vertex = typename Triangulation::Vertex_handle;
  using CellHandle = decltype(std::declval<Triangulation>().locate(typename Triangulation::Point()));

 public:
  /// `vertices` has that of each node, or null, and is kept up to date.
  GreedyInsertion(Triangulation& triangulation, std::vector<Vertex>& vertices, const TinNodes<Dim>& nodes,
                  const TinGoal& goal)
      : triangulation_(triangulation),
        vertices_(vertices),
        nodes_(nodes),
        goal_(goal),
        next_(nodes.siteCount()),
        errors_(nodes.siteCount()),
        homes_(nodes.siteCount()) {}

  /// Returns how many of the sites it inserted.
  Index run(const std::vector<Index>& sites, const Progress& progress) {
    if constexpr (Dim == 2) {
      for (const CellHandle cell : triangulation_.all_face_handles()) cell->info() = {};
    }
    moved_ = sites;
    fileMoved({}, progress.at(0));
    Index inserted = 0;
    double done = 0;
    while (!queue_.empty()) {
      const auto [error, site] = queue_.top();
      queue_.pop();
      if (vertices_[site] != Vertex() || errors_[site] != error) continue;
      // The number of vertices grows about as the inverse of the error.
      done = std::max(done, goal_.tolerance / error);
      insert(site, progress.at(done));
      ++inserted;
    }
    return inserted;
  }

 private:
  void insert(Index site, const Progress& progress) {
    const auto position = toCgal(nodes_.points[site]);
    if constexpr (Dim == 2) {
      // Flips reuse the faces that they change, so all of those end up around the new vertex.
      vertices_[site] = triangulation_.insert(position, homes_[site]);
      auto face = triangulation_.incident_faces(vertices_[site]);
      const auto start = face;
      do {
        face->set_in_domain(true);
        empty(face);
      } while (++face != start);
    } else {
      std::vector<CellHandle> hole;
      triangulation_.find_conflicts(position, homes_[site], CGAL::Emptyset_iterator(),
                                    std::back_inserter(hole));
      for (const CellHandle cell : hole) empty(cell);
      vertices_[site] = triangulation_.insert(position, homes_[site]);
    }
    vertices_[site]->info() = site;
    if constexpr (Dim == 2) {
      fileMoved(vertices_[site]->face(), progress);
    } else {
      fileMoved(vertices_[site]->cell(), progress);
    }
  }

  void empty(CellHandle cell) {
    for (Index site = cell->info().first; site != noIndex; site = next_[site]) moved_.push_back(site);
    cell->info() = {};
  }

  void fileMoved(CellHandle near, const Progress& progress) {
    const auto isVertex = [&](Index site) { return vertices_[site] != Vertex(); };
    moved_.erase(std::remove_if(moved_.begin(), moved_.end(), isVertex), moved_.end());
    for (const Index site : moved_) {
      if (filed_++ % 16384 == 0) progress.report(0);
      near = homes_[site] = triangulation_.locate(toCgal(nodes_.points[site]), near);
      errors_[site] = errorIn(near, site);
      WaitingSites& waiting = near->info();
      next_[site] = std::exchange(waiting.first, site);
      if (waiting.worst == noIndex || errors_[site] > errors_[waiting.worst]) waiting.worst = site;
    }
    for (const Index site : moved_) {
      if (homes_[site]->info().worst == site && errors_[site] > std::max(goal_.tolerance, goal_.rounding))
        queue_.emplace(errors_[site], site);
    }
    moved_.clear();
  }

  [[nodiscard]] double errorIn(CellHandle cell, Index site) const {
    const Point<Dim>& p = nodes_.points[site];
    // Beyond all errors, and the outermost first: those are the corners of the hull.
    if (triangulation_.is_infinite(cell)) return 1e200 * (1 + p.squaredNorm());
    Stencil<Dim> stencil;
    Corners<Dim> corners;
    for (int k = 0; k <= Dim; ++k) {
      stencil.vertices[k] = cell->vertex(k)->info();
      // A site outside the domain, or under a vertex made for the angles, gains nothing as a vertex.
      if (stencil.vertices[k] < 0) return 0;
      corners[k] = nodes_.points[stencil.vertices[k]];
      if ((corners[k] - p).norm() <= nodes_.frame.tolerance()) return 0;
    }
    stencil.weights = weightsWithin<Dim>(corners, p);
    return goal_.ranges.miss(site, [&](int column) { return nodes_.mean(stencil, column); });
  }

  Triangulation& triangulation_;
  std::vector<Vertex>& vertices_;
  const TinNodes<Dim>& nodes_;
  const TinGoal& goal_;
  std::vector<Index> next_;
  std::vector<double> errors_;
  std::vector<CellHandle> homes_;
  std::vector<Index> moved_;
  std::priority_queue<std::pair<double, Index>> queue_;
  size_t filed_ = 0;
};

}  // namespace simplex_splines
