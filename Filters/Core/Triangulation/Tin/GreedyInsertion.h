#pragma once

// Chooses the vertices of a TIN by greedy insertion: the site with the largest error becomes a vertex, until
// all sites meet the tolerance. This is the node insertion of Zhou's thesis (1995), sections 2.3.1 and 2.3.2.
// Each cell lists the sites in it, so an insertion recomputes only the errors in the cells that it changes.

#include <queue>

#include "Triangulation/CgalInsertion.h"
#include "Triangulation/Tin/TinNodes.h"

namespace simplex_splines {

/// The sites in a cell that are not vertices yet.
struct WaitingSites {
  Index first = noIndex;  ///< the head of their linked list
  Index worst = noIndex;  ///< the one with the largest error
};

/// `Triangulation` is a CGAL triangulation in which the info of a vertex is the number of its node, and the
/// info of a cell is its WaitingSites.
template <int Dim, class Triangulation>
class GreedyInsertion {
  using Vertex = typename Triangulation::Vertex_handle;
  using CellHandle = decltype(std::declval<Triangulation>().locate(typename Triangulation::Point()));

 public:
  /// `vertices` holds the vertex of each node, or null if it has none, and is kept up to date.
  GreedyInsertion(Triangulation& triangulation, std::vector<Vertex>& vertices, const TinNodes<Dim>& nodes,
                  const TinGoal& goal)
      : triangulation_(triangulation),
        vertices_(vertices),
        nodes_(nodes),
        goal_(goal),
        next_(nodes.siteCount()),
        errors_(nodes.siteCount()),
        homes_(nodes.siteCount()) {}

  /// Inserts as many of these sites as the goal needs, and returns their number.
  Index run(const std::vector<Index>& sites, const Progress& progress) {
    if constexpr (Dim == 2) {
      for (const CellHandle cell : triangulation_.all_face_handles()) cell->info() = {};
    }
    moved_ = sites;
    relocateSites({}, progress.at(0));
    Index inserted = 0;
    double done = 0;
    while (!queue_.empty()) {
      const auto [error, site] = queue_.top();
      queue_.pop();
      // Entries are not removed from the queue when they become outdated, so they are skipped here.
      if (vertices_[site] != Vertex() || errors_[site] != error) continue;
      // This estimates the progress, because the number of vertices grows roughly as the inverse of the
      // error.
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
      // In 2D, CGAL inserts by edge flips, which reuse the faces. So every changed face ends up around the
      // new vertex, still holding its old list of sites.
      vertices_[site] = triangulation_.insert(position, homes_[site]);
      auto face = triangulation_.incident_faces(vertices_[site]);
      const auto start = face;
      do {
        face->set_in_domain(true);
        empty(face);
      } while (++face != start);
    } else {
      // In 3D, CGAL deletes the cells in conflict with the new point, so their sites are collected first.
      std::vector<CellHandle> hole;
      triangulation_.find_conflicts(position, homes_[site], CGAL::Emptyset_iterator(),
                                    std::back_inserter(hole));
      for (const CellHandle cell : hole) empty(cell);
      vertices_[site] = triangulation_.insert(position, homes_[site]);
    }
    vertices_[site]->info() = site;
    if constexpr (Dim == 2) {
      relocateSites(vertices_[site]->face(), progress);
    } else {
      relocateSites(vertices_[site]->cell(), progress);
    }
  }

  /// Moves the sites of a cell to moved_.
  void empty(CellHandle cell) {
    for (Index site = cell->info().first; site != noIndex; site = next_[site]) moved_.push_back(site);
    cell->info() = {};
  }

  /// Enters each site of moved_ in the list of the cell that now contains it, and computes its error. The
  /// worst site of each such cell is queued if it misses the goal. The search starts at the cell `near`.
  void relocateSites(CellHandle near, const Progress& progress) {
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
    // A site outside the current hull must be covered, so it outranks every real error. The outermost such
    // sites come first, because they are corners of the final hull.
    if (triangulation_.is_infinite(cell)) return 1e200 * (1 + p.squaredNorm());
    Stencil<Dim> stencil;
    Corners<Dim> corners;
    for (int k = 0; k <= Dim; ++k) {
      stencil.vertices[k] = cell->vertex(k)->info();
      // Inserting a site gains nothing if it lies outside the domain, where cells have a helper vertex with a
      // negative info, or if it coincides with a vertex that was added to raise the angles.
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
  std::vector<Index> next_;  ///< for each site, the next in its cell's list
  std::vector<double> errors_;
  std::vector<CellHandle> homes_;  ///< the cell that contains each site
  std::vector<Index> moved_;       ///< the sites whose cell must be found again
  std::priority_queue<std::pair<double, Index>> queue_;
  size_t filed_ = 0;
};

}  // namespace simplex_splines
