#include "Model/Model.h"

#include "Model/RecordGeometry.h"

namespace simplex_splines {
namespace {

template <int Dim>
ModelExtent extentIn(const ModelRecord& record) {
  const Frame<Dim> frame = readFrame<Dim>(record);
  const Box<Dim> box = boundsOf(readMesh<Dim>(record, "Domain").vertices);
  ModelExtent extent{Dim, {}};
  extent.bounds.fill(record.single<double>("PlaneHeight"));
  for (size_t axis = 0; axis < Dim; ++axis) {
    extent.bounds[2 * axis] = frame.toUser(box.min())[axis];
    extent.bounds[2 * axis + 1] = frame.toUser(box.max())[axis];
  }
  return extent;
}

}  // namespace

Samples Samples::from(size_t point, size_t components) const {
  const auto advanced = [point](auto* data, size_t width) {
    return data == nullptr ? data : data + point * width;
  };
  return {advanced(values, components),       advanced(gradients, 3 * components),
          advanced(hessians, 9 * components), advanced(inside, 1),
          advanced(lower, components),        advanced(upper, components),
          advanced(fieldErrors, components),  advanced(standardErrors, components)};
}

void Model::requireComponent(int component) const {
  if (component >= 0 && component < componentCount()) return;
  refuse("There is no component ", component, ": the model's value has ", componentCount(),
         ", numbered from 0.");
}

void Model::requireBound(Bound bound) const {
  if (bound == Bound::Lower95 || bound == Bound::Upper95) return requireErrors("A 95% band");
  if (bound != Bound::Fit && !hasBounds()) {
    refuse("The model has no lower and upper bound. Set Bound to Fit",
           hasErrors() ? ", Lower 95% or Upper 95%" : "", ", or fit with IntervalSplineFit.");
  }
}

void Model::requireErrors(const char* need) const {
  if (!hasErrors())
    refuse(need, " needs errors, and the model has none. Fit with SimplexSplineFit and ComputeErrors on.");
}

void Model::evaluate(Index count, const PositionSource& source, Outside outside, const Samples& samples,
                     const Progress& progress) const {
  parallelRanges(count, batchSize, progress, [&](Index begin, Index end) {
    std::vector<double> positions(size_t{3} * (end - begin));
    source(begin, end, positions.data());
    evaluateBatch(positions.data(), end - begin, outside, samples.from(begin, componentCount()));
  });
}

ModelRecord Model::record() const {
  ModelRecord record;
  // The name is stored as byte values, because file formats do not keep every character of a string.
  std::vector<Index> name;
  for (const char byte : quantity_.name) name.push_back(static_cast<unsigned char>(byte));
  record.entries["ValueName"] = {1, name};
  record.entries["ValueIsHeight"] = {1, std::vector<Index>{quantity_.isHeight ? 1 : 0}};
  record.entries["PlaneHeight"] = {1, std::vector<double>{quantity_.planeHeight}};
  if (quantity_.isPosition) record.entries["ValueIsPosition"] = {1, std::vector<Index>{1}};
  record.entries["Dimension"] = {1, std::vector<Index>{dimension()}};
  quantity_.covariates.write(record);
  writeDefinition(record);
  return record;
}

ModelExtent Model::extentOf(const ModelRecord& record) {
  return record.single<Index>("Dimension") == 2 ? extentIn<2>(record) : extentIn<3>(record);
}

}  // namespace simplex_splines
