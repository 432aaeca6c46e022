#include "Conversion/Input/Gradients.h"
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

}  // namespace simplex_splines
