#include "Faults/CellPieces.h"

#include "Support/DisjointSets.h"

namespace simplex_splines {
namespace {

/// A witness keeps this distance from the faults, in model coordinates, so that rounding never decides its
/// side. A thinner sliver lies on the fault for all purposes.
constexpr double witnessClearance = 1e-8;
/// The witness that looks round a tip stands this far beyond it, which clears the thinnest seals.
constexpr double beyondTip = 1e-5;
/// The first candidates on a facet are its centroid, and points this share of the way from there to each
/// corner. Set by judgement.
constexpr double towardsCorner = 0.8;

template <int Dim>
class FacetWitnesses {
 public:
  FacetWitnesses(const FaultSet<Dim>& faults, const Corners<Dim>& cell, int side)
      : faults_(faults), nearby_(faults.nearbyIn(cell)), corners_(without(cell, side)) {
    const SimplexForms<Dim> forms = distanceForms<Dim>(cell, Point<Dim>::Zero());
    plane_ = forms[side];
    walls_ = without(forms, side);
  }

  /// `parts` are those of the faults in the cell.
  Points<Dim> find(const std::vector<typename FaultSet<Dim>::Part>& parts) && {
    const Point<Dim> middle = centroid(corners_);
    consider(middle);
    std::vector<Trace> traces;
    for (const auto& part : parts) {
      if (const std::optional<Trace> trace = traceOf(faults_.facets().facets()[part.facet]))
        traces.push_back(*trace);
    }
    if (traces.empty() && !found_.empty()) return std::move(found_);
    for (const Point<Dim>& corner : corners_) consider(middle + towardsCorner * (corner - middle));
    // Each region borders on a stretch of a trace, between two places where others cross that.
    for (const Trace& trace : traces) {
      const std::vector<double> breaks = crossingsAlong(trace, traces);
      for (size_t i = 1; i < breaks.size(); ++i) {
        const Point<Dim> foot =
            trace.ends[0] + (breaks[i - 1] + breaks[i]) / 2 * (trace.ends[1] - trace.ends[0]);
        for (const double sign : {1, -1}) considerBeside(foot, sign * trace.across);
      }
    }
    return std::move(found_);
  }

 private:
  /// Where a fault's facet crosses this one: a segment in 3D, and a point in 2D.
  struct Trace {
    std::array<Point<Dim>, 2> ends;
    Point<Dim> across;  ///< a unit vector within this facet
  };

  [[nodiscard]] std::optional<Trace> traceOf(const FacetCorners<Dim>& fault) const {
    std::array<Point<Dim>, 2> ends;
    int count = 0;
    for (int k = 0; k < Dim; ++k) {
      const Point<Dim>& next = fault[(k + 1) % Dim];
      const double start = plane_(fault[k]);
      const double end = plane_(next);
      if ((start > 0) != (end > 0)) ends[count++] = fault[k] + start / (start - end) * (next - fault[k]);
    }
    const auto inside = count == 2 ? clippedSegment(ends, walls_) : std::nullopt;
    if (!inside) return std::nullopt;
    const Point<Dim> normal = facetNormal<Dim>(fault);
    return Trace{*inside, (normal - normal.dot(plane_.gradient) * plane_.gradient).normalized()};
  }

  /// As rising shares of the trace, from 0 to 1.
  static std::vector<double> crossingsAlong(const Trace& trace, const std::vector<Trace>& all) {
    // The traces of a fault's neighbouring triangles meet at their ends, to this share.
    constexpr double atEnd = 1e-6;
    std::vector<double> shares{0, 1};
    const auto shareAt = [](const Trace& path, const Trace& line) {
      const double start = line.across.dot(path.ends[0] - line.ends[0]);
      return start / (start - line.across.dot(path.ends[1] - line.ends[0]));
    };
    for (size_t i = 0; Dim == 3 && i < all.size(); ++i) {
      const double share = &all[i] == &trace ? 0 : shareAt(trace, all[i]);
      if (share > atEnd && share < 1 - atEnd && std::abs(shareAt(all[i], trace) - 0.5) < 1)
        shares.push_back(share);
    }
    std::sort(shares.begin(), shares.end());
    return shares;
  }

  /// Half way to the next obstacle, from where a witness sees most.
  void considerBeside(const Point<Dim>& foot, const Point<Dim>& direction) {
    const Point<Dim> start = foot + witnessClearance * direction;
    const auto free = clippedSegment<Dim>({start, start + longestEdge(corners_) * direction}, walls_);
    if (!free) return;
    const auto [from, to] = *free;
    consider(from + std::min(1.0, faults_.facets().firstCrossing(*free)) / 2 * (to - from));
  }

  void consider(const Point<Dim>& p) {
    const auto isHidden = [&](const Point<Dim>& other) { return faults_.separates({p, other}, nearby_); };
    if (std::all_of(found_.rbegin(), found_.rend(), isHidden) && faults_.isClear(p, witnessClearance))
      found_.push_back(p);
  }

  const FaultSet<Dim>& faults_;
  typename FaultSet<Dim>::Nearby nearby_;
  FacetCorners<Dim> corners_;
  Affine<Dim> plane_;
  std::array<Affine<Dim>, Dim> walls_;  ///< the cell's other sides
  Points<Dim> found_;
};

/// Witnesses within a cell. Those just beyond a tip see both sides of the fault, and so join them.
template <int Dim>
Points<Dim> innerWitnessesOf(const Corners<Dim>& cell, const FaultSet<Dim>& faults) {
  Points<Dim> places{centroid(cell)};
  const SimplexForms<Dim> forms = barycentricForms<Dim>(cell, Point<Dim>::Zero());
  for (const FaultTip<Dim>& tip : faults.tipsIn(cell))
    places.push_back(centroid(tip.ends) + beyondTip * tip.outwards);
  const auto isUnfit = [&](const Point<Dim>& p) {
    return leastOf<Dim>(forms, p) < 0 || !faults.isClear(p, witnessClearance);
  };
  places.erase(std::remove_if(places.begin(), places.end(), isUnfit), places.end());
  return places;
}

/// Numbers the groups of witnesses that see each other, from 0, and returns how many there are.
template <int Dim>
Index groupBySight(std::vector<Witness<Dim>>& witnesses, const FaultSet<Dim>& faults,
                   const Corners<Dim>& cell) {
  const auto nearby = faults.nearbyIn(cell);
  DisjointSets groups(countOf(witnesses));
  for (Index i = 0; i < countOf(witnesses); ++i) {
    for (Index j = 0; j < i; ++j) {
      if (groups.find(i) != groups.find(j) &&
          !faults.separates({witnesses[i].place, witnesses[j].place}, nearby))
        groups.join(i, j);
    }
  }
  Index count = 0;
  for (Index i = 0; i < countOf(witnesses); ++i)
    witnesses[i].of = groups.find(i) == i ? count++ : witnesses[groups.find(i)].of;
  return std::max(count, 1);
}

template <int Dim>
class PieceFinder {
 public:
  PieceFinder(const Mesh<Dim>& mesh, const Adjacency<Dim>& adjacency, const FaultSet<Dim>& faults)
      : mesh_(mesh),
        adjacency_(adjacency),
        faults_(faults),
        isMet_(mesh.cells.size()),
        onSides_(mesh.cells.size()),
        inCells_(mesh.cells.size()) {}

  CellPieces<Dim> find(const Progress& progress) && {
    const auto forEachCell = [&](const Progress& step, const auto& work) {
      constexpr Index grainSize = 32;
      parallelRanges(mesh_.cellCount(), grainSize, step, [&](Index begin, Index end) {
        for (Index cell = begin; cell < end; ++cell) work(cell);
      });
    };
    forEachCell(progress.part(0, 0.1), [&](Index cell) {
      isMet_[cell] = static_cast<char>(faults_.meets(mesh_.corners(cell), 2 * witnessClearance));
    });
    forEachCell(progress.part(0.1, 0.6), [&](Index cell) { placeWitnessesOnSides(cell); });
    CellPieces<Dim> pieces{std::vector<Index>(mesh_.cells.size() + 1), {}, {}};
    std::vector<Index>& firsts = pieces.firstOfCell;
    forEachCell(progress.part(0.6, 1), [&](Index cell) { firsts[cell + 1] = groupWitnesses(cell); });
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());

    pieces.witnesses = Groups<Witness<Dim>>(mesh_.cellCount(), [&](const auto& add) {
      for (Index cell = 0; cell < mesh_.cellCount(); ++cell) {
        if (firsts[cell + 1] - firsts[cell] == 1) continue;
        for (const auto& [place, piece] : inCells_[cell]) add(cell, {place, firsts[cell] + piece});
      }
    });
    for (const CellSide side : innerSides(adjacency_)) {
      const CellSide back = oppositeOf(side);
      for (Index k = 0; k < countOf(witnessesOn(side)); ++k) {
        pieces.links.push_back(
            {{firsts[side.cell] + pieceAt(side, k), side.side}, firsts[back.cell] + pieceAt(back, k)});
      }
    }
    return pieces;
  }

 private:
  [[nodiscard]] CellSide oppositeOf(CellSide side) const {
    const Index other = adjacency_.neighbours[side.cell][side.side];
    return {other, positionOf(adjacency_.neighbours[other], side.cell)};
  }

  /// The cell with the lower number holds those of a facet.
  [[nodiscard]] bool holds(CellSide side) const {
    const Index other = adjacency_.neighbours[side.cell][side.side];
    return other == noIndex || other > side.cell;
  }

  [[nodiscard]] const Points<Dim>& witnessesOn(CellSide side) const {
    if (!holds(side)) side = oppositeOf(side);
    return onSides_[side.cell][side.side];
  }

  void placeWitnessesOnSides(Index cell) {
    const Corners<Dim> corners = mesh_.corners(cell);
    std::vector<typename FaultSet<Dim>::Part> parts;
    if (isMet_[cell]) parts = faults_.partsIn(corners, witnessClearance);
    for (int side = 0; side <= Dim; ++side) {
      if (!holds({cell, side})) continue;
      onSides_[cell][side] = isMet_[cell] ? FacetWitnesses<Dim>(faults_, corners, side).find(parts)
                                          : Points<Dim>{centroid(without(corners, side))};
    }
  }

  Index groupWitnesses(Index cell) {
    if (!isMet_[cell]) return 1;
    std::vector<Witness<Dim>>& own = inCells_[cell];
    for (int side = 0; side <= Dim; ++side) {
      for (const Point<Dim>& p : witnessesOn({cell, side})) own.push_back({p});
    }
    for (const Point<Dim>& p : innerWitnessesOf(mesh_.corners(cell), faults_)) own.push_back({p});
    return groupBySight(own, faults_, mesh_.corners(cell));
  }

  /// The piece, counted within the cell, of a witness on one of its sides.
  [[nodiscard]] Index pieceAt(CellSide side, Index witness) const {
    if (!isMet_[side.cell]) return 0;
    for (int earlier = 0; earlier < side.side; ++earlier)
      witness += countOf(witnessesOn({side.cell, earlier}));
    return inCells_[side.cell][witness].of;
  }

  const Mesh<Dim>& mesh_;
  const Adjacency<Dim>& adjacency_;
  const FaultSet<Dim>& faults_;
  Flags isMet_;
  std::vector<std::array<Points<Dim>, Dim + 1>> onSides_;
  std::vector<std::vector<Witness<Dim>>> inCells_;  ///< those of its sides in turn, and then the inner ones
};

}  // namespace

template <int Dim>
CellPieces<Dim> findCellPieces(const Mesh<Dim>& mesh, const Adjacency<Dim>& adjacency,
                               const FaultSet<Dim>& faults, const Progress& progress) {
  return PieceFinder<Dim>(mesh, adjacency, faults).find(progress);
}

template CellPieces<2> findCellPieces(const Mesh<2>&, const Adjacency<2>&, const FaultSet<2>&,
                                      const Progress&);
template CellPieces<3> findCellPieces(const Mesh<3>&, const Adjacency<3>&, const FaultSet<3>&,
                                      const Progress&);

}  // namespace simplex_splines
