#include "Splines/DmsModel.h"

#include "Splines/RecordGeometry.h"

namespace simplex_splines {
namespace {

void writeCoefficients(ModelRecord& record, const std::string& name, const Eigen::MatrixXd& coefficients) {
  const Eigen::MatrixXd byRow = coefficients.transpose();
  record.entries[name] = {static_cast<Index>(byRow.rows()),
                          std::vector<double>(byRow.data(), byRow.data() + byRow.size())};
}

Eigen::MatrixXd readCoefficients(const ModelRecord& record, const std::string& name, Index count) {
  const Index components = std::max(1, record.entry(name).width);
  const std::vector<double>& numbers = record.table<double>(name, components);
  if (countOf(numbers) / components != count) ModelRecord::damaged(name, " has the wrong length");
  const Eigen::Map<const Eigen::MatrixXd> byRow(numbers.data(), components, count);
  if (!byRow.allFinite()) ModelRecord::damaged("a coefficient is not finite");
  return byRow.transpose();
}

}  // namespace

template <int Dim>
DmsModel<Dim>::DmsModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
                        DmsSpline<Dim> spline, std::optional<Eigen::MatrixXd> offsets)
    : Model(std::move(quantity)),
      frame_(frame),
      domain_(std::move(domain)),
      spline_(std::move(spline)),
      locator_(spline_.space().mesh(), domain_->coverSlack()),
      whollyInside_(spline_.space().mesh().cells.size()) {
  if (offsets) offsets_.emplace(spline_.sharedSpace(), std::move(*offsets));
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
    const bool inside = isInDomain(cells[i], points[i]);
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
  if (samples.lower != nullptr) writeBounds(points, cells, samples);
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
  if (component < 0 || component >= componentCount()) {
    refuse("There is no component ", component, ": the model's value has ", componentCount(),
           ", numbered from 0.");
  }
  return coefficientsOf(bound).col(component);
}

template <int Dim>
Eigen::MatrixXd DmsModel<Dim>::coefficientsOf(Bound bound) const {
  const Eigen::MatrixXd& fit = spline_.coefficients();
  if (bound == Bound::Fit) return fit;
  if (!offsets_)
    refuse("The model has no lower and upper bound. Set Bound to Fit, or fit with IntervalSplineFit.");
  if (bound == Bound::Lower) return fit - offsets_->coefficients().leftCols(fit.cols());
  return fit + offsets_->coefficients().rightCols(fit.cols());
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
