#pragma once

// The grid of a hierarchical B-spline: a rectangle of equal squares, any of which may be split into four, and
// so on recursively. The squares that are not split are the leaves, and the corners of the squares are the
// knots.

#include <unordered_set>

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The square in column i and row j of the grid after `level` halvings, or the knot at its lower left corner.
struct GridPlace {
  int level = 0;
  int i = 0;
  int j = 0;

  /// A unique number that sorts by level, then j, then i. The indices may be as low as -1, because B-splines
  /// are also centred one knot outside the grid.
  [[nodiscard]] std::uint64_t key() const {
    return std::uint64_t(level) << 58U | std::uint64_t(j + 1) << 29U | std::uint64_t(i + 1);
  }
  [[nodiscard]] GridPlace moved(int right, int up) const { return {level, i + right, j + up}; }
  [[nodiscard]] GridPlace parent() const { return {level - 1, i / 2, j / 2}; }
  [[nodiscard]] GridPlace child(int right, int up) const { return {level + 1, 2 * i + right, 2 * j + up}; }

  bool operator<(const GridPlace& other) const { return key() < other.key(); }
  bool operator==(const GridPlace& other) const { return key() == other.key(); }
};

class Quadtree {
 public:
  // Within these limits, an index on the deepest level fits the 29 bits that GridPlace::key gives it.
  static constexpr int deepestLevel = 20;
  static constexpr int widestGrid = 256;  ///< the most squares of level 0 along an axis

  /// A grid of `size` squares with sides of length `spacing`, whose lower left corner is at `origin`.
  Quadtree(Point<2> origin, double spacing, const std::array<int, 2>& size)
      : origin_(std::move(origin)), spacing_(spacing), size_(size) {}

  [[nodiscard]] const std::array<int, 2>& size() const { return size_; }
  [[nodiscard]] double spacing(int level) const { return spacing_ / (1 << level); }
  [[nodiscard]] Point<2> knot(const GridPlace& place) const {
    return origin_ + spacing(place.level) * Point<2>(place.i, place.j);
  }
  [[nodiscard]] Box<2> boxOf(const GridPlace& square) const {
    return {knot(square), knot(square.moved(1, 1))};
  }
  [[nodiscard]] Box<2> bounds() const { return {origin_, knot({0, size_[0], size_[1]})}; }

  [[nodiscard]] bool isInGrid(const GridPlace& square) const {
    return square.i >= 0 && square.j >= 0 && square.i < size_[0] << square.level &&
           square.j < size_[1] << square.level;
  }
  [[nodiscard]] bool isSplit(const GridPlace& square) const { return split_.count(square.key()) != 0; }
  /// Whether the tree is refined far enough to contain this square, which must be in the grid.
  [[nodiscard]] bool has(const GridPlace& square) const {
    return square.level == 0 || isSplit(square.parent());
  }

  /// Splits the square, and any of its ancestors that are not yet split.
  void split(const GridPlace& square);

  /// The square of this level that holds p, whether or not the tree has it. A point outside the grid gets the
  /// nearest square.
  [[nodiscard]] GridPlace squareAt(const Point<2>& p, int level) const;
  [[nodiscard]] GridPlace leafAt(const Point<2>& p) const;

  /// Both lists are in ascending order of their keys.
  [[nodiscard]] std::vector<GridPlace> leaves() const { return squares(false); }
  [[nodiscard]] std::vector<GridPlace> splitSquares() const { return squares(true); }

  /// A conforming triangulation of the grid in which each triangle lies within one leaf.
  [[nodiscard]] Mesh<2> triangles() const;

 private:
  [[nodiscard]] std::vector<GridPlace> squares(bool splitOnes) const;

  Point<2> origin_;
  double spacing_;
  std::array<int, 2> size_;
  std::unordered_set<std::uint64_t> split_;
};

}  // namespace simplex_splines
