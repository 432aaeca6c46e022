#include "Splines/Dms/CutRecord.h"

#include "Model/RecordGeometry.h"

namespace simplex_splines {
namespace {

constexpr Index formatWithCuts = 6;

/// An entry that would be empty is left out.
template <class Number>
void writeIfAny(ModelRecord& record, const std::string& name, Index width, std::vector<Number> numbers) {
  if (!numbers.empty()) record.entries[name] = {width, std::move(numbers)};
}

/// Numbers from 0 up to but excluding `count`.
std::vector<Index> readIndices(const ModelRecord& record, const std::string& name, Index width, Index count) {
  if (record.entries.count(name) == 0) return {};
  const std::vector<Index>& ids = record.table<Index>(name, width);
  if (std::any_of(ids.begin(), ids.end(), [&](Index id) { return id < 0 || id >= count; }))
    ModelRecord::damaged(name, " names something that does not exist");
  return ids;
}

template <int Dim>
Points<Dim> readPointsIfAny(const ModelRecord& record, const std::string& name, size_t count) {
  Points<Dim> points = count == 0 ? Points<Dim>() : readPoints<Dim>(record, name);
  if (points.size() != count) ModelRecord::damaged(name, " has the wrong length");
  return points;
}

template <int Dim>
void writeFaults(const FaultSet<Dim>& faults, ModelRecord& record) {
  writePoints(record, "FaultVertices", faults.mesh().vertices);
  std::vector<Index> ids;
  for (const Facet<Dim>& facet : faults.mesh().facets) ids.insert(ids.end(), facet.begin(), facet.end());
  writeIfAny(record, "FaultFacets", Dim, std::move(ids));
  if (faults.seals().empty()) return;
  Points<Dim> ends;
  Points<1> radii;
  for (const Seal<Dim>& seal : faults.seals()) {
    ends.insert(ends.end(), seal.axis.begin(), seal.axis.end());
    radii.emplace_back(seal.radius);
  }
  writePoints(record, "SealEnds", ends);
  writePoints(record, "SealRadii", radii);
}

template <int Dim>
std::shared_ptr<const FaultSet<Dim>> readFaults(const ModelRecord& record) {
  FaultMesh<Dim> mesh{readPoints<Dim>(record, "FaultVertices"), {}};
  const std::vector<Index> ids = readIndices(record, "FaultFacets", Dim, countOf(mesh.vertices));
  if (ids.empty()) ModelRecord::damaged("FaultFacets is missing");
  for (auto first = ids.begin(); first != ids.end(); first += Dim)
    std::copy_n(first, Dim, mesh.facets.emplace_back().begin());

  const Points<1> radii =
      record.entries.count("SealRadii") == 0 ? Points<1>() : readPoints<1>(record, "SealRadii", 1);
  const Points<Dim> ends = readPointsIfAny<Dim>(record, "SealEnds", 2 * radii.size());
  std::vector<Seal<Dim>> seals(radii.size());
  for (size_t i = 0; i < seals.size(); ++i) seals[i] = {{ends[2 * i], ends[2 * i + 1]}, radii[i][0]};
  return std::make_shared<FaultSet<Dim>>(std::move(mesh), std::move(seals));
}

}  // namespace

template <int Dim>
void writeCuts(const CutCells<Dim>& cuts, const CoefficientCopies& copies, ModelRecord& record) {
  record.formatVersion = std::max(record.formatVersion, formatWithCuts);
  writeFaults(*cuts.faults, record);
  writeIfAny(record, "CopiedCells", 1, cuts.originalsOfAdded);
  writeIfAny(record, "CopiedCoefficients", 1, copies.originalsOfAdded);

  Points<Dim> places;
  std::vector<Index> owners;
  for (Index cell = 0; cell < cuts.originalCount(); ++cell) {
    for (const auto& [place, copy] : cuts.witnesses[cell]) {
      places.push_back(place);
      owners.push_back(copy);
    }
  }
  if (!places.empty()) writePoints(record, "Witnesses", places);
  writeIfAny(record, "WitnessCells", 1, std::move(owners));

  std::vector<Index> masked;
  std::vector<Index> cells;
  std::vector<Index> added;
  for (Index copy = 0; copy < countOf(cuts.isMasked); ++copy) {
    if (cuts.isMasked[copy]) masked.push_back(copy);
    added.insert(added.end(), copies.addedIn[copy].begin(), copies.addedIn[copy].end());
    cells.resize(added.size(), copy);
  }
  writeIfAny(record, "MaskedCells", 1, std::move(masked));
  writeIfAny(record, "CopyUses", 1, std::move(added));
  writeIfAny(record, "CopyUseCells", 1, std::move(cells));
}

template <int Dim>
std::shared_ptr<const DmsSpace<Dim>> readCuts(const ModelRecord& record,
                                              std::shared_ptr<const DmsSpace<Dim>> whole) {
  if (record.entries.count("FaultVertices") == 0) return whole;
  const Index cellCount = whole->mesh().cellCount();
  const auto cuts = std::make_shared<CutCells<Dim>>();
  cuts->faults = readFaults<Dim>(record);
  cuts->originalsOfAdded = readIndices(record, "CopiedCells", 1, cellCount);
  const Index copyCount = cellCount + countOf(cuts->originalsOfAdded);
  cuts->isMasked.resize(copyCount);
  for (const Index copy : readIndices(record, "MaskedCells", 1, copyCount)) cuts->isMasked[copy] = 1;

  const std::vector<Index> owners = readIndices(record, "WitnessCells", 1, copyCount);
  const Points<Dim> places = readPointsIfAny<Dim>(record, "Witnesses", owners.size());
  cuts->witnesses = Groups<Witness<Dim>>(cellCount, [&](const auto& add) {
    for (size_t i = 0; i < owners.size(); ++i)
      add(owners[i] < cellCount ? owners[i] : cuts->originalsOfAdded[owners[i] - cellCount],
          {places[i], owners[i]});
  });

  cuts->findNearbyFaults(whole->mesh());

  const Index functionCount = whole->coefficientCount();
  CoefficientCopies copies{readIndices(record, "CopiedCoefficients", 1, functionCount), {}};
  const std::vector<Index> added =
      readIndices(record, "CopyUses", 1, functionCount + countOf(copies.originalsOfAdded));
  const std::vector<Index> cells = readIndices(record, "CopyUseCells", 1, copyCount);
  if (cells.size() != added.size() ||
      std::any_of(added.begin(), added.end(), [&](Index id) { return id < functionCount; }))
    ModelRecord::damaged("CopyUses does not match CopyUseCells and CopiedCoefficients");
  copies.addedIn = Groups<>(copyCount, [&](const auto& add) {
    for (size_t i = 0; i < added.size(); ++i) add(cells[i], added[i]);
  });
  return std::make_shared<DmsSpace<Dim>>(*whole, cuts, std::move(copies));
}

template void writeCuts(const CutCells<2>&, const CoefficientCopies&, ModelRecord&);
template void writeCuts(const CutCells<3>&, const CoefficientCopies&, ModelRecord&);
template std::shared_ptr<const DmsSpace<2>> readCuts(const ModelRecord&, std::shared_ptr<const DmsSpace<2>>);
template std::shared_ptr<const DmsSpace<3>> readCuts(const ModelRecord&, std::shared_ptr<const DmsSpace<3>>);

}  // namespace simplex_splines
