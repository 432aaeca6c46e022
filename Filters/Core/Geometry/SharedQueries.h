#pragma once

// Lets an algorithm that runs alike on all ranks ask about a field of which each rank holds only a region.
// Each query is answered by the rank whose region it lies in, and all ranks get all answers. So the algorithm
// takes the same course as in one process.

#include <optional>
#include "Geometry/Regions.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Where a query looks at the field.
template <int Dim>
struct QuerySite {
  static QuerySite along(const Point<Dim>& a, const Point<Dim>& b) {
    return {(a + b) / 2, (a - b).norm() / 2};
  }

  Point<Dim> centre;
  /// How far from the centre it needs the field's values. Bounds over a box around the centre need no reach.
  double reach = 0;
};

/// This base class stands for a field that every rank holds whole.
template <int Dim>
class SharedQueries {
 public:
  SharedQueries() = default;
  SharedQueries(const SharedQueries&) = delete;
  SharedQueries& operator=(const SharedQueries&) = delete;
  virtual ~SharedQueries() = default;

  /// The results of `answer(i)` for i from 0 to count - 1. They are sent as raw bytes.
  template <class SiteOf, class Answer>
  auto answers(Index count, Index grainSize, const Progress& progress, const SiteOf& siteOf,
               const Answer& answer) {
    std::vector<decltype(answer(0))> results;
    const auto answerEach = [&](Index queries, const auto& numberOf) {
      results.resize(queries);
      parallelRanges(queries, grainSize, progress, [&](Index begin, Index end) {
        for (Index i = begin; i < end; ++i) results[i] = answer(numberOf(i));
      });
    };
    if (!regions_) {
      answerEach(count, [](Index i) { return i; });
      return results;
    }
    std::vector<Index> own;
    double reach = 0;
    for (Index i = 0; i < count; ++i) {
      const QuerySite<Dim> site = siteOf(i);
      if (regions_->regionAt(site.centre) != ranks_->own()) continue;
      own.push_back(i);
      reach = std::max(reach, site.reach);
    }
    reachOut(ranks_->maximum(reach));
    answerEach(countOf(own), [&](Index i) { return own[i]; });
    const auto byRank = ranks_->joined(std::move(results));
    own = ranks_->joined(std::move(own));
    results.assign(count, {});
    for (Index i = 0; i < count; ++i) results[own[i]] = byRank[i];
    return results;
  }

  /// Absent if every rank holds the whole field.
  [[nodiscard]] const std::optional<Regions<Dim>>& regions() const { return regions_; }
  /// Those that share the field; otherwise this process alone.
  [[nodiscard]] Ranks& ranks() const { return *ranks_; }

 protected:
  void shareAmong(Ranks& ranks, Regions<Dim> regions) {
    ranks_ = &ranks;
    regions_ = std::move(regions);
  }
  /// Makes the field known this far beyond the rank's region.
  virtual void reachOut(double /*distance*/) {}

 private:
  Ranks* ranks_ = &Ranks::alone();
  std::optional<Regions<Dim>> regions_;
};

}  // namespace simplex_splines
