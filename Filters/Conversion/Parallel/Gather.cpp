#include "Conversion/Parallel/Gather.h"

#include <vtkFieldData.h>

#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Parallel/Joining.h"
#include "Conversion/Parallel/Packing.h"
#include "Conversion/Parallel/Seams.h"

namespace simplex_splines {
namespace {

/// Every rank's piece on the first rank, and none on the others.
DataSets piecesOnFirstRank(vtkDataSet& own, Ranks& ranks) {
  if (ranks.count() == 1) return {&own};
  const Bytes outgoing = ranks.own() == 0 ? Bytes() : packed(own);
  const std::vector<Index> ends(ranks.count(), static_cast<Index>(outgoing.size() / packedRowSize));
  const std::vector<Index> endsOfPieces = ranks.endsOfReceived(ends);
  const Bytes received = ranks.exchanged(outgoing, ends, packedRowSize);
  if (ranks.own() != 0) return {};
  DataSets pieces{&own};
  for (int rank = 1; rank < ranks.count(); ++rank)
    pieces.emplace_back(unpacked(&received[endsOfPieces[rank - 1] * packedRowSize]));
  return pieces;
}

/// The sender's data set on every rank. The sender too gets the copy, since VTK cuts an image and an
/// unstructured grid into different simplices.
vtkSmartPointer<vtkDataSet> copyFrom(int sender, vtkDataSet& data, Ranks& ranks) {
  const bool isSender = ranks.own() == sender;
  Bytes bytes = isSender ? packed(data) : Bytes();
  bytes.resize(ranks.sum(bytes.size()));
  // A collective call holds several copies of its message, so a large one goes in parts.
  constexpr size_t partSize = size_t{1} << 26U;
  for (size_t first = 0; first < bytes.size(); first += partSize) {
    const char* start = &bytes[first];
    const Bytes part =
        ranks.joined(Bytes(start, start + (isSender ? std::min(partSize, bytes.size() - first) : 0)));
    std::copy(part.begin(), part.end(), &bytes[first]);
  }
  return unpacked(bytes.data());
}

}  // namespace

vtkSmartPointer<vtkDataSet> ownPartOf(vtkDataObject* input, Ranks& ranks) {
  const DataSets blocks = blocksOf(input);
  // Merging would turn one large image into an unstructured grid, and its points need no more than flags.
  return withForeignPointsFlagged(*(blocks.size() == 1 ? blocks[0] : merged(blocks)), ranks);
}

vtkSmartPointer<vtkDataSet> gatherOnFirstRank(vtkDataObject* input, Ranks& ranks) {
  if (input == nullptr) return nullptr;
  const DataSets blocks = blocksOf(input);
  return merged(piecesOnFirstRank(*(blocks.size() == 1 ? blocks[0] : merged(blocks)), ranks));
}

vtkSmartPointer<vtkDataSet> gatherOnAllRanks(vtkDataObject* input, Ranks& ranks) {
  vtkSmartPointer<vtkDataSet> whole = gatherOnFirstRank(input, ranks);
  return ranks.count() == 1 || input == nullptr ? whole : copyFrom(0, *whole, ranks);
}

vtkSmartPointer<vtkDataSet> wholeCarrierOnFirstRank(vtkDataObject* input, Ranks& ranks) {
  return appended(piecesOnFirstRank(*appended(blocksOf(input)), ranks));
}

vtkSmartPointer<vtkDataSet> ownPieceOfCarrier(vtkDataObject* input, Ranks& ranks) {
  vtkSmartPointer<vtkDataSet> own = appended(blocksOf(input));
  if (ranks.count() == 1) return own;
  const int sender = -ranks.maximum(own->GetNumberOfPoints() > 0 ? -ranks.own() : 1 - ranks.count());
  vtkNew<vtkUnstructuredGrid> common;
  addFieldArrays(*own->GetFieldData(), /*ofParts=*/false, *common->GetFieldData());

  vtkSmartPointer<vtkDataSet> piece = shallowCopyOf(*own);
  piece->GetFieldData()->ShallowCopy(copyFrom(sender, *common, ranks)->GetFieldData());
  addFieldArrays(*own->GetFieldData(), /*ofParts=*/true, *piece->GetFieldData());
  return piece;
}

}  // namespace simplex_splines
