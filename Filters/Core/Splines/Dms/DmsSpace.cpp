#include "Splines/Dms/DmsSpace.h"

#include "Geometry/MultiIndex.h"
#include "Model/RecordGeometry.h"
#include "Splines/Dms/BasisRows.h"
#include "Splines/Dms/CutRecord.h"
#include "Splines/Dms/DmsSpline.h"
#include "Support/Error.h"

namespace simplex_splines {

template <int Dim>
const DeBoorStages<Dim>& DeBoorStages<Dim>::get() {
  static const DeBoorStages table = [] {
    DeBoorStages stages;
    for (int sum = 0; sum <= highestDegree; ++sum) {
      for (const auto& index : multiIndices<Dim + 1>(sum)) stages.indices.push_back(index);
    }
    stages.next.resize(indicesBelow<Dim>(highestDegree));
    for (size_t stage = 0; stage < stages.next.size(); ++stage) {
      for (int j = 0; j <= Dim; ++j) {
        MultiIndex<Dim> raised = stages.indices[stage];
        ++raised[j];
        stages.next[stage][j] = positionOf(stages.indices, raised);
      }
    }
    return stages;
  }();
  return table;
}

template <int Dim>
DmsSpace<Dim>::DmsSpace(Mesh<Dim> cells, int degree, std::vector<Facet<Dim>> creases,
                        const Progress& progress)
    : SplineSpace<Dim>(std::move(cells), degree, std::move(creases)),
      lattice_(mesh(), degree),
      knots_(placeKnots(*this, KnotRules::ofDms(degree), progress)) {
  prepareStages();
}

template <int Dim>
DmsSpace<Dim>::DmsSpace(Mesh<Dim> cells, int degree, Points<Dim> knots, std::vector<Facet<Dim>> creases)
    : SplineSpace<Dim>(std::move(cells), degree, std::move(creases)),
      lattice_(mesh(), degree),
      knots_(std::move(knots)) {
  prepareStages();
}

template <int Dim>
DmsSpace<Dim>::DmsSpace(const DmsSpace& other, std::shared_ptr<const CutCells<Dim>> cuts,
                        CoefficientCopies copies)
    : SplineSpace<Dim>(other, std::move(cuts)),
      lattice_(mesh(), other.degree()),
      knots_(other.knots_),
      copies_(std::move(copies)),
      isLoose_(coefficientCount(), 1),
      cellOfFunction_(lattice_.nodeCount()) {
  prepareStages();
  ofCopies_ = Groups<>(mesh().cellCount(), [&](const auto& add) {
    for (Index cell = 0; cell < mesh().cellCount(); ++cell) {
      for (const Index id : coefficientsSeenFrom(cell, cell)) add(cell, id);
    }
  });
  for (Index cell = 0; cell < mesh().cellCount(); ++cell) {
    for (const Index id : ofCopies_[cell]) isLoose_[id] = 0;
    for (const Index function : lattice_.nodesOf(cell)) cellOfFunction_[function] = cell;
  }
}

template <int Dim>
void DmsSpace<Dim>::prepareStages() {
  stageForms_.resize(mesh().cells.size() * firstCoefficientStage_);
  parallelEach(mesh().cellCount(), [&](Index cell) {
    for (int stage = 0; stage < firstCoefficientStage_; ++stage) {
      Corners<Dim> corners;
      for (int k = 0; k <= Dim; ++k) corners[k] = knot(mesh().cells[cell][k], stages_->indices[stage][k]);
      if (!(determinant<Dim>(corners) > 0))
        refuse("A cell of the spline's mesh is flat, or folded by its knots.");
      stageForms_[static_cast<size_t>(cell) * firstCoefficientStage_ + stage] =
          barycentricForms<Dim>(corners, originOf(cell));
    }
  });
}

template <int Dim>
auto DmsSpace<Dim>::blossomArgumentsOf(Index cell, int node) const -> KnotList {
  KnotList list;
  for (int k = 0; k <= Dim; ++k) {
    for (int level = 0; level < lattice_.indices()[node][k]; ++level)
      list.push_back(knot(mesh().cells[cell][k], level));
  }
  return list;
}

template <int Dim>
Points<Dim> DmsSpace<Dim>::abscissae() const {
  // The abscissa of coefficient b is the mean of the first b_k knots of each corner k.
  Points<Dim> positions(coefficientCount());
  for (Index cell = 0; cell < mesh().cellCount(); ++cell) {
    for (int i = 0; i < lattice_.nodesPerCell(); ++i)
      positions[lattice_.nodesOf(cell)[i]] = centroid(blossomArgumentsOf(cell, i));
  }
  for (Index id = lattice_.nodeCount(); id < coefficientCount(); ++id)
    positions[id] = positions[functionOf(id)];
  return positions;
}

template <int Dim>
auto DmsSpace<Dim>::looseCoefficientsOn(Index cell) const
    -> std::vector<typename SplineSpace<Dim>::LooseCoefficient> {
  std::vector<typename SplineSpace<Dim>::LooseCoefficient> loose;
  for (const Index id : addedCoefficientsOn(cell)) {
    if (!isLoose_[id]) continue;
    const Index owner = cellOfFunction_[functionOf(id)];
    const KnotList arguments = blossomArgumentsOf(owner, positionOf(lattice_.nodesOf(owner), functionOf(id)));
    // De Boor's algorithm gives the blossom if each of its levels takes another argument.
    Eigen::VectorXd weights = Eigen::VectorXd::Unit(stageCount(), 0);
    for (int level = 0, stage = 0; level < this->degree(); ++level) {
      const Point<Dim> x = arguments[level] - originOf(cell);
      for (; stage < indicesBelow<Dim>(level + 1); ++stage) {
        for (int j = 0; j <= Dim; ++j)
          weights[stages_->next[stage][j]] += weights[stage] * (&barycentricOf(cell))[stage][j](x);
      }
    }
    loose.push_back({id, weights.tail(lattice_.nodesPerCell())});
  }
  return loose;
}

template <int Dim>
std::vector<Cell<Dim>> DmsSpace<Dim>::controlCells() const {
  std::vector<Cell<Dim>> cells = lattice_.subdivide(mesh()).cells;
  const Index perCell = countOf(cells) / mesh().cellCount();
  for (Index i = 0; i < countOf(cells); ++i) {
    for (Index& node : cells[i]) node = coefficientOn(i / perCell, node);
  }
  return cells;
}

template <int Dim>
Index DmsSpace<Dim>::repeatedKnotCount() const {
  Index count = 0;
  for (Index vertex = 0; this->degree() > 1 && vertex < mesh().vertexCount(); ++vertex) {
    count += static_cast<Index>(knot(vertex, 1) == knot(vertex, 0));
  }
  return count;
}

template <int Dim>
void DmsSpace<Dim>::polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 1>* weights) const {
  thread_local StageWeights<1> scratch;
  std::copy_n(polynomialWeights<1>(cell, u, scratch).begin(), lattice_.nodesPerCell(), weights);
}

template <int Dim>
void DmsSpace<Dim>::polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 2>* weights) const {
  thread_local StageWeights<2> scratch;
  std::copy_n(polynomialWeights<2>(cell, u, scratch).begin(), lattice_.nodesPerCell(), weights);
}

template <int Dim>
std::unique_ptr<Basis<Dim>> DmsSpace<Dim>::basis(BasisUse use, const Progress& progress) const {
  return std::make_unique<BasisRows<Dim>>(*this, use, progress);
}

template <int Dim>
std::unique_ptr<Spline<Dim>> DmsSpace<Dim>::spline(Eigen::MatrixXd coefficients,
                                                   const Progress& progress) const {
  return std::make_unique<DmsSpline<Dim>>(std::static_pointer_cast<const DmsSpace>(this->shared_from_this()),
                                          std::move(coefficients), progress);
}

template <int Dim>
void DmsSpace<Dim>::write(ModelRecord& record) const {
  record.entries["Kind"] = {1, std::string("DMS")};
  if (!knots_.empty()) writePoints(record, "Knots", knots_);
  if (this->cuts()) writeCuts(*this->cuts(), copies_, record);
}

template struct DeBoorStages<2>;
template struct DeBoorStages<3>;
template class DmsSpace<2>;
template class DmsSpace<3>;

}  // namespace simplex_splines
