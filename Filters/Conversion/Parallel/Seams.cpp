#include "Conversion/Parallel/Seams.h"

#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>
#include <tuple>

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

struct SeamKey {
  std::array<std::uint64_t, 3> position;  ///< the bits of x, y and z
  std::uint64_t data;                     ///< a hash of the point's data
  std::uint64_t isGhost;                  ///< as wide as the rest, so that no padding is sent
};

class SeamKeys {
 public:
  SeamKeys(vtkDataSet& data, const GhostSurvey& ghosts) : data_(data), ghosts_(ghosts) {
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
    SeamKey key{{bitsOf(position.x()), bitsOf(position.y()), bitsOf(position.z())},
                0,
                ghosts_.isGhostPoint[point] ? 1U : 0U};
    for (auto [array, hash] : arrays_) {
      for (int c = 0; c < array->GetNumberOfComponents(); ++c)
        hash = scramble(hash ^ bitsOf(array->GetComponent(point, c)));
      key.data += hash;
    }
    return key;
  }

 private:
  vtkDataSet& data_;
  const GhostSurvey& ghosts_;
  std::vector<std::pair<vtkDataArray*, std::uint64_t>> arrays_;
};

/// Matches keys by their places in the list. A ghost gives way to any original at its position. If there is
/// none, as when Ghost Cells Generator has flagged a point on every rank, the first ghost counts.
template <class PieceOf>
Seams matched(const std::vector<SeamKey>& keys, const PieceOf& pieceOf) {
  std::vector<Index> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  Seams seams{order, Flags(keys.size())};
  const auto sortKey = [&](Index place) {
    return std::tie(keys[place].position, keys[place].data, keys[place].isGhost);
  };
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return sortKey(a) < sortKey(b); });
  for (auto begin = order.begin(), end = begin; begin != order.end(); begin = end) {
    end = std::find_if(begin, order.end(),
                       [&](Index place) { return keys[place].position != keys[*begin].position; });
    const bool hasOriginal = std::any_of(begin, end, [&](Index place) { return keys[place].isGhost == 0; });
    Index first = *begin;
    std::for_each(begin, end, [&](Index place) {
      if (keys[place].data != keys[first].data) first = place;
      const bool isRepeat = pieceOf(place) != pieceOf(first);
      if (isRepeat) seams.representatives[place] = first;
      seams.isCopy[place] = static_cast<char>(isRepeat || (keys[place].isGhost != 0 && hasOriginal));
    });
  }
  return seams;
}

/// The points of the mesh that lie in the bounding box of another rank's, its ghosts included.
std::vector<Index> pointsNearOtherRanks(vtkDataSet& piece, const GhostSurvey& ghosts, Ranks& ranks) {
  std::vector<Index> points;
  Box<3> bounds;
  for (Index point = 0; point < countOf(ghosts.mayLieOnSeam); ++point) {
    if (ghosts.mayLieOnSeam[point]) points.push_back(point);
    const Point<3> position(piece.GetPoint(point));
    if ((ghosts.mayLieOnSeam[point] || ghosts.isGhostPoint[point]) && position.allFinite())
      bounds.extend(position);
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

/// Leaves each point on a seam to one rank, and makes it a ghost on the others. Each key goes to the rank
/// that its position names, so that equal ones meet and no rank holds all.
void shareOutSeams(vtkDataSet& piece, GhostSurvey& ghosts, Ranks& ranks) {
  const SeamKeys keys(piece, ghosts);
  std::vector<std::vector<Index>> pointsFor(ranks.count());
  for (const Index point : pointsNearOtherRanks(piece, ghosts, ranks)) {
    const auto [x, y, z] = keys.of(point).position;
    pointsFor[scramble(x ^ scramble(y ^ scramble(z))) % ranks.count()].push_back(point);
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
  const Seams seams = matched(ranks.exchanged(outgoing, ends), [&](Index place) {
    return std::upper_bound(senderEnds.begin(), senderEnds.end(), place);
  });
  const Flags isCopy = ranks.exchanged(seams.isCopy, senderEnds);
  for (size_t i = 0; i < sent.size(); ++i) ghosts.isGhostPoint[sent[i]] = isCopy[i];
}

}  // namespace

Seams seamsOf(vtkDataSet& appended, const GhostSurvey& ghosts, const std::vector<Index>& firstPoints) {
  Seams seams{std::vector<Index>(pointCountOf(appended)), ghosts.isGhostPoint};
  std::iota(seams.representatives.begin(), seams.representatives.end(), 0);
  if (firstPoints.size() < 2) return seams;
  std::vector<Index> points;
  std::copy_if(seams.representatives.begin(), seams.representatives.end(), std::back_inserter(points),
               [&](Index point) { return ghosts.mayLieOnSeam[point]; });
  const SeamKeys keyOf(appended, ghosts);
  std::vector<SeamKey> keys(points.size());
  std::transform(points.begin(), points.end(), keys.begin(), [&](Index point) { return keyOf.of(point); });
  const Seams ofPlaces = matched(keys, [&](Index place) {
    return std::upper_bound(firstPoints.begin(), firstPoints.end(), points[place]);
  });
  for (size_t place = 0; place < points.size(); ++place) {
    seams.representatives[points[place]] = points[ofPlaces.representatives[place]];
    seams.isCopy[points[place]] = ofPlaces.isCopy[place];
  }
  return seams;
}

vtkSmartPointer<vtkDataSet> withForeignPointsFlagged(vtkDataSet& piece, Ranks& ranks) {
  const bool mayHaveSeams =
      ranks.count() > 1 && ranks.sum(piece.GetNumberOfCells() > 0 && piece.GetMaxCellSize() > 1 ? 1 : 0) > 1;
  if (!mayHaveSeams && piece.GetCellGhostArray() == nullptr) return &piece;
  GhostSurvey ghosts(piece);
  if (mayHaveSeams) shareOutSeams(piece, ghosts, ranks);
  vtkUnsignedCharArray* given = piece.GetPointGhostArray();
  if (given == nullptr && positionOf(ghosts.isGhostPoint, 1) == countOf(ghosts.isGhostPoint)) return &piece;
  vtkSmartPointer<vtkDataSet> flagged = shallowCopyOf(piece);
  auto& flags = addArray<vtkUnsignedCharArray>(
      *flagged->GetPointData(), vtkDataSetAttributes::GhostArrayName(), 1, piece.GetNumberOfPoints());
  for (Index point = 0; point < countOf(ghosts.isGhostPoint); ++point) {
    unsigned char flag = given == nullptr ? 0 : given->GetValue(point);
    if (flag == 0) flag = vtkDataSetAttributes::DUPLICATEPOINT;
    flags.SetValue(point, ghosts.isGhostPoint[point] ? flag : 0);
  }
  return flagged;
}

}  // namespace simplex_splines
