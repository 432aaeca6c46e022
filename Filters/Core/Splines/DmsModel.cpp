#include "Splines/DmsModel.h"

#include "Splines/RecordGeometry.h"

namespace simplex_splines {

template <int Dim>
DmsModel<Dim>::DmsModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
                        DmsSpline<Dim> spline)
    : Model(std::move(quantity)),
      frame_(frame),
      domain_(std::move(domain)),
      spline_(std::move(spline)),
      locator_(spline_.space().mesh(), domain_->coverSlack()),
      whollyInside_(spline_.space().mesh().cells.size()) {
  parallelEach(countOf(whollyInside_), [&](Index cell) {
    const Corners<Dim> corners = spline_.space().mesh().corners(cell);
    whollyInside_[cell] = static_cast<char>(!domain_->boundaryMeets(corners, domain_->coverSlack()) &&
                                            domain_->contains(centroid(corners)));
  });
}

template <int Dim>
void DmsModel<Dim>::evaluateBatch(const double* positions, Index count, Outside outside,
                                  const Samples& samples) const {
  Points<Dim> points(count);
  for (size_t i = 0; i < points.size(); ++i) points[i] = frame_.toModel(Point<Dim>(positions + 3 * i));
  std::vector<Index> cells(count);
  locator_.locate(points.data(), count, cells.data());

  for (Index i = 0; i < count; ++i) {
    const bool inside = cells[i] != noIndex && (whollyInside_[cells[i]] || domain_->contains(points[i]));
    if (samples.inside != nullptr) samples.inside[i] = static_cast<char>(inside);
    if (inside) continue;
    cells[i] = noIndex;
    if (outside == Outside::Nearest && points[i].allFinite()) {
      points[i] = domain_->nearestBoundaryPoint(points[i]);
      cells[i] = locator_.locate(points[i]);
    }
  }

  if (samples.hessians != nullptr) {
    writeSamples<2>(points, cells, samples);
  } else if (samples.gradients != nullptr) {
    writeSamples<1>(points, cells, samples);
  } else {
    writeSamples<0>(points, cells, samples);
  }
}

template <int Dim>
template <int Order>
void DmsModel<Dim>::writeSamples(const Points<Dim>& points, const std::vector<Index>& cells,
                                 const Samples& samples) const {
  const size_t components = componentCount();
  Jet<Dim, Order> missing;
  missing.entries.fill(notANumber);
  std::vector<Jet<Dim, Order>> jets(points.size() * components, missing);
  spline_.evaluate(points.data(), cells.data(), countOf(points), jets.data());

  const Point<Dim>& scale = frame_.scale;
  for (size_t component = 0; component < components; ++component) {
    for (size_t point = 0; point < points.size(); ++point) {
      const Jet<Dim, Order>& jet = jets[component * points.size() + point];
      const size_t slot = point * components + component;
      const double alongZ = cells[point] == noIndex ? notANumber : 0;
      samples.values[slot] = jet.value();
      for (int i = 0; Order >= 1 && i < 3; ++i) {
        if (samples.gradients != nullptr)
          samples.gradients[3 * slot + i] = i < Dim ? jet.gradient(i) * scale[i] : alongZ;
        for (int j = 0; Order >= 2 && j < 3; ++j) {
          samples.hessians[3 * (3 * slot + i) + j] =
              i < Dim && j < Dim ? jet.hessian(i, j) * (scale[i] * scale[j]) : alongZ;
        }
      }
    }
  }
}

template <int Dim>
void DmsModel<Dim>::writeDefinition(ModelRecord& record) const {
  const DmsSpace<Dim>& space = spline_.space();
  record.entries["Kind"] = {1, std::string("DMS")};
  record.entries["Degree"] = {1, std::vector<Index>{space.degree()}};
  writeFrame(record, frame_);
  writeMesh(record, "Domain", domain_->mesh());
  writeMesh(record, "Mesh", space.mesh());
  if (space.degree() > 1) writePoints(record, "Knots", space.knots());
  const Eigen::MatrixXd byRow = spline_.coefficients().transpose();
  record.entries["Coefficients"] = {componentCount(),
                                    std::vector<double>(byRow.data(), byRow.data() + byRow.size())};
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

  const Index components = std::max(1, record.entry("Coefficients").width);
  const std::vector<double>& numbers = record.table<double>("Coefficients", components);
  if (countOf(numbers) / components != space->coefficientCount())
    ModelRecord::damaged("Coefficients has the wrong length");
  const Eigen::Map<const Eigen::MatrixXd> byRow(numbers.data(), components, space->coefficientCount());
  if (!byRow.allFinite()) ModelRecord::damaged("a coefficient is not finite");
  return std::make_unique<DmsModel<Dim>>(quantity, frame, domain,
                                         DmsSpline<Dim>(space, byRow.transpose(), progress));
}

template class DmsModel<2>;
template class DmsModel<3>;
template std::unique_ptr<Model> readDmsModel<2>(const ModelRecord&, const Quantity&, const Progress&);
template std::unique_ptr<Model> readDmsModel<3>(const ModelRecord&, const Quantity&, const Progress&);

}  // namespace simplex_splines
