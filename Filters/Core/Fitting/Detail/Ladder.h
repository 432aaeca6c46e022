#pragma once

// The lattices on which a fit may put detail. They share an origin, and their spacings are one unit times a
// power of two, the "octave". So one ordering of the points, along the Morton curve, keeps the points of
// every cell of every lattice together.

#include "Splines/Lattice/LatticeSpline.h"

namespace simplex_splines {

template <int Dim>
class Ladder {
 public:
  /// One of the lattices has this spacing.
  Ladder(const Box<Dim>& domain, double spacing, int degree);

  /// The octaves of the levels, coarsest first.
  [[nodiscard]] const std::vector<int>& octaves() const { return octaves_; }
  [[nodiscard]] LatticeBasis<Dim> at(int octave) const {
    return {unit_.origin, std::ldexp(unit_.spacing, octave), unit_.degree};
  }

  /// The position along the Morton curve of the point's cell at octave 0.
  [[nodiscard]] std::uint64_t keyOf(const Point<Dim>& u) const;
  /// A number that keys share exactly if they lie in one cell at this octave.
  static std::uint64_t cellOfKey(std::uint64_t key, int octave) {
    return octave < bitsPerAxis<Dim> ? key >> (Dim * octave) : 0;
  }
  /// The same for the coarsest level. No such cell is divided among ranks.
  [[nodiscard]] std::uint64_t coarsestCellOf(std::uint64_t key) const { return cellOfKey(key, octaves_[0]); }

 private:
  LatticeBasis<Dim> unit_;
  std::vector<int> octaves_;
};

}  // namespace simplex_splines
