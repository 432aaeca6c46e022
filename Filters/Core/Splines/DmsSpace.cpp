#include "Splines/DmsSpace.h"

#include "Geometry/MultiIndex.h"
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
DmsSpace<Dim>::DmsSpace(Mesh<Dim> mesh, int degree, const Progress& progress)
    : mesh_(std::move(mesh)),
      degree_(degree),
      adjacency_(mesh_),
      lattice_(mesh_, degree),
      knots_(placeKnots(mesh_, adjacency_, degree, progress)) {
  prepareStages();
}

template <int Dim>
DmsSpace<Dim>::DmsSpace(Mesh<Dim> mesh, int degree, Points<Dim> knots)
    : mesh_(std::move(mesh)),
      degree_(degree),
      adjacency_(mesh_),
      lattice_(mesh_, degree),
      knots_(std::move(knots)) {
  prepareStages();
}

template <int Dim>
void DmsSpace<Dim>::prepareStages() {
  stageForms_.resize(mesh_.cells.size() * firstCoefficientStage_);
  parallelEach(mesh_.cellCount(), [&](Index cell) {
    for (int stage = 0; stage < firstCoefficientStage_; ++stage) {
      Corners<Dim> corners;
      for (int k = 0; k <= Dim; ++k) corners[k] = knot(mesh_.cells[cell][k], stages_->indices[stage][k]);
      if (!(determinant<Dim>(corners) > 0))
        refuse("A cell of the spline's mesh is flat, or folded by its knots.");
      stageForms_[static_cast<size_t>(cell) * firstCoefficientStage_ + stage] =
          barycentricForms<Dim>(corners, originOf(cell));
    }
  });
}

template <int Dim>
Points<Dim> DmsSpace<Dim>::abscissae() const {
  Points<Dim> positions(coefficientCount());
  for (Index cell = 0; cell < mesh_.cellCount(); ++cell) {
    for (int i = 0; i < lattice_.nodesPerCell(); ++i) {
      Point<Dim> sum = Point<Dim>::Zero();
      for (int k = 0; k <= Dim; ++k) {
        for (int level = 0; level < lattice_.indices()[i][k]; ++level)
          sum += knot(mesh_.cells[cell][k], level);
      }
      positions[coefficientsOf(cell)[i]] = sum / degree_;
    }
  }
  return positions;
}

template <int Dim>
Index DmsSpace<Dim>::repeatedKnotCount() const {
  Index count = 0;
  for (Index vertex = 0; degree_ > 1 && vertex < mesh_.vertexCount(); ++vertex) {
    count += static_cast<Index>(knot(vertex, 1) == knot(vertex, 0));
  }
  return count;
}

template struct DeBoorStages<2>;
template struct DeBoorStages<3>;
template class DmsSpace<2>;
template class DmsSpace<3>;

}  // namespace simplex_splines
