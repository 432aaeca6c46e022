#include "Splines/DmsModel.h"

#include "Splines/RecordGeometry.h"

namespace simplex_splines {

template <int Dim>
DmsModel<Dim>::DmsModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
                        DmsSpline<Dim> spline, std::optional<Eigen::MatrixXd> offsets)
    : DomainModel<Dim>(std::move(quantity), frame, std::move(domain),
                       {spline.sharedSpace(), &spline.space().mesh()}),
      spline_(std::move(spline)) {
  if (offsets) offsets_.emplace(spline_.sharedSpace(), std::move(*offsets));
}

template <int Dim>
void DmsModel<Dim>::writeBounds(const Points<Dim>& points, const std::vector<Index>& cells,
                                const Samples& samples) const {
  const size_t components = componentCount();
  std::vector<Jet<Dim, 0>> offsets(2 * components * points.size());
  offsets_.value().evaluate(points.data(), cells.data(), countOf(points), offsets.data());
  for (size_t slot = 0; slot < components * points.size(); ++slot) {
    const size_t place = slot % components * points.size() + slot / components;
    // Rounding can make an offset slightly negative, but cannot make a sum cross its first term.
    samples.lower[slot] = samples.values[slot] - std::max(0.0, offsets[place].value());
    samples.upper[slot] =
        samples.values[slot] + std::max(0.0, offsets[components * points.size() + place].value());
  }
}

template <int Dim>
Eigen::VectorXd DmsModel<Dim>::coefficientsOf(Bound bound, int component) const {
  this->requireComponent(component);
  return coefficientsOf(bound).col(component);
}

template <int Dim>
Eigen::MatrixXd DmsModel<Dim>::coefficientsOf(Bound bound) const {
  const Eigen::MatrixXd& fit = spline_.coefficients();
  if (bound == Bound::Fit) return fit;
  this->requireBounds();
  if (bound == Bound::Lower) return fit - offsets_->coefficients().leftCols(fit.cols());
  return fit + offsets_->coefficients().rightCols(fit.cols());
}

template <int Dim>
void DmsModel<Dim>::writeDefinition(ModelRecord& record) const {
  const DmsSpace<Dim>& space = spline_.space();
  record.entries["Kind"] = {1, std::string("DMS")};
  record.entries["Degree"] = {1, std::vector<Index>{space.degree()}};
  writeFrame(record, this->frame());
  writeMesh(record, "Domain", this->domain().mesh());
  writeMesh(record, "Mesh", space.mesh());
  if (space.degree() > 1) writePoints(record, "Knots", space.knots());
  writeCoefficients(record, "Coefficients", spline_.coefficients());
  if (offsets_) writeCoefficients(record, "BoundOffsets", offsets_->coefficients());
}

template <int Dim>
std::unique_ptr<Model> readDmsModel(const ModelRecord& record, const Quantity& quantity,
                                    const Progress& progress) {
  const auto degree = record.single<Index>("Degree");
  if (degree < 1 || degree > highestDegree) ModelRecord::damaged("its degree is ", degree);
  const Frame<Dim> frame = readFrame<Dim>(record);
  Mesh<Dim> domainMesh = readMesh<Dim>(record, "Domain");
  Mesh<Dim> mesh = readMesh<Dim>(record, "Mesh");
  Points<Dim> knots = degree > 1 ? readPoints<Dim>(record, "Knots") : Points<Dim>();
  if (knots.size() != mesh.vertices.size() * (degree - 1)) ModelRecord::damaged("Knots has the wrong length");

  std::shared_ptr<const DmsSpace<Dim>> space;
  std::shared_ptr<const Domain<Dim>> domain;
  try {
    space = std::make_shared<DmsSpace<Dim>>(std::move(mesh), degree, std::move(knots));
    domain = std::make_shared<Domain<Dim>>(std::move(domainMesh), frame.tolerance());
  } catch (const InputError& error) {
    refuse("The model is damaged. ", error.what());
  }

  const Eigen::MatrixXd coefficients = readCoefficients(record, "Coefficients", space->coefficientCount());
  std::optional<Eigen::MatrixXd> offsets;
  if (record.entries.count("BoundOffsets") != 0) {
    offsets = readCoefficients(record, "BoundOffsets", space->coefficientCount());
    if (offsets->cols() != 2 * coefficients.cols() || offsets->minCoeff() < 0) {
      ModelRecord::damaged("BoundOffsets is negative or has the wrong number of components");
    }
  }
  return std::make_unique<DmsModel<Dim>>(quantity, frame, domain,
                                         DmsSpline<Dim>(space, coefficients, progress), std::move(offsets));
}

template class DmsModel<2>;
template class DmsModel<3>;
template std::unique_ptr<Model> readDmsModel<2>(const ModelRecord&, const Quantity&, const Progress&);
template std::unique_ptr<Model> readDmsModel<3>(const ModelRecord&, const Quantity&, const Progress&);

}  // namespace simplex_splines
