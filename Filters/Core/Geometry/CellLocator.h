#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Finds the cell that holds a point through a grid of buckets. A bucket crowded with small cells gets a grid
/// of its own, so the work stays constant on graded meshes.
template <int Dim>
class CellLocator {
 public:
  /// A point counts as in a cell up to the distance `tolerance` outside it.
  CellLocator(const Mesh<Dim>& mesh, double tolerance);

  /// The cell, or noIndex.
  [[nodiscard]] Index locate(const Point<Dim>& p) const { return search(bucketOf(p), p); }

  /// The same for many points, faster: their memory accesses overlap.
  void locate(const Point<Dim>* points, Index count, Index* cells) const;

  /// The number of cells that a search for this point may have to test.
  [[nodiscard]] Index candidateCount(const Point<Dim>& p) const { return bucketOf(p).count; }

 private:
  using GridIndex = std::array<int, Dim>;

  struct Grid {
    Point<Dim> origin;
    Point<Dim> inverseStep;
    GridIndex last{};
    Index firstBucket = 0;

    [[nodiscard]] GridIndex indexOf(const Point<Dim>& p) const;
    [[nodiscard]] Index offsetOf(const GridIndex& index) const;
    [[nodiscard]] Box<Dim> boxOf(const GridIndex& index) const;
  };

  /// A run of candidates, or with the count noIndex, the number of a finer grid.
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
  std::vector<SimplexForms<Dim>> distances_;
  std::vector<Grid> grids_;
  std::vector<Bucket> buckets_;
  std::vector<Index> candidates_{0};
};

}  // namespace simplex_splines
