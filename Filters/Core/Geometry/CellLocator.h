#pragma once

// Point location: finds the cell of a mesh that contains a point. A uniform grid of buckets lists the cells
// that may meet each bucket. A bucket crowded with small cells gets a finer grid of its own, so that a search
// tests few cells even on a strongly graded mesh.

#include "Geometry/Mesh.h"

namespace simplex_splines {

template <int Dim>
class CellLocator {
 public:
  /// A point still counts as inside a cell if it lies up to the distance `tolerance` outside. The locator
  /// keeps no reference to the mesh. If `cellCount` is given, it knows only the first so many cells.
  CellLocator(const Mesh<Dim>& mesh, double tolerance, Index cellCount = noIndex);

  /// The cell that contains p, or noIndex if there is none.
  [[nodiscard]] Index locate(const Point<Dim>& p) const { return search(bucketOf(p), p); }

  /// Locates `count` points and writes the results to `cells`. This is faster than one call for each point,
  /// because the memory accesses for different points overlap.
  void locate(const Point<Dim>* points, Index count, Index* cells) const;

  /// The number of cells that a search for this point may have to test.
  [[nodiscard]] Index candidateCount(const Point<Dim>& p) const { return bucketOf(p).count; }

 private:
  using GridIndex = std::array<int, Dim>;

  struct Grid {
    Point<Dim> origin;
    Point<Dim> inverseStep;  ///< buckets per unit of length, along each axis
    GridIndex last{};        ///< the highest bucket index along each axis
    Index firstBucket = 0;   ///< where this grid's buckets start in buckets_

    [[nodiscard]] GridIndex indexOf(const Point<Dim>& p) const;
    [[nodiscard]] Index offsetOf(const GridIndex& index) const;
    [[nodiscard]] Box<Dim> boxOf(const GridIndex& index) const;
  };

  /// The `count` cells from position `first` in candidates_. If `count` is noIndex, the bucket is subdivided,
  /// and `first` is the number of its finer grid.
  struct Bucket {
    Index first = 0;
    Index count = 0;
  };

  [[nodiscard]] Grid chooseGrid(const Box<Dim>& box, Span<Index> cells,
                                const std::vector<Box<Dim>>& cellBoxes) const;
  Index addGrid(const Box<Dim>& box, Span<Index> cells, const std::vector<Box<Dim>>& cellBoxes, int depth);
  Bucket addCandidates(const Point<Dim>& centre, Span<Index> cells);
  [[nodiscard]] Bucket bucketOf(const Point<Dim>& p) const;
  [[nodiscard]] Index search(Bucket bucket, const Point<Dim>& p) const;

  double tolerance_;
  Box<Dim> bounds_;
  std::vector<SimplexForms<Dim>> distances_;  ///< for each cell, the signed distances from its facets
  std::vector<Grid> grids_;
  std::vector<Bucket> buckets_;
  std::vector<Index> candidates_{0};
};

}  // namespace simplex_splines
