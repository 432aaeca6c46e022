#include "Conversion/Input/Gradients.h"
#include "Statistics/Anisotropy.h"
#include "Support/Error.h"

namespace simplex_splines {

Eigen::MatrixXd readGradients(vtkDataArray& array, const std::vector<Index>& points, int dimension,
                              int components) {
  const int width = array.GetNumberOfComponents();
  if (width != dimension * components && width != 3 * components) {
    refuse("The gradients '", array.GetName(), "' have ", width, " components; they need ",
           dimension == 2 ? "2 or 3" : "3",
           " for each component of the value: the derivatives along the axes.");
  }
  Eigen::MatrixXd gradients(countOf(points), dimension * components);
  for (Index i = 0; i < countOf(points); ++i) {
    for (int k = 0; k < gradients.cols(); ++k) {
      const double slope =
          array.GetComponent(points[i], k / dimension * (width / components) + k % dimension);
      gradients(i, k) = std::isfinite(slope) ? slope : notANumber;
    }
  }
  return gradients;
}

Eigen::MatrixXd readDirectedSlopes(vtkDataArray& slopes, vtkDataArray& directions,
                                   const std::vector<Index>& points, int dimension, int components) {
  if (slopes.GetNumberOfComponents() != components) {
    refuse("The gradients '", slopes.GetName(), "' have ", slopes.GetNumberOfComponents(),
           " components. With SlopeDirections they need one for each component of the value.");
  }
  const int width = directions.GetNumberOfComponents();
  if (width > 3)
    refuse("The SlopeDirections '", directions.GetName(), "' have ", width,
           " components; they must be vectors or azimuths.");
  Eigen::MatrixXd rows(countOf(points), components + dimension);
  for (Index i = 0; i < countOf(points); ++i) {
    for (int c = 0; c < components; ++c) rows(i, c) = slopes.GetComponent(points[i], c);
    Eigen::Vector3d direction = Eigen::Vector3d::Zero();
    directions.GetTuple(points[i], direction.data());
    if (width == 1) direction.head<2>() = normalOfPlane(90, direction[0]).head<2>();
    const Eigen::VectorXd unit = direction.head(dimension).stableNormalized();
    rows.row(i).tail(dimension) = unit;
    if (!rows.row(i).head(components).allFinite()) {
      rows.row(i).setConstant(notANumber);
    } else if (!unit.allFinite() || unit.isZero(0)) {
      refuse("Point ", points[i], " has a slope, but its direction in '", directions.GetName(),
             "' is 0, NaN or infinite.");
    }
  }
  return rows;
}

}  // namespace simplex_splines
