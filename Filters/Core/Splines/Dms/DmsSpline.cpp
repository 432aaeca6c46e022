#include "Splines/Dms/DmsSpline.h"

#include <boost/container/small_vector.hpp>

#include "Splines/Dms/QuadraticKernel.h"
#include "Splines/Dms/ThinSimplices.h"
#include "Splines/Probe.h"

namespace simplex_splines {
namespace {

/// Writes the table for one component of a linear or quadratic spline, cell by cell, in QuadraticLayout.
template <int Dim>
class TableWriter {
 public:
  using Layout = QuadraticLayout<Dim>;

  TableWriter(const DmsSpace<Dim>& space, const Eigen::Ref<const Eigen::VectorXd>& coefficients)
      : space_(space), coefficients_(coefficients), polynomials_(space.mesh().cells.size()) {
    parallelEach(space.mesh().cellCount(), [&](Index cell) {
      polynomials_[cell] = polynomialOf(cell, space.coefficientsOf(cell).begin());
    });
  }

  /// The number of doubles for a cell that this many thin simplices overlap.
  static size_t sizeFor(size_t thinCount) {
    return Layout::headSize + (thinCount + Layout::lanes - 1) / Layout::lanes * Layout::blockSize;
  }

  /// Unused lanes of the last block stay zero. The kernel ignores them, because their lambda is never
  /// positive.
  void append(Index cell, const std::vector<ThinSimplex<Dim>>& thinSimplices,
              std::vector<double>& table) const {
    table.resize(table.size() + sizeFor(thinSimplices.size()));
    double* head = table.data() + table.size() - sizeFor(thinSimplices.size());
    const Jet<Dim, 2>& polynomial = polynomials_[cell];
    head[Layout::value] = polynomial.value();
    double* upper = head + Layout::halfHessian;
    for (int i = 0; i < Dim; ++i) {
      head[i] = space_.originOf(cell)[i];
      head[Layout::gradient + i] = polynomial.gradient(i);
      for (int j = i; j < Dim; ++j) *upper++ = polynomial.hessian(i, j) / 2;
    }
    for (size_t i = 0; i < thinSimplices.size(); ++i) {
      const ThinSimplex<Dim>& thin = thinSimplices[i];
      double* lane = head + Layout::headSize + i / Layout::lanes * Layout::blockSize + i % Layout::lanes;
      lane[Layout::kappa] =
          valueAt(thin.farCell, thin.vertex, cell) - valueAt(thin.nearCell, thin.vertex, cell);
      write(thin.lambda, lane + Layout::form(0));
      for (int k = 1; k < Dim; ++k) write(thin.walls[k - 1], lane + Layout::form(k));
    }
    if constexpr (Dim == 3) {
      for (int k = 0; k <= Dim; ++k) write(space_.barycentricOf(cell)[k], head + Layout::barycentric + k);
    }
  }

 private:
  static void write(const Affine<Dim>& form, double* lane) {
    *lane = form.offset;
    for (int axis = 0; axis < Dim; ++axis) lane[(axis + 1) * Layout::lanes] = form.gradient[axis];
  }

  /// The Taylor expansion at the cell's origin, with the coefficients of these numbers.
  [[nodiscard]] Jet<Dim, 2> polynomialOf(Index cell, const Index* ids) const {
    thread_local typename DmsSpace<Dim>::template StageWeights<2> scratch;
    const auto weights = space_.template polynomialWeights<2>(cell, space_.originOf(cell), scratch);
    // A large offset common to all coefficients would cause cancellation in the derivatives. The weights sum
    // to 1, so one coefficient can be subtracted from all and added back to the value alone.
    const double base = coefficients_[ids[0]];
    Jet<Dim, 2> polynomial;
    for (Index i = 1; i < weights.size(); ++i) polynomial.addScaled(weights[i], coefficients_[ids[i]] - base);
    polynomial.entries[0] += base;
    return polynomial;
  }

  /// The value of the cell's polynomial at a vertex of the mesh, for the corrections on the cell `viewer`.
  [[nodiscard]] double valueAt(Index cell, Index vertex, Index viewer) const {
    const Jet<Dim, 2> polynomial = space_.seesOwnCoefficients(viewer, cell)
                                       ? polynomials_[cell]
                                       : polynomialOf(cell, space_.coefficientsSeenFrom(viewer, cell).data());
    const Point<Dim> x = space_.mesh().vertices[vertex] - space_.originOf(cell);
    double change = 0;
    for (int i = 0; i < Dim; ++i) {
      change += polynomial.gradient(i) * x[i];
      for (int j = 0; j < Dim; ++j) change += polynomial.hessian(i, j) * x[i] * x[j] / 2;
    }
    return polynomial.value() + change;
  }

  const DmsSpace<Dim>& space_;
  Eigen::Ref<const Eigen::VectorXd> coefficients_;
  std::vector<Jet<Dim, 2>> polynomials_;  ///< of each cell, with its own coefficients
};

/// Evaluates the batch with each point as its own probe. A point that was too near a wall of a thin simplex
/// is then evaluated again with probes beside it, until one is clear (see Probe.h).
template <int Dim, int Order>
void evaluateWithProbes(const Mesh<Dim>& mesh, QuadraticBatch batch, const Point<Dim>* points,
                        Jet<Dim, Order>* jets) {
  boost::container::small_vector<char, 64> unclear(batch.count);
  batch.points = batch.probes = points->data();
  batch.jets = jets->entries.data();
  batch.unclear = unclear.data();
  evaluateQuadratic(batch);
  for (Index i = 0; i < batch.count; ++i) {
    for (int attempt = 1; unclear[i] && attempt <= probeAttempts; ++attempt) {
      const Point<Dim> probe = probeNear<Dim>(points[i], mesh.corners(batch.cells[i]), attempt);
      evaluateQuadratic({Dim, Order, batch.table, batch.starts, 1, batch.cells + i, points[i].data(),
                         probe.data(), jets[i].entries.data(), &unclear[i]});
    }
  }
}

}  // namespace

template <int Dim>
DmsSpline<Dim>::DmsSpline(std::shared_ptr<const DmsSpace<Dim>> space, Eigen::MatrixXd coefficients,
                          const Progress& progress)
    : SplineOfKind<Dim, DmsSpline>(std::move(coefficients)), space_(std::move(space)) {
  if (space_->degree() > 2) {
    facetForm_ = std::make_unique<FacetForm<Dim>>(*space_, progress);
  } else {
    compileQuadratic(progress);
  }
}

template <int Dim>
void DmsSpline<Dim>::compileQuadratic(const Progress& progress) {
  std::vector<TableWriter<Dim>> writers;
  writers.reserve(this->componentCount());
  for (int component = 0; component < this->componentCount(); ++component) {
    writers.emplace_back(*space_, this->coefficients().col(component));
  }
  // A cell's size in the table is known only once its thin simplices are found. So each range of cells writes
  // its own piece in parallel, and the pieces are joined afterwards.
  constexpr Index grainSize = 256;
  const Index cellCount = space_->mesh().cellCount();
  const size_t rangeCount = cellCount / grainSize + 1;
  std::vector<std::vector<std::vector<double>>> pieces(writers.size(),
                                                       std::vector<std::vector<double>>(rangeCount));
  starts_.assign(cellCount + 1, 0);
  parallelRanges(cellCount, grainSize, progress, [&](Index begin, Index end) {
    std::vector<ThinSimplex<Dim>> thin;
    for (Index cell = begin; cell < end; ++cell) {
      findThinSimplices(*space_, cell, thin);
      starts_[cell + 1] = TableWriter<Dim>::sizeFor(thin.size());
      for (size_t c = 0; c < writers.size(); ++c) writers[c].append(cell, thin, pieces[c][begin / grainSize]);
    }
  });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (auto& ofComponent : pieces) {
    std::vector<double>& table = tables_.emplace_back();
    table.reserve(starts_.back());
    for (std::vector<double>& piece : ofComponent) {
      table.insert(table.end(), piece.begin(), piece.end());
      piece = std::vector<double>();
    }
  }
}

template <int Dim>
template <int Order>
void DmsSpline<Dim>::evaluateJets(const Point<Dim>* points, const Index* cells, Index count,
                                  Jet<Dim, Order>* jets) const {
  if (count == 0) return;
  for (const std::vector<double>& table : tables_) {
    evaluateWithProbes(space_->mesh(), {Dim, Order, table.data(), starts_.data(), count, cells}, points,
                       jets);
    jets += count;
  }
  if (facetForm_) sumBasisOf(*facetForm_, this->coefficients(), points, cells, count, jets);
}

template class DmsSpline<2>;
template class DmsSpline<3>;
template void DmsSpline<2>::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 0>*) const;
template void DmsSpline<2>::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 1>*) const;
template void DmsSpline<2>::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 2>*) const;
template void DmsSpline<3>::evaluateJets(const Point<3>*, const Index*, Index, Jet<3, 0>*) const;
template void DmsSpline<3>::evaluateJets(const Point<3>*, const Index*, Index, Jet<3, 1>*) const;
template void DmsSpline<3>::evaluateJets(const Point<3>*, const Index*, Index, Jet<3, 2>*) const;

}  // namespace simplex_splines
