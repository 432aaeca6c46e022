#include "Errors/Tiles.h"

#include "Geometry/PositionSample.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// A tile's tree then takes a few megabytes, and a tile has about 30 sampled positions or more.
template <int Dim>
constexpr double rowsInTile = Dim == 2 ? 16'000 : 32'000;
constexpr double fewestSampledPositions = 50'000;
constexpr double sampledPositionsPerTile = 30;
/// A tile's rows are lent this many of its mean spacings beyond it, and the sample adds those within this
/// share of its longest side.
template <int Dim>
constexpr double marginInSpacings = Dim == 2 ? 3 : 1.5;
constexpr double contextInSides = 0.5;
/// Each rank gets so many tiles at a time, which bounds the rows that are on their way.
constexpr Index tilesInRound = 8;
constexpr Index listsInRound = 2 * tilesInRound;
constexpr Index rowsToLookAhead = 16;

/// So many patches of so many rows. This share of a patch's width is its middle.
constexpr double patchCount = 64;
template <int Dim>
constexpr double rowsInPatch = Dim == 2 ? 400 : 1000;
constexpr double middleOfPatch = 0.7;

template <int Dim>
Box<Dim> widened(const Box<Dim>& box, double margin) {
  return {Point<Dim>(box.min().array() - margin), Point<Dim>(box.max().array() + margin)};
}

template <int Dim>
Points<Dim> randomPositions(const Points<Dim>& points, double rowCount, Ranks& ranks) {
  const double share = std::max(fewestSampledPositions / rowCount, sampledPositionsPerTile / rowsInTile<Dim>);
  Points<Dim> all = ranks.joined(points, rowsSampledByPosition(points, share));
  std::sort(all.begin(), all.end(), isBeforeByAxes<Dim>);
  return all;
}

/// The cube around a place that holds so many of the positions besides it.
template <int Dim>
Box<Dim> cubeHolding(double count, const Point<Dim>& place, const Points<Dim>& positions) {
  std::vector<double> distances(positions.size());
  std::transform(positions.begin(), positions.end(), distances.begin(),
                 [&](const Point<Dim>& p) { return (p - place).cwiseAbs().maxCoeff(); });
  const double rank = std::ceil(count);
  const double halfWidth = quantileOf(std::move(distances), std::min(1.0, (rank + 1) / countOf(positions)));
  return widened(Box<Dim>(place), halfWidth * std::pow(count / rank, 1.0 / Dim));
}

}  // namespace

template <int Dim>
Tiles<Dim>::Tiles(const Observations<Dim>& rows, const Survey<Dim>& sample,
                  const std::vector<GroupFold>& foldsOfSample, const Box<Dim>& bounds, Ranks& ranks)
    : rows_(rows),
      sample_(sample),
      foldsOfSample_(foldsOfSample),
      ranks_(ranks),
      rowCount_(ranks.sum<double>(rows.count())),
      positions_(randomPositions(rows.points, rowCount_, ranks)),
      count_(static_cast<Index>(rowCount_ / rowsInTile<Dim>) + 1),
      regions_(bounds, positions_, count_) {
  std::vector<Box<Dim>> occupied(count_);
  for (const Point<Dim>& p : positions_) occupied[regions_.regionAt(p)].extend(p);
  for (const Box<Dim>& box : occupied)
    margins_.push_back(
        box.isEmpty() ? 0 : marginInSpacings<Dim> * std::pow(box.volume() / rowsInTile<Dim>, 1.0 / Dim));
}

template <int Dim>
void Tiles<Dim>::pack(Index row, double* numbers) const {
  numbers = std::copy_n(rows_.points[row].data(), Dim, numbers);
  *numbers++ = rows_.weights[row];
  *numbers++ = rows_.groupFolds.empty() ? 0 : rows_.groupFolds[row];
  for (const double value : rows_.values.row(row)) *numbers++ = value;
}

template <int Dim>
template <class Test>
FoldedSurvey<Dim> Tiles<Dim>::surveyOf(const std::vector<const double*>& packed, const Test& isTaken) const {
  std::vector<Index> sampled;
  for (Index row = 0; row < sample_.count(); ++row) {
    if (isTaken(row)) sampled.push_back(row);
  }
  const Eigen::Index components = sample_.values.cols();
  FoldedSurvey<Dim> result{{{},
                            Eigen::MatrixXd(packed.size() + sampled.size(), components),
                            {},
                            sample_.barriers,
                            sample_.gaps,
                            sample_.siteSize},
                           {}};
  const auto add = [&](const Point<Dim>& place, double weight, GroupFold fold, const auto& values) {
    result.survey.values.row(result.survey.count()) = values;
    result.survey.points.push_back(place);
    result.survey.weights.push_back(weight);
    result.folds.push_back(fold);
  };
  for (const double* numbers : packed) {
    add(Point<Dim>(numbers), numbers[Dim], static_cast<GroupFold>(numbers[Dim + 1]),
        Eigen::RowVectorXd::Map(numbers + Dim + 2, components));
  }
  for (const Index row : sampled)
    add(sample_.points[row], sample_.weights[row], foldsOfSample_[row], sample_.values.row(row));
  return result;
}

template <int Dim>
FoldedSurvey<Dim> Tiles<Dim>::sampleWithPatches() const {
  // The positions of a survey that was measured at a few places only may all have missed the sample.
  const Points<Dim>& positions = positions_.empty() ? sample_.points : positions_;
  const Points<Dim> centres = someOf(positions, patchCount);
  std::vector<Box<Dim>> patches(centres.size());
  parallelEach(
      countOf(centres),
      [&](Index i) {
        patches[i] = cubeHolding(rowsInPatch<Dim> * countOf(positions) / rowCount_, centres[i], positions);
      },
      1);
  // Most rows lie in none, which a list for each strip of x tells at once.
  constexpr Index stripCount = 256;
  const Box<Dim> bounds = boundsOf(positions);
  const auto stripOf = [&](const Point<Dim>& p) {
    const double position = stripCount * (p.x() - bounds.min().x()) / bounds.sizes().x();
    return position > 0 ? static_cast<Index>(std::min(position, stripCount - 1.0)) : 0;
  };
  const Groups<> patchesIn(stripCount, [&](const auto& add) {
    for (Index i = 0; i < countOf(patches); ++i) {
      for (Index strip = stripOf(patches[i].min()); strip <= stripOf(patches[i].max()); ++strip)
        add(strip, i);
    }
  });
  const auto isInPatch = [&](const Point<Dim>& p, double share) {
    const Span<Index> near = patchesIn[stripOf(p)];
    return std::any_of(near.begin(), near.end(), [&](Index i) {
      return (p - centres[i]).cwiseAbs().maxCoeff() <= share * patches[i].sizes()[0] / 2;
    });
  };
  Flags isTaken(rows_.count());
  constexpr Index grainSize = 8192;
  parallelEach(
      rows_.count(), [&](Index row) { isTaken[row] = static_cast<char>(isInPatch(rows_.points[row], 1)); },
      grainSize);
  const size_t width = packedWidth();
  std::vector<double> numbers;
  for (Index row = 0; row < rows_.count(); ++row) {
    if (!isTaken[row]) continue;
    numbers.resize(numbers.size() + width);
    pack(row, &numbers[numbers.size() - width]);
  }
  numbers = ranks_.joined(std::move(numbers));
  std::vector<const double*> packed;
  for (size_t first = 0; first < numbers.size(); first += width) packed.push_back(&numbers[first]);
  std::sort(packed.begin(), packed.end(), [&](const double* a, const double* b) {
    return std::lexicographical_compare(a, a + width, b, b + width);
  });
  FoldedSurvey<Dim> patched = surveyOf(packed, [&](Index row) {
    return foldsOfSample_[row] == neverHeldOut || !isInPatch(sample_.points[row], 1);
  });
  for (Index row = 0; row < countOf(packed); ++row) {
    if (isInPatch(Point<Dim>(packed[row]), middleOfPatch)) patched.survey.typicalRows.push_back(row);
  }
  return patched;
}

template <int Dim>
Groups<> Tiles<Dim>::rowsOfTiles() const {
  constexpr Index grainSize = 1 << 16;
  std::vector<std::vector<std::array<Index, 2>>> ranges(rows_.count() / grainSize + 1);
  parallelRanges(rows_.count(), grainSize, [&](Index begin, Index end) {
    auto& pairs = ranges[begin / grainSize];
    const std::vector<int> tiles = regions_.regionsAt({&rows_.points[begin], &rows_.points[end - 1] + 1});
    for (Index row = begin; row < end; ++row) {
      const Index own = tiles[row - begin];
      const Box<Dim> reach = widened(Box<Dim>(rows_.points[row]), margins_[own]);
      pairs.push_back({2 * own, row});
      if (regions_.boxOf(own).contains(reach)) continue;
      regions_.forEachMeeting(reach, [&](Index tile) {
        if (tile != own) pairs.push_back({2 * tile + 1, row});
      });
    }
  });
  return {2 * count_, [&](const auto& add) {
            for (const auto& pairs : ranges) {
              for (const auto [list, row] : pairs) add(list, row);
            }
          }};
}

/// The results have a column for each row that was received.
template <int Dim>
void Tiles<Dim>::workOnTile(Index tile, const std::vector<double>& received, Span<Index> own,
                            Span<Index> lent, const Work& work, Eigen::Ref<Eigen::MatrixXd> results) const {
  const auto numbersOf = [&](Index row) { return &received[size_t{1} * row * packedWidth()]; };
  std::vector<Index> order(own.begin(), own.end());
  order.insert(order.end(), lent.begin(), lent.end());
  std::vector<const double*> packed(order.size());
  std::transform(order.begin(), order.end(), packed.begin(), numbersOf);

  const Box<Dim>& box = regions_.boxOf(tile);
  const Box<Dim> context = widened(box, contextInSides * box.sizes().maxCoeff());
  const auto isContext = [&](Index row) {
    const Point<Dim>& p = sample_.points[row];
    if (!context.contains(p)) return false;
    return foldsOfSample_[row] == neverHeldOut || !widened(box, margins_[regions_.regionAt(p)]).contains(p);
  };
  const Eigen::MatrixXd found = work(tile, surveyOf(packed, isContext), own.size());
  for (Index i = 0; i < own.size(); ++i) results.col(order[i]) = found.row(i);
}

template <int Dim>
Eigen::MatrixXd Tiles<Dim>::forEach(Index resultWidth, const Work& work, const Progress& progress) const {
  const Groups<> rowsOf = rowsOfTiles();
  const size_t width = packedWidth();
  Eigen::MatrixXd results = Eigen::MatrixXd::Constant(rows_.count(), resultWidth, notANumber);
  for (Index first = 0; first < count_; first += tilesInRound * ranks_.count()) {
    progress.report(1.0 * first / count_);
    std::vector<Index> sent;
    std::vector<Index> listsOfSent;
    std::vector<Index> ends;
    for (Index k = 0; k < listsInRound * ranks_.count(); ++k) {
      if (const Index list = 2 * first + k; list < rowsOf.size())
        sent.insert(sent.end(), rowsOf[list].begin(), rowsOf[list].end());
      listsOfSent.resize(sent.size(), k % listsInRound);
      if ((k + 1) % listsInRound == 0) ends.push_back(countOf(sent));
    }
    std::vector<double> numbers(sent.size() * width);
    constexpr Index grainSize = 8192;
    const auto packOne = [&](Index i) {
      // A tile's rows lie far apart in memory, so they are asked for early.
      const Index later = sent[std::min(i + rowsToLookAhead, countOf(sent) - 1)];
      for (const double* part : {rows_.points[later].data(), &rows_.weights[later], &rows_.values(later, 0)})
        __builtin_prefetch(part);
      pack(sent[i], &numbers[i * width]);
    };
    parallelEach(countOf(sent), packOne, grainSize);
    if (ranks_.count() > 1) numbers = ranks_.exchanged(numbers, ends, width);
    const auto received = Groups<>::byKey(listsInRound, ranks_.exchanged(listsOfSent, ends));

    // A row that was only lent to a tile gets NaN from it.
    std::vector<double> replies(numbers.size() / width * resultWidth, notANumber);
    Eigen::Map<Eigen::MatrixXd> columns(replies.data(), resultWidth, countOf(replies) / resultWidth);
    const Index firstOwn = first + ranks_.own() * tilesInRound;
    parallelEach(
        std::clamp(count_ - firstOwn, 0, tilesInRound),
        [&](Index k) {
          workOnTile(firstOwn + k, numbers, received[2 * k], received[2 * k + 1], work, columns);
        },
        1);
    if (ranks_.count() > 1) replies = ranks_.exchanged(replies, ranks_.endsOfReceived(ends), resultWidth);
    parallelEach(
        countOf(sent),
        [&](Index i) {
          const double* reply = &replies[size_t{1} * i * resultWidth];
          if (!std::isnan(*reply)) results.row(sent[i]) = Eigen::RowVectorXd::Map(reply, resultWidth);
        },
        grainSize);
  }
  return results;
}

template class Tiles<2>;
template class Tiles<3>;

}  // namespace simplex_splines
