#include "Fitting/Detail/CutWindowFit.h"
#include <Eigen/SparseCore>
#include "Fitting/Detail/WindowFit.h"

namespace simplex_splines {
namespace {

using WindowRows = Eigen::SparseMatrix<double, Eigen::RowMajor, Index>;

/// The prior lets the slope of a coefficient change it by the amplitude over this many cells. On simulated
/// ridges and banks, with and without noise, 0.3 and 3 gave larger errors at the crease.
constexpr double cellsPerAmplitude = 1;

/// The unknowns of a window. A B-spline has one for each piece of its support, which is its coefficient
/// there, and one for each flank of a crease, which is the slope of that coefficient.
template <int Dim>
class CutUnknowns {
 public:
  /// The unknowns of one B-spline that act in one cell of the mesh.
  struct InCell {
    Index meshCell = noIndex;
    Index ofPiece = noIndex;
    Index ofFlank = noIndex;
  };

  CutUnknowns(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis, const MeshPieces<Dim>& pieces) {
    nodes.forEach([&](const Node<Dim>& node) {
      const NodeRange<Dim> support = basis.supportOf({node, node});
      // Most B-splines are whole, and so are their neighbours. They need no list of their cells.
      if (pieces.isPlain(basis.boxOf(support.grown(1)))) {
        inCells_.push_back({anyCell, count_++});
      } else {
        addDivided(basis.boxOf(support), basis.spacing, pieces);
      }
      firstInCells_.push_back(countOf(inCells_));
    });
  }

  [[nodiscard]] Index count() const { return count_; }
  [[nodiscard]] Span<InCell> of(Index node) const {
    return {inCells_.data() + firstInCells_[node], inCells_.data() + firstInCells_[node + 1]};
  }
  /// Both unknowns are noIndex if the node's B-spline does not meet the cell.
  [[nodiscard]] InCell in(Index meshCell, Index node) const {
    for (const InCell& own : of(node)) {
      if (own.meshCell == meshCell || own.meshCell == anyCell || meshCell == anyCell) return own;
    }
    return {};
  }
  /// What the unknown of a flank is multiplied by at each position.
  [[nodiscard]] const Affine<Dim>& rampOf(Index unknown) const { return ramps_.at(unknown); }

 private:
  static constexpr Index anyCell = noIndex;

  void addDivided(const Box<Dim>& support, double spacing, const MeshPieces<Dim>& mesh) {
    const size_t first = inCells_.size();
    const auto pieces = mesh.piecesIn(support);
    for (size_t i = 0; i < pieces.cells.size(); ++i)
      inCells_.push_back({pieces.cells[i], count_ + pieces.ofCells[i]});
    count_ += pieces.count;
    for (const auto& flank : mesh.flanksIn(support, pieces)) {
      for (const Index place : flank.places) inCells_[first + place].ofFlank = count_;
      ramps_[count_++] = flank.distance.times(1 / (cellsPerAmplitude * spacing));
    }
  }

  std::vector<InCell> inCells_;
  std::vector<Index> firstInCells_{0};
  std::unordered_map<Index, Affine<Dim>> ramps_;
  Index count_ = 0;
};

/// Unknowns of one kind at neighbouring nodes are joined if they act in a common cell of the mesh.
template <int Dim>
WindowRows laplacianOf(const CutUnknowns<Dim>& unknowns, const NodeRange<Dim>& nodes) {
  std::vector<Eigen::Triplet<double, Index>> entries;
  std::vector<std::pair<Index, Index>> edges;
  const auto join = [&](Index a, Index b) {
    if (a != noIndex && b != noIndex && positionOf(edges, std::pair(a, b)) == countOf(edges))
      edges.emplace_back(a, b);
  };
  nodes.forEach([&](const Node<Dim>& node) {
    const Index place = nodes.placeOf(node);
    edges.clear();
    for (int axis = 0; axis < Dim; ++axis) {
      if (node[axis] == nodes.last[axis]) continue;
      for (const auto& own : unknowns.of(place)) {
        const auto next = unknowns.in(own.meshCell, place + nodes.stride(axis));
        join(own.ofPiece, next.ofPiece);
        join(own.ofFlank, next.ofFlank);
      }
    }
    for (const auto& [a, b] : edges)
      entries.insert(entries.end(), {{a, a, 1}, {b, b, 1}, {a, b, -1}, {b, a, -1}});
  });
  WindowRows laplacian(unknowns.count(), unknowns.count());
  laplacian.setFromTriplets(entries.begin(), entries.end());
  return laplacian;
}

/// The effect of each unknown at each bin, in standard deviations of the bin's misfit.
template <int Dim>
WindowRows designOf(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                    const LocalVariances& variances, const CutUnknowns<Dim>& unknowns) {
  WindowRows design(countOf(window.bins), unknowns.count());
  withLatticeDegree(basis.degree, [&](auto degree) {
    for (Index i = 0; i < countOf(window.bins); ++i) {
      const Bin<Dim>& bin = window.bins[i];
      const double root = std::sqrt(variances.precisions[i]);
      design.startVec(i);
      Footprint<Dim, degree>(basis.inCells(bin.position))
          .forEachIn(window.nodes, [&](Index node, double value) {
            const auto own = unknowns.in(bin.meshCell, node);
            const double effect = root * value * variances.amplitudes[node];
            if (own.ofPiece != noIndex) design.insertBack(i, own.ofPiece) = effect;
            if (own.ofFlank != noIndex)
              design.insertBack(i, own.ofFlank) = effect * unknowns.rampOf(own.ofFlank)(bin.position);
          });
    }
  });
  design.finalize();
  return design;
}

}  // namespace

template <int Dim>
Eigen::ArrayXd fitCutWindow(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                            const LocalVariances& variances, double tension, const MeshPieces<Dim>& pieces,
                            std::vector<Copy<Dim>>& copies) {
  const CutUnknowns<Dim> unknowns(window.nodes, basis, pieces);
  const WindowRows laplacian = laplacianOf(unknowns, window.nodes);
  const WindowRows design = designOf(window, basis, variances, unknowns);
  Eigen::VectorXd residuals = variances.precisions.sqrt();
  for (Index i = 0; i < countOf(window.bins); ++i) residuals[i] *= window.bins[i].residual;

  const double scale = precisionScale(Dim, tension);
  const Eigen::ArrayXd neighbours = Eigen::VectorXd(laplacian.diagonal());
  const Eigen::ArrayXd ofData = design.cwiseAbs2().transpose() * Eigen::VectorXd::Ones(design.rows());
  Eigen::VectorXd halfway;
  const auto multiply = [&](const Eigen::ArrayXd& vector, Eigen::ArrayXd& product) {
    halfway = scale * (laplacian * vector.matrix() + tension * vector.matrix());
    product = laplacian * halfway + pullToZero * halfway + design.transpose() * (design * vector.matrix());
  };
  const Eigen::ArrayXd solution = conjugateGradients(
      multiply, 1 / (ofData + scale * ((neighbours + tension) * (neighbours + pullToZero) + neighbours)),
      design.transpose() * residuals, windowConvergence);

  Eigen::ArrayXd coefficients = Eigen::ArrayXd::Zero(variances.amplitudes.size());
  window.tile.within(window.nodes).forEach([&](const Node<Dim>& node) {
    const Index place = window.nodes.placeOf(node);
    const double amplitude = variances.amplitudes[place];
    const auto inCells = unknowns.of(place);
    const bool isWhole = std::all_of(inCells.begin(), inCells.end(), [&](const auto& own) {
      return own.ofPiece == inCells.begin()->ofPiece && own.ofFlank == noIndex;
    });
    for (const auto& own : inCells) {
      Copy<Dim> copy{node, own.meshCell, amplitude * solution[own.ofPiece]};
      if (own.ofFlank != noIndex) {
        const Affine<Dim> ramp = unknowns.rampOf(own.ofFlank).times(amplitude * solution[own.ofFlank]);
        copy.coefficient += ramp(basis.origin + basis.spacing * centreOf<Dim>(node, basis.degree));
        copy.slope = basis.spacing * ramp.gradient;
      }
      if (isWhole) coefficients[place] = copy.coefficient;
      if (!isWhole && (copy.coefficient != 0 || copy.isSloped())) copies.push_back(copy);
    }
  });
  return coefficients;
}

template Eigen::ArrayXd fitCutWindow(const Window<2>&, const LatticeBasis<2>&, const LocalVariances&, double,
                                     const MeshPieces<2>&, std::vector<Copy<2>>&);
template Eigen::ArrayXd fitCutWindow(const Window<3>&, const LatticeBasis<3>&, const LocalVariances&, double,
                                     const MeshPieces<3>&, std::vector<Copy<3>>&);

}  // namespace simplex_splines
