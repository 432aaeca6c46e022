#pragma once

// Writes and reads the entries of a ModelRecord that several kinds of model share: points, meshes,
// coefficients and the coordinate frame. The readers validate what they read and refuse a damaged record.

#include "Geometry/Frame.h"
#include "Model/ModelRecord.h"

namespace simplex_splines {

/// Returns `build()`, which constructs an object from a record's arrays. If it throws an InputError, the
/// cause is the stored model rather than the user's data, so the error is reported as damage to the model.
template <class Build>
auto reportingDamage(const Build& build) {
  try {
    return build();
  } catch (const InputError& error) {
    refuse("The model is damaged. ", error.what());
  }
}

template <int Dim>
void writePoints(ModelRecord& record, const std::string& name, const Points<Dim>& points) {
  std::vector<double> numbers;
  for (const Point<Dim>& p : points) numbers.insert(numbers.end(), p.data(), p.data() + Dim);
  record.entries[name] = {Dim, std::move(numbers)};
}

/// Refuses NaN and coordinates beyond `limit` in magnitude. Model coordinates are of order 1, and products of
/// far larger ones would overflow.
template <int Dim>
Points<Dim> readPoints(const ModelRecord& record, const std::string& name, double limit = 1e9) {
  const std::vector<double>& numbers = record.table<double>(name, Dim);
  Points<Dim> points;
  for (size_t first = 0; first < numbers.size(); first += Dim) {
    points.emplace_back(numbers.data() + first);
    if (!(points.back().array().abs() <= limit).all())
      ModelRecord::damaged(name, " holds a number out of range");
  }
  return points;
}

/// Writes two entries, named `name` followed by "Vertices" and by "Cells".
template <int Dim>
void writeMesh(ModelRecord& record, const std::string& name, const Mesh<Dim>& mesh) {
  writePoints(record, name + "Vertices", mesh.vertices);
  std::vector<Index> ids;
  for (const Cell<Dim>& cell : mesh.cells) ids.insert(ids.end(), cell.begin(), cell.end());
  record.entries[name + "Cells"] = {Dim + 1, std::move(ids)};
}

/// Checks the vertex numbers of the cells, but not their shape or orientation.
template <int Dim>
Mesh<Dim> readMesh(const ModelRecord& record, const std::string& name) {
  Mesh<Dim> mesh{readPoints<Dim>(record, name + "Vertices"), {}};
  const std::vector<Index>& ids = record.table<Index>(name + "Cells", Dim + 1);
  if (ids.empty()) ModelRecord::damaged(name, "Cells is empty");
  for (auto first = ids.begin(); first != ids.end(); first += Dim + 1) {
    std::copy_n(first, Dim + 1, mesh.cells.emplace_back().begin());
    const Cell<Dim> rising = sorted(mesh.cells.back());
    if (rising.front() < 0 || rising.back() >= mesh.vertexCount() ||
        std::adjacent_find(rising.begin(), rising.end()) != rising.end()) {
      ModelRecord::damaged(name, "Cells names a vertex twice, or one that does not exist");
    }
  }
  return mesh;
}

/// `coefficients` has a row for each coefficient and a column for each component. It is stored row by row.
inline void writeCoefficients(ModelRecord& record, const std::string& name,
                              const Eigen::MatrixXd& coefficients) {
  const Eigen::MatrixXd byRow = coefficients.transpose();
  record.entries[name] = {static_cast<Index>(byRow.rows()),
                          std::vector<double>(byRow.data(), byRow.data() + byRow.size())};
}

/// The entry must have `count` rows. Its width gives the number of components.
inline Eigen::MatrixXd readCoefficients(const ModelRecord& record, const std::string& name, Index count) {
  const Index components = std::max(1, record.entry(name).width);
  const std::vector<double>& numbers = record.table<double>(name, components);
  if (countOf(numbers) / components != count) ModelRecord::damaged(name, " has the wrong length");
  const Eigen::Map<const Eigen::MatrixXd> byRow(numbers.data(), components, count);
  if (!byRow.allFinite()) ModelRecord::damaged("a coefficient is not finite");
  return byRow.transpose();
}

template <int Dim>
void writeFrame(ModelRecord& record, const Frame<Dim>& frame) {
  writePoints<Dim>(record, "Origin", {frame.origin});
  writePoints<Dim>(record, "Scale", {frame.scale});
}

template <int Dim>
Frame<Dim> readFrame(const ModelRecord& record) {
  const Points<Dim> origin = readPoints<Dim>(record, "Origin", 1e150);
  const Points<Dim> scale = readPoints<Dim>(record, "Scale", 1e150);
  if (origin.size() != 1 || scale.size() != 1 || scale[0].minCoeff() <= 0 ||
      !(Frame<Dim>{origin[0], scale[0]}.tolerance() < 1)) {
    ModelRecord::damaged("Origin and Scale give no coordinate system");
  }
  return {origin[0], scale[0]};
}

}  // namespace simplex_splines
