#pragma once

// Builds a smooth surface through the vertices of a triangulated irregular network (TIN) by blending local
// patches with expo-rational B-splines (ERBS). The method is that of Dalmo et al., "Smooth spline blending
// surface approximation over a triangulated irregular network" (2014), sections 3 and 4. This file checks and
// prepares the TIN; ErbsModel.h evaluates the surface.

#include <optional>

#include "Erbs/ErbsModel.h"

namespace simplex_splines {

/// Hermite patches are cubics that follow the gradients at the vertices. Bilinear patches are the paper's.
/// The order is that of the choices in the filter's panel.
enum class LocalPatches { Hermite, Bilinear };

/// A TIN with its values, in the user's coordinates.
struct ErbsInput {
  Quantity quantity;
  Mesh<2> mesh;            ///< the triangles may have either orientation
  Eigen::MatrixXd values;  ///< a row for each vertex and a column for each component
  /// Measured gradients for Hermite patches; may be empty. A row for each vertex holds the derivatives along
  /// x and y of each component in turn, with NaN where they were not measured.
  Eigen::MatrixXd gradients;
  /// The edges that the surface keeps straight and sharp. Each lists its lower vertex number first, and the
  /// list is sorted.
  std::vector<Facet<2>> breaklines;
};

struct ErbsOptions {
  Blending blending = Blending::AngleRatio;
  LocalPatches patches = LocalPatches::Hermite;
  std::optional<std::array<double, 3>> axisScale;  ///< a factor for each axis; chosen automatically if empty
};

struct ErbsResult {
  std::unique_ptr<ErbsModel> model;
  Point<2> axisScale = Point<2>::Ones();  ///< the factors that were used
  Index pointsUsed = 0;                   ///< the input vertices of the triangles that were kept
  Index breaklineEdges = 0;               ///< how many of the given breaklines are edges of those triangles
};

/// Leaves out triangles that have no area when seen from above, and refuses triangles that overlap in that
/// view.
ErbsResult blendTin(ErbsInput input, const ErbsOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
