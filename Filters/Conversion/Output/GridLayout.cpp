#include "Conversion/Output/GridLayout.h"

#include <cmath>

namespace simplex_splines {
namespace {

/// A bound that passes a sample or an edge by this share of the spacing does so by rounding.
constexpr double roundingInSpacings = 1e-6;

struct AxisSamples {
  double first;
  double spacing;
  double count;
};

AxisSamples samplesAlong(size_t axis, const ModelExtent& model, const GridRequest& request) {
  const double low = model.bounds[2 * axis];
  if (static_cast<int>(axis) >= model.dimension) return {low, 1, 1};
  if (const std::optional<RasterLayout>& like = request.like; like && axis < 2) {
    if (axis == 0)
      return {like->west + like->cellWidth / 2, like->cellWidth, static_cast<double>(like->columns)};
    return {like->north - (like->rows - 0.5) * like->cellHeight, like->cellHeight,
            static_cast<double>(like->rows)};
  }
  const double high = model.bounds[2 * axis + 1];
  const double spacing = request.spacing[axis];
  if (!(spacing >= 0 && std::isfinite(spacing)))
    refuse("Spacing is ", spacing, " along an axis; it must be positive, or 0 to use SampleDimensions.");
  if (request.alignsCells && axis < 2) {
    if (spacing == 0) refuse("AlignCells needs a Spacing along x and y.");
    const double firstEdge = std::floor(low / spacing + roundingInSpacings);
    const double lastEdge = std::ceil(high / spacing - roundingInSpacings);
    return {(firstEdge + 0.5) * spacing, spacing, std::max(1.0, lastEdge - firstEdge)};
  }
  if (spacing == 0 && request.dimensions[axis] < 1)
    refuse("SampleDimensions is ", request.dimensions[axis], " along an axis; it must be at least 1.");
  const double length = high - low;
  const double count =
      spacing > 0 ? std::ceil(length / spacing - roundingInSpacings) + 1 : request.dimensions[axis];
  return {count == 1 ? low + length / 2 : low, spacing > 0 ? spacing : length / std::max(1.0, count - 1),
          count};
}

}  // namespace

std::optional<RasterLayout> sharedRasterLayout(const std::string& name, Ranks& ranks) {
  if (name.empty()) return std::nullopt;
  RasterLayout layout;
  try {
    if (ranks.own() == 0) layout = readRasterLayout(std::filesystem::u8path(name));
  } catch (const InputError& error) {
    refuse("Cannot take the grid of ", name, ". ", error.what());
  }
  if (ranks.count() == 1) return layout;
  const auto counts = ranks.joined<int>({layout.columns, layout.rows});
  const auto lengths = ranks.joined<double>({layout.west, layout.north, layout.cellWidth, layout.cellHeight});
  const auto system = CoordinateSystem::parse(ranks.firstText(layout.system.wkt()));
  return RasterLayout{counts[0],
                      counts[1],
                      lengths[0],
                      lengths[1],
                      lengths[2],
                      lengths[3],
                      system.value_or(CoordinateSystem())};
}

ImageLayout layoutOver(const ModelExtent& model, const GridRequest& request) {
  constexpr double mostSamples = 5e8;
  const std::array<AxisSamples, 3> axes{samplesAlong(0, model, request), samplesAlong(1, model, request),
                                        samplesAlong(2, model, request)};
  if (const double total = axes[0].count * axes[1].count * axes[2].count; !(total <= mostSamples)) {
    refuse("The grid would have ", total, " points; the limit is ", mostSamples,
           ". Raise Spacing or lower SampleDimensions.");
  }
  ImageLayout layout;
  for (size_t axis = 0; axis < 3; ++axis) {
    layout.origin[axis] = axes[axis].first;
    layout.spacing[axis] = axes[axis].spacing;
    layout.extent[2 * axis + 1] = static_cast<int>(axes[axis].count) - 1;
  }
  return layout;
}

}  // namespace simplex_splines
