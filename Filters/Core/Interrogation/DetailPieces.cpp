#include "Interrogation/DetailPieces.h"
#include <atomic>
#include "Geometry/Polytope.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

template <int Dim>
class LatticeCutter {
 public:
  LatticeCutter(const Detail<Dim>& detail, double most) : detail_(detail), most_(most) {}

  /// Cuts the part at a plane of the coarsest lattice that both acts on it and crosses it, until none does.
  void cut(Index cell, const Polytope<Dim>& part, std::vector<Piece<Dim>>& pieces) {
    if (part.empty()) return;
    const Box<Dim> box = part.bounds();
    for (const Levels<Dim>& levels : detail_.components) {
      for (const auto& level : levels) {
        const LatticeBasis<Dim>& basis = level->basis();
        const Point<Dim> margin = Point<Dim>::Constant(flatBelow);
        const NodeRange<Dim> cells = basis.cellsOver({box.min() + margin, box.max() - margin});
        if (cells.sizes().maxCoeff() <= 1 || level->boundsOver(box, cell).curvature == 0) continue;
        int axis = 0;
        cells.sizes().maxCoeff(&axis);
        const Point<Dim> onPlane = basis.boxOf(cells.halves()[1]).min();
        for (const double sign : {1, -1})
          cut(cell, part.clipped(Affine<Dim>{sign * Point<Dim>::Unit(axis), 0}, onPlane), pieces);
        return;
      }
    }
    for (const Corners<Dim>& simplex : part.simplices()) {
      if (smallestHeight<Dim>(simplex) <= flatBelow) continue;
      pieces.push_back({cell, simplex});
      if (static_cast<double>(++count_) > most_) refuseSoMany();
    }
  }

  [[noreturn]] void refuseSoMany() const {
    refuse("With its ", detail_.coefficientCount(), " coefficients of detail, the spline has more than ",
           most_, " polynomial pieces, which is the limit. Fit with Detail set to Off, or use SplineToGrid.");
  }

 private:
  /// A piece that is thinner than this, in model coordinates, is flat but for rounding.
  static constexpr double flatBelow = 1e-13;

  const Detail<Dim>& detail_;
  double most_;
  std::atomic<std::int64_t> count_ = 0;
};

}  // namespace

template <int Dim>
std::vector<Piece<Dim>> cutAlongLattices(const std::vector<Piece<Dim>>& pieces, const Detail<Dim>& detail,
                                         double most, const Progress& progress) {
  LatticeCutter<Dim> cutter(detail, most);
  if (static_cast<double>(detail.coefficientCount()) > most) cutter.refuseSoMany();
  std::vector<std::vector<Piece<Dim>>> parts(pieces.size());
  parallelRanges(countOf(pieces), 16, progress, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i)
      cutter.cut(pieces[i].cell, Polytope<Dim>(pieces[i].corners), parts[i]);
  });
  std::vector<Piece<Dim>> all;
  for (const auto& some : parts) all.insert(all.end(), some.begin(), some.end());
  return all;
}

template std::vector<Piece<2>> cutAlongLattices(const std::vector<Piece<2>>&, const Detail<2>&, double,
                                                const Progress&);
template std::vector<Piece<3>> cutAlongLattices(const std::vector<Piece<3>>&, const Detail<3>&, double,
                                                const Progress&);

}  // namespace simplex_splines
