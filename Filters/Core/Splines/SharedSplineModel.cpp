#include "Splines/SharedSplineModel.h"
#include "Splines/Lattice/SharedDetail.h"
#include "Support/Groups.h"

namespace simplex_splines {
namespace {

/// All ranks together send about so many points at a time, since they might all go to one. Set by judgement:
/// they take some 50 MB.
constexpr double pointsInRound = 1 << 20;

/// One of the arrays of Samples, with its numbers for each component.
struct SampleArray {
  double* Samples::*member;
  int width;
};
constexpr std::array<SampleArray, 7> sampleArrays{{{&Samples::values, 1},
                                                   {&Samples::gradients, 3},
                                                   {&Samples::hessians, 9},
                                                   {&Samples::lower, 1},
                                                   {&Samples::upper, 1},
                                                   {&Samples::fieldErrors, 1},
                                                   {&Samples::standardErrors, 1}}};

/// Located points, in the order of the ranks that are to get them.
template <int Dim>
struct OutgoingPoints {
  Points<Dim> points;
  std::vector<Index> cells;
  std::vector<Index> numbers;  ///< among the caller's points
  std::vector<Index> ends;     ///< of each rank's points
};

template <int Dim>
class SharedSplineModel final : public SplineModel<Dim> {
 public:
  SharedSplineModel(const SplineModel<Dim>& own, const SharedDetail<Dim>& detail)
      : SplineModel<Dim>(own, detail.near()), regions_(*detail.regions()), ranks_(detail.ranks()) {}

  void evaluate(Index count, const Model::PositionSource& source, Outside outside, const Samples& samples,
                const Progress& progress) const override {
    // A rank without points has no arrays either, so it must learn which are wanted.
    std::vector<SampleArray> wanted;
    for (const SampleArray& array : sampleArrays) {
      if (ranks_.maximum(samples.*array.member == nullptr ? 0 : 1) > 0) wanted.push_back(array);
    }
    const auto rounds = static_cast<Index>(std::ceil(ranks_.sum(static_cast<double>(count)) / pointsInRound));
    for (Index round = 0; round < rounds; ++round) {
      progress.report(1.0 * round / rounds);
      // A round takes batches from all over, which spreads a grid's points evenly over the ranks.
      std::vector<Index> numbers;
      for (std::int64_t first = std::int64_t{round} * Model::batchSize; first < count;
           first += std::int64_t{rounds} * Model::batchSize) {
        for (auto i = first; i < std::min<std::int64_t>(first + Model::batchSize, count); ++i)
          numbers.push_back(static_cast<Index>(i));
      }
      evaluateAbroad(located(numbers, source, outside, samples.inside), wanted, samples);
    }
  }

 private:
  /// `numbers` must be whole batches.
  OutgoingPoints<Dim> located(const std::vector<Index>& numbers, const Model::PositionSource& source,
                              Outside outside, char* inside) const {
    Points<Dim> points(numbers.size());
    std::vector<Index> cells(numbers.size());
    std::vector<Index> destinations(numbers.size());
    parallelRanges(countOf(numbers), Model::batchSize, [&](Index begin, Index end) {
      std::vector<double> positions(size_t{3} * (end - begin));
      source(numbers[begin], numbers[begin] + end - begin, positions.data());
      this->locateBatch(positions.data(), end - begin, outside, &points[begin], &cells[begin],
                        inside == nullptr ? nullptr : inside + numbers[begin]);
      for (Index i = begin; i < end; ++i)
        destinations[i] = cells[i] == noIndex ? ranks_.own() : regions_.regionAt(points[i]);
    });
    const auto byRank = Groups<>::byKey(ranks_.count(), destinations);
    OutgoingPoints<Dim> outgoing;
    for (int rank = 0; rank < ranks_.count(); ++rank) {
      for (const Index i : byRank[rank]) {
        outgoing.points.push_back(points[i]);
        outgoing.cells.push_back(cells[i]);
        outgoing.numbers.push_back(numbers[i]);
      }
      outgoing.ends.push_back(countOf(outgoing.points));
    }
    return outgoing;
  }

  void evaluateAbroad(const OutgoingPoints<Dim>& outgoing, const std::vector<SampleArray>& wanted,
                      const Samples& samples) const {
    const Points<Dim> points = ranks_.exchanged(outgoing.points, outgoing.ends);
    const std::vector<Index> cells = ranks_.exchanged(outgoing.cells, outgoing.ends);
    const size_t components = this->componentCount();
    std::vector<std::vector<double>> results;
    Samples ofReceived;
    for (const SampleArray& array : wanted)
      ofReceived.*array.member = results.emplace_back(points.size() * components * array.width).data();
    parallelRanges(countOf(points), Model::batchSize, [&](Index begin, Index end) {
      this->sampleBatch({points.begin() + begin, points.begin() + end},
                        {cells.begin() + begin, cells.begin() + end}, ofReceived.from(begin, components));
    });

    const std::vector<Index> ends = ranks_.endsOfReceived(outgoing.ends);
    for (size_t k = 0; k < wanted.size(); ++k) {
      const size_t width = components * wanted[k].width;
      const std::vector<double> returned = ranks_.exchanged(results[k], ends, width);
      for (size_t i = 0; i < outgoing.numbers.size(); ++i)
        std::copy_n(&returned[i * width], width, samples.*wanted[k].member + outgoing.numbers[i] * width);
    }
  }

  Regions<Dim> regions_;
  Ranks& ranks_;
};

template <int Dim>
std::shared_ptr<const Model> sharedIfDetailed(Ranks& ranks, const Model& own) {
  const auto* spline = dynamic_cast<const SplineModel<Dim>*>(&own);
  if (spline == nullptr || spline->detail().empty() || ranks.count() == 1)
    return {std::shared_ptr<int>(), &own};
  return std::make_shared<SharedSplineModel<Dim>>(
      *spline, SharedDetail<Dim>(spline->detail(), boundsOf(spline->mesh().vertices), ranks));
}

}  // namespace

std::shared_ptr<const Model> sharedAmong(Ranks& ranks, const Model& own) {
  return own.dimension() == 2 ? sharedIfDetailed<2>(ranks, own) : sharedIfDetailed<3>(ranks, own);
}

}  // namespace simplex_splines
