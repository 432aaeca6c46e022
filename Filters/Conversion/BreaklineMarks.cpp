#include "Conversion/BreaklineMarks.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include <optional>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Erbs/ErbsTin.h"
#include "Support/Checksum.h"

namespace simplex_splines {
namespace {

/// A triangle lists a tag as one integer, with so many bits for each coordinate.
constexpr int bitsOfTagCoordinate = 15;
/// The list returns to its first corner, since Transform and Reflect would take three numbers for a vector.
constexpr int cornerTagCount = 4;
/// Wide enough for a file that was written with nine digits, and so narrow that only one triangle in a
/// million has a corner's tag this near to the opposite side.
constexpr double tagTolerance = 1e-7;

/// It depends on the position alone, so that TINs which share a vertex can be merged.
Index tagAt(const Point<2>& position) {
  Checksum sum;
  sum.add(position.data(), 2);
  return static_cast<Index>(scramble(sum.value()) >> (64U - 2 * bitsOfTagCoordinate));
}

Point<2> tagAsPoint(double tag) {
  constexpr double side = 1 << bitsOfTagCoordinate;
  return Point<2>(std::floor(tag / side), std::fmod(tag, side)) / side;
}

vtkDataArray* arrayShaped(vtkDataSetAttributes& arrays, const char* name, vtkIdType tuples, int components) {
  vtkDataArray* array = arrays.GetArray(name);
  const bool fits = array != nullptr && array->GetNumberOfTuples() == tuples &&
                    array->GetNumberOfComponents() == components;
  return fits ? array : nullptr;
}

class MarkReader {
 public:
  explicit MarkReader(vtkUnstructuredGrid& grid)
      : edges_(arrayShaped(*grid.GetCellData(), breaklineEdgesName, grid.GetNumberOfCells(), 1)),
        cornerTags_(
            arrayShaped(*grid.GetCellData(), cornerTagsName, grid.GetNumberOfCells(), cornerTagCount)),
        tags_(arrayShaped(*grid.GetPointData(), breaklineTagName, grid.GetNumberOfPoints(), 2)) {}

  [[nodiscard]] bool hasMarks() const { return edges_ != nullptr; }
  [[nodiscard]] bool hasTags() const { return cornerTags_ != nullptr && tags_ != nullptr; }

  /// The flags of a triangle as it is now; none if its marks do not fit it.
  [[nodiscard]] std::optional<Index> edgesOf(vtkIdType cell, vtkIdList& ids) const {
    const double mark = edges_->GetComponent(cell, 0);
    if (!(mark >= 0 && mark <= 7)) return std::nullopt;
    const auto given = static_cast<Index>(mark);
    if (given == 0 || !hasTags()) return given;
    Corners<2> original;
    for (int k = 0; k < 3; ++k) original[k] = tagAsPoint(cornerTags_->GetComponent(cell, k));
    const double inwards = determinant<2>(original) < 0 ? -1 : 1;
    Index edges = 0;
    for (int side = 0; side < 3; ++side) {
      const auto [from, to] = std::pair(original[(side + 1) % 3], original[(side + 2) % 3]);
      std::array<bool, 3> isOnSide{};
      for (int k = 0; k < 3; ++k) {
        const Point<2> tag(tags_->GetTuple(ids.GetId(k)));
        const double distance = inwards * determinant<2>({from, to, tag}) / (to - from).norm();
        if (!(distance >= -tagTolerance)) return std::nullopt;
        isOnSide[k] = hasEdge(given, side) && distance <= tagTolerance;
      }
      for (int k = 0; k < 3; ++k) edges |= isOnSide[(k + 1) % 3] && isOnSide[(k + 2) % 3] ? 1 << k : 0;
    }
    return edges;
  }

 private:
  vtkDataArray* edges_;
  vtkDataArray* cornerTags_;
  vtkDataArray* tags_;
};

bool onceHadBreaklines(vtkDataSet& data) {
  vtkDataArray* count = data.GetFieldData()->GetArray("NumberOfBreaklineEdges");
  return count != nullptr && count->GetNumberOfValues() > 0 && count->GetComponent(0, 0) > 0;
}

}  // namespace

void addBreaklineMarks(const Mesh<2>& mesh, const std::vector<Index>& edges, vtkUnstructuredGrid& grid) {
  std::vector<Index> tags;
  std::vector<double> coordinates;
  for (const Point<2>& vertex : mesh.vertices) {
    const Point<2> tag = tagAsPoint(tags.emplace_back(tagAt(vertex)));
    coordinates.insert(coordinates.end(), tag.begin(), tag.end());
  }
  std::vector<Index> cornerTags;
  for (const Cell<2>& cell : mesh.cells) {
    for (int k = 0; k < cornerTagCount; ++k) cornerTags.push_back(tags[cell[k % 3]]);
  }
  addNumbers(*grid.GetCellData(), breaklineEdgesName, edges);
  addNumbers(*grid.GetCellData(), cornerTagsName, cornerTags, cornerTagCount);
  addNumbers(*grid.GetPointData(), breaklineTagName, coordinates, 2);
}

std::vector<Facet<2>> readBreaklines(vtkUnstructuredGrid& simplices, const std::vector<Index>& vertexOf,
                                     FilterRun& run) {
  const MarkReader marks(simplices);
  std::vector<Facet<2>> lines;
  std::vector<Facet<2>> marked;
  std::vector<Facet<2>> unmarked;
  Index garbled = 0;
  vtkNew<vtkIdList> ids;
  const auto edgeOf = [&](vtkIdType a, vtkIdType b) {
    return sorted<2>({vertexOf[ids->GetId(a)], vertexOf[ids->GetId(b)]});
  };
  for (vtkIdType cell = 0; cell < simplices.GetNumberOfCells(); ++cell) {
    simplices.GetCellPoints(cell, ids);
    if (simplices.GetCellType(cell) == VTK_LINE) lines.push_back(edgeOf(0, 1));
    if (simplices.GetCellType(cell) != VTK_TRIANGLE || !marks.hasMarks()) continue;
    const std::optional<Index> edges = marks.edgesOf(cell, *ids);
    garbled += edges ? 0 : 1;
    for (int side = 0; edges && side < 3; ++side) {
      const Facet<2> edge = edgeOf((side + 1) % 3, (side + 2) % 3);
      if (edge[0] == noIndex) continue;
      if (hasEdge(*edges, side)) marked.push_back(edge);
      if (!hasEdge(*edges, side) && !marks.hasTags()) unmarked.push_back(edge);
    }
  }
  const char* remedy =
      " Apply ConstrainedTIN last, or join this input and the TIN's Constraints port with Group Datasets.";
  if (!marks.hasMarks() && lines.empty() && onceHadBreaklines(simplices)) {
    run.warn("The input was made with breaklines, but lacks the cell array ", breaklineEdgesName,
             ", so the surface is smooth across them.", remedy);
  }
  // Without tags, the only sign that cells were cut or reordered is that two of them disagree about an edge.
  std::sort(unmarked.begin(), unmarked.end());
  for (const Facet<2>& edge : marked) {
    const bool isDisputed = std::binary_search(unmarked.begin(), unmarked.end(), edge);
    garbled += isDisputed ? 1 : 0;
    if (!isDisputed) lines.push_back(edge);
  }
  if (garbled > 0) {
    run.warn("The breakline marks no longer fit ", garbled,
             " triangles, so the surface may be smooth across breaklines there.", remedy);
  }
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  return lines;
}

}  // namespace simplex_splines
