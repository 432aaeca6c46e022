#include "Conversion/Parallel/Seams.h"

#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/ArrayChoice.h"

namespace simplex_splines {
namespace {

std::uint64_t bitsOf(double number) {
  // The sum turns -0 into 0.
  number = std::isnan(number) ? notANumber : number + 0.0;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  return bits;
}

/// The bits of x, y and z, and a hash of the point's data.
using SeamKey = std::array<std::uint64_t, 4>;

class SeamKeys {
 public:
  explicit SeamKeys(vtkDataSet& data) : data_(data) {
    vtkPointData& arrays = *data.GetPointData();
    for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
      vtkDataArray* array = arrays.GetArray(i);
      // Each piece may have its own numbers and normals.
      if (isMeasured(array) && array != arrays.GetNormals() &&
          array->GetNumberOfTuples() == data.GetNumberOfPoints())
        arrays_.emplace_back(array, std::hash<std::string>()(array->GetName()));
    }
  }

  [[nodiscard]] SeamKey of(Index point) const {
    const Point<3> position(data_.GetPoint(point));
    SeamKey key{bitsOf(position.x()), bitsOf(position.y()), bitsOf(position.z()), 0};
    for (auto [array, hash] : arrays_) {
      for (int c = 0; c < array->GetNumberOfComponents(); ++c)
        hash = scramble(hash ^ bitsOf(array->GetComponent(point, c)));
      key[3] += hash;
    }
    return key;
  }

 private:
  vtkDataSet& data_;
  std::vector<std::pair<vtkDataArray*, std::uint64_t>> arrays_;
};

/// For each key the first that equals it, if that is in another piece, and otherwise the key's own place.
template <class PieceOf>
std::vector<Index> firstInAnotherPiece(const std::vector<SeamKey>& keys, const PieceOf& pieceOf) {
  std::vector<Index> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<Index> firsts = order;
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return keys[a] < keys[b]; });
  for (size_t i = 0, first = 0; i < order.size(); ++i) {
    if (keys[order[i]] != keys[order[first]]) first = i;
    if (pieceOf(order[i]) != pieceOf(order[first])) firsts[order[i]] = order[first];
  }
  return firsts;
}

/// The own points of the mesh that lie in the bounding box of another rank's.
std::vector<Index> pointsNearOtherRanks(vtkDataSet& piece, const GhostSurvey& ghosts, Ranks& ranks) {
  std::vector<Index> points;
  Box<3> bounds;
  for (Index point = 0; point < countOf(ghosts.isInMesh); ++point) {
    if (!ghosts.isInMesh[point] || ghosts.isGhostPoint[point]) continue;
    points.push_back(point);
    if (const Point<3> position(piece.GetPoint(point)); position.allFinite()) bounds.extend(position);
  }
  const Points<3> corners = ranks.joined(Points<3>{bounds.min(), bounds.max()});
  const auto isApart = [&](Index point) {
    const Point<3> position(piece.GetPoint(point));
    for (int rank = 0; rank < ranks.count(); ++rank) {
      if (rank != ranks.own() && Box<3>(corners[2 * rank], corners[2 * rank + 1]).contains(position))
        return false;
    }
    return true;
  };
  points.erase(std::remove_if(points.begin(), points.end(), isApart), points.end());
  return points;
}

/// Each key goes to the rank that its hash names, so that equal ones meet and no rank holds all.
std::vector<Index> pointsOfEarlierRanks(vtkDataSet& piece, const GhostSurvey& ghosts, Ranks& ranks) {
  const SeamKeys keys(piece);
  std::vector<std::vector<Index>> pointsFor(ranks.count());
  for (const Index point : pointsNearOtherRanks(piece, ghosts, ranks)) {
    const SeamKey key = keys.of(point);
    pointsFor[scramble(key[0] ^ scramble(key[1] ^ scramble(key[2]))) % ranks.count()].push_back(point);
  }
  std::vector<Index> sent;
  std::vector<Index> ends;
  for (const std::vector<Index>& points : pointsFor) {
    sent.insert(sent.end(), points.begin(), points.end());
    ends.push_back(countOf(sent));
  }
  std::vector<SeamKey> outgoing(sent.size());
  std::transform(sent.begin(), sent.end(), outgoing.begin(), [&](Index point) { return keys.of(point); });

  const std::vector<Index> senderEnds = ranks.endsOfReceived(ends);
  const std::vector<Index> firsts = firstInAnotherPiece(ranks.exchanged(outgoing, ends), [&](Index place) {
    return std::upper_bound(senderEnds.begin(), senderEnds.end(), place);
  });
  Flags isRepeat(firsts.size());
  for (Index place = 0; place < countOf(firsts); ++place)
    isRepeat[place] = static_cast<char>(firsts[place] != place);
  const Flags replies = ranks.exchanged(isRepeat, senderEnds);
  std::vector<Index> repeated;
  for (size_t i = 0; i < sent.size(); ++i) {
    if (replies[i]) repeated.push_back(sent[i]);
  }
  return repeated;
}

}  // namespace

std::vector<Index> seamRepresentatives(vtkDataSet& appended, const GhostSurvey& ghosts,
                                       const std::vector<Index>& firstPoints) {
  std::vector<Index> representatives(pointCountOf(appended));
  std::iota(representatives.begin(), representatives.end(), 0);
  if (firstPoints.size() < 2) return representatives;
  std::vector<Index> points;
  std::copy_if(representatives.begin(), representatives.end(), std::back_inserter(points),
               [&](Index point) { return ghosts.isInMesh[point]; });
  // A ghost gives way to its original, whichever piece has that.
  std::stable_partition(points.begin(), points.end(),
                        [&](Index point) { return !ghosts.isGhostPoint[point]; });
  const SeamKeys keyOf(appended);
  std::vector<SeamKey> keys(points.size());
  std::transform(points.begin(), points.end(), keys.begin(), [&](Index point) { return keyOf.of(point); });
  const std::vector<Index> firsts = firstInAnotherPiece(keys, [&](Index place) {
    return std::upper_bound(firstPoints.begin(), firstPoints.end(), points[place]);
  });
  for (size_t place = 0; place < points.size(); ++place)
    representatives[points[place]] = points[firsts[place]];
  return representatives;
}

vtkSmartPointer<vtkDataSet> withForeignPointsFlagged(vtkDataSet& piece, Ranks& ranks) {
  const bool mayHaveSeams =
      ranks.count() > 1 && ranks.sum(piece.GetNumberOfCells() > 0 && piece.GetMaxCellSize() > 1 ? 1 : 0) > 1;
  if (!mayHaveSeams && piece.GetCellGhostArray() == nullptr) return &piece;
  GhostSurvey ghosts(piece);
  if (mayHaveSeams) {
    for (const Index point : pointsOfEarlierRanks(piece, ghosts, ranks)) ghosts.isGhostPoint[point] = 1;
  }
  if (positionOf(ghosts.isGhostPoint, 1) == countOf(ghosts.isGhostPoint)) return &piece;
  vtkSmartPointer<vtkDataSet> flagged = shallowCopyOf(piece);
  auto& flags = addArray<vtkUnsignedCharArray>(
      *flagged->GetPointData(), vtkDataSetAttributes::GhostArrayName(), 1, piece.GetNumberOfPoints());
  vtkUnsignedCharArray* given = piece.GetPointGhostArray();
  for (Index point = 0; point < countOf(ghosts.isGhostPoint); ++point) {
    unsigned char flag = given == nullptr ? 0 : given->GetValue(point);
    if (flag == 0 && ghosts.isGhostPoint[point]) flag = vtkDataSetAttributes::DUPLICATEPOINT;
    flags.SetValue(point, flag);
  }
  return flagged;
}

}  // namespace simplex_splines
