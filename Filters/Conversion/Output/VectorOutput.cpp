#include "Conversion/Output/VectorOutput.h"

#include <vtkCellData.h>
#include <vtkCellTypes.h>
#include <vtkPointData.h>

#include <map>

#include "Conversion/BreaklineMarks.h"
#include "Conversion/Grids.h"
#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

/// The points of a feature, and the cell that it starts with.
struct PointChain {
  std::vector<vtkIdType> points;
  vtkIdType cell = 0;
};

using LinkEnds = std::array<vtkIdType, 2>;

/// Joins directed links end to start, the open chains first. `mayFollow(i, j)` tells whether link j may come
/// after link i. The cell of a chain is the number of its first link.
template <class Test>
std::vector<PointChain> chainsOf(const std::vector<LinkEnds>& links, const Test& mayFollow) {
  std::multimap<vtkIdType, Index> leaving;
  std::map<vtkIdType, int> entries;
  for (Index i = 0; i < countOf(links); ++i) {
    leaving.emplace(links[i][0], i);
    ++entries[links[i][1]];
  }
  std::vector<PointChain> chains;
  Flags isUsed(links.size());
  for (const bool openOnly : {true, false}) {
    for (Index start = 0; start < countOf(links); ++start) {
      if (isUsed[start] || (openOnly && entries.count(links[start][0]) > 0)) continue;
      PointChain& chain = chains.emplace_back(PointChain{{links[start][0]}, start});
      for (Index link = start; link != noIndex;) {
        isUsed[link] = 1;
        chain.points.push_back(links[link][1]);
        const auto [begin, end] = leaving.equal_range(links[link][1]);
        const auto next = std::find_if(begin, end, [&](const auto& other) {
          return !isUsed[other.second] && mayFollow(link, other.second);
        });
        link = next == end || chain.points.back() == chain.points.front() ? noIndex : next->second;
      }
    }
  }
  return chains;
}

/// The edges that only one triangle has, with the points of one place in plan taken as one.
std::vector<PointChain> ringsOf(vtkDataSet& data) {
  const Points<2> plan = leadingAxes<2>(positionsOf(data));
  std::map<std::array<double, 2>, Index> firstAt;
  std::map<LinkEnds, int> turns;
  std::array<double, 2> areas{};
  for (Cell<2> cell : simplexCells<2>(*cutIntoSimplices(data))) {
    const double area = determinant<2>({plan[cell[0]], plan[cell[1]], plan[cell[2]]});
    if (!std::isfinite(area)) continue;
    areas[area < 0 ? 1 : 0] += std::abs(area);
    for (Index& point : cell)
      point = firstAt.emplace(std::array{plan[point].x(), plan[point].y()}, point).first->second;
    for (int k = 0; k < 3; ++k) {
      const Index from = cell[k];
      const Index to = cell[(k + 1) % 3];
      if (from != to) turns[{std::min(from, to), std::max(from, to)}] += from < to ? 1 : -1;
    }
  }
  // A sliver may turn over by rounding, and a cell at a pole does in degrees. Set by judgement.
  constexpr double overturnedShare = 0.01;
  if (!(std::min(areas[0], areas[1]) < overturnedShare * std::max(areas[0], areas[1])))
    refuse("The surface is upright or folds over, and has no outline on a map. Save it as OBJ, PLY or STL.");
  std::vector<LinkEnds> links;
  for (const auto& [ends, turn] : turns)
    links.insert(links.end(), std::abs(turn), turn > 0 ? ends : LinkEnds{ends[1], ends[0]});
  return chainsOf(links, [](Index, Index) { return true; });
}

/// Polylines as they are, and single segments joined where their cell data agree.
std::vector<PointChain> linesOf(vtkDataSet& data) {
  std::vector<PointChain> lines;
  std::vector<LinkEnds> links;
  std::vector<vtkIdType> cellOfLink;
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    data.GetCellPoints(cell, ids);
    if (data.GetCellType(cell) == VTK_POLY_LINE && ids->GetNumberOfIds() > 1) {
      lines.push_back({{ids->begin(), ids->end()}, cell});
    } else if (vtkCellTypes::GetDimension(data.GetCellType(cell)) == 1 && ids->GetNumberOfIds() > 1) {
      links.push_back({ids->GetId(0), ids->GetId(1)});
      cellOfLink.push_back(cell);
    }
  }
  const auto agree = [&](Index first, Index second) {
    for (int i = 0; i < data.GetCellData()->GetNumberOfArrays(); ++i) {
      vtkAbstractArray& array = *data.GetCellData()->GetAbstractArray(i);
      if (array.GetNumberOfComponents() == 1 &&
          array.GetVariantValue(cellOfLink[first]) != array.GetVariantValue(cellOfLink[second]))
        return false;
    }
    return true;
  };
  for (PointChain& chain : chainsOf(links, agree))
    lines.push_back({std::move(chain.points), cellOfLink[chain.cell]});
  return lines;
}

/// A field for each component, from these tuples. The arrays by which VTK and the TIN keep their books give
/// none.
void addFieldsOf(vtkAbstractArray& array, const std::vector<vtkIdType>& tuples, VectorLayer& layer) {
  const std::string name = array.GetName() == nullptr ? "vtk" : array.GetName();
  if (startsWith(name, "vtk") || isOneOf(name, {breaklineTagName, breaklineEdgesName, cornerTagsName}))
    return;
  vtkDataArray* numbers = vtkDataArray::SafeDownCast(&array);
  const int width = array.GetNumberOfComponents();
  for (int c = 0; c < width; ++c) {
    VectorLayer::Field& field = layer.fields.emplace_back();
    field.name = width == 1 ? name : joinText(name, "_", c);
    field.isWhole = array.GetDataType() != VTK_DOUBLE && array.GetDataType() != VTK_FLOAT;
    if (numbers == nullptr) field.values = std::vector<std::string>();
    for (const vtkIdType tuple : tuples) {
      if (numbers == nullptr) {
        std::get<1>(field.values).push_back(array.GetVariantValue(tuple * width + c).ToString());
      } else {
        std::get<0>(field.values).push_back(numbers->GetComponent(tuple, c));
      }
    }
  }
}

bool isConstantAlong(const std::vector<PointChain>& chains, vtkAbstractArray& array) {
  const int width = array.GetNumberOfComponents();
  for (const PointChain& chain : chains) {
    for (size_t k = width; k < chain.points.size() * width; ++k) {
      const auto valueAt = [&](size_t place) {
        return array.GetVariantValue(chain.points[place] * width + k % width);
      };
      const vtkVariant first = valueAt(0);
      const vtkVariant own = valueAt(k / width);
      if (own != first && !(own.IsNumeric() && std::isnan(own.ToDouble()) && std::isnan(first.ToDouble())))
        return false;
    }
  }
  return true;
}

void addFields(vtkDataSet& data, const std::vector<PointChain>& chains, VectorLayer& layer, FilterRun& run) {
  std::vector<vtkIdType> points;
  std::vector<vtkIdType> cells;
  for (const PointChain& chain : chains) {
    points.push_back(chain.points[0]);
    cells.push_back(chain.cell);
  }
  if (vtkDataArray* levels = data.GetPointData()->GetArray("Isovalue");
      levels && isConstantAlong(chains, *levels)) {
    addFieldsOf(*levels, points, layer);
    layer.fields[0].name = "level";
    return;
  }
  for (int i = 0; i < data.GetPointData()->GetNumberOfArrays(); ++i) {
    vtkAbstractArray& array = *data.GetPointData()->GetAbstractArray(i);
    if (isConstantAlong(chains, array)) {
      addFieldsOf(array, points, layer);
    } else if (&array == data.GetPointData()->GetScalars() && array.GetName() != nullptr) {
      run.warn("The array ", excerpt(array.GetName()),
               " was left out: it varies along a line, and a GIS layer holds one value for each line. Save "
               "points to keep it.");
    }
  }
  for (int i = 0; layer.kind == VectorLayer::Kind::Lines && i < data.GetCellData()->GetNumberOfArrays(); ++i)
    addFieldsOf(*data.GetCellData()->GetAbstractArray(i), cells, layer);
}

}  // namespace

VectorLayer vectorLayerOf(vtkDataSet& data, VectorFormat format, FilterRun& run) {
  std::array<vtkIdType, 4> cellCounts{};
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell)
    ++cellCounts.at(vtkCellTypes::GetDimension(data.GetCellType(cell)));
  if (cellCounts[3] > 0)
    refuse("The input has 3D cells, which a map cannot hold. Slice it, or save it as .vtu.");
  VectorLayer layer;
  layer.system = run.georeference().system;
  std::vector<PointChain> chains;
  if (cellCounts[2] > 0) {
    layer.kind = VectorLayer::Kind::Rings;
    chains = ringsOf(data);
  } else if (cellCounts[1] > 0 || data.GetNumberOfPoints() == 0) {
    chains = linesOf(data);
  } else {
    layer.kind = VectorLayer::Kind::Points;
    for (vtkIdType point = 0; point < data.GetNumberOfPoints(); ++point) chains.push_back({{point}});
  }
  if (const vtkIdType lower = cellCounts[2] > 0   ? cellCounts[0] + cellCounts[1]
                              : cellCounts[1] > 0 ? cellCounts[0]
                                                  : 0)
    run.warn(lower,
             " points or lines were left out: a layer holds one kind of geometry. Save them to a file of "
             "their own.");
  const auto isNowhere = [&](const PointChain& chain) {
    return std::any_of(chain.points.begin(), chain.points.end(),
                       [&](vtkIdType point) { return !Point<3>(data.GetPoint(point)).allFinite(); });
  };
  const auto placed = std::remove_if(chains.begin(), chains.end(), isNowhere);
  if (placed != chains.end())
    run.warn(chains.end() - placed, " features were left out: a coordinate is NaN or infinite.");
  chains.erase(placed, chains.end());

  vtkDataArray* levels = format == VectorFormat::Dxf ? data.GetPointData()->GetArray("Isovalue") : nullptr;
  for (const PointChain& chain : chains) {
    VectorLayer::Shape& shape = layer.shapes.emplace_back(chain.points.size());
    for (size_t k = 0; k < shape.size(); ++k) {
      data.GetPoint(chain.points[k], shape[k].data());
      if (levels != nullptr) shape[k][2] = levels->GetComponent(chain.points[k], 0);
    }
  }
  if (layer.kind != VectorLayer::Kind::Rings && format != VectorFormat::Dxf)
    addFields(data, chains, layer, run);
  return layer;
}

}  // namespace simplex_splines
