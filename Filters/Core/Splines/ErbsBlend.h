#pragma once

#include <optional>

#include "Splines/ErbsModel.h"

namespace simplex_splines {

/// In the order of the panel.
enum class LocalPatches { Hermite, Bilinear };

/// In the user's coordinates.
struct ErbsInput {
  Quantity quantity;
  Mesh<2> mesh;  ///< its cells in either orientation
  Eigen::MatrixXd values;
  Eigen::MatrixXd gradients;         ///< empty, or x and y for each component; NaN where not measured
  std::vector<Facet<2>> breaklines;  ///< sorted, as are their ids
};

struct ErbsOptions {
  Blending blending = Blending::AngleRatio;
  LocalPatches patches = LocalPatches::Hermite;
  std::optional<std::array<double, 3>> axisScale;
};

struct ErbsResult {
  std::unique_ptr<ErbsModel> model;
  Point<2> axisScale = Point<2>::Ones();
  Index pointsUsed = 0;
  Index breaklineEdges = 0;
};

/// Leaves out triangles without area in plan, and refuses triangles that overlap there.
ErbsResult blendTin(ErbsInput input, const ErbsOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
