#pragma once

// Local kriging for a set that is too large for one tree of clusters, or for one rank. Space is cut into
// tiles of equally many rows. Each is worked on by one thread of one rank, with its own rows, those just
// around it, and beyond them a thinned sample of all. The result does not depend on the number of ranks.

#include "Errors/HeldOutRows.h"
#include "Fitting/System/Observations.h"
#include "Geometry/Regions.h"

namespace simplex_splines {

/// Rows with the fold of each.
template <int Dim>
struct FoldedSurvey {
  Survey<Dim> survey;
  std::vector<GroupFold> folds;
};

template <int Dim>
class Tiles {
 public:
  /// `rows` are this rank's, with their folds. `sample` is the same on all ranks. All must outlive this.
  Tiles(const Observations<Dim>& rows, const Survey<Dim>& sample, const std::vector<GroupFold>& foldsOfSample,
        const Box<Dim>& bounds, Ranks& ranks);

  [[nodiscard]] const Regions<Dim>& regions() const { return regions_; }
  [[nodiscard]] Index count() const { return count_; }

  /// The sample, but with all rows in a few dozen small patches, so that it shows the field at every scale.
  /// The rows in the middle of the patches are its typical ones.
  [[nodiscard]] FoldedSurvey<Dim> sampleWithPatches() const;

  /// Gets a tile's number and its survey, which begins with so many rows of its own. Returns a row of results
  /// for each of those.
  using Work = std::function<Eigen::MatrixXd(Index tile, const FoldedSurvey<Dim>&, Index ownCount)>;
  /// Returns those results for this rank's rows.
  [[nodiscard]] Eigen::MatrixXd forEach(Index resultWidth, const Work& work, const Progress& progress) const;

 private:
  /// For each tile, a list of this rank's rows in it, and then one of those that other tiles lend it.
  [[nodiscard]] Groups<> rowsOfTiles() const;
  /// A row as numbers: its position, weight, fold and values.
  [[nodiscard]] Index packedWidth() const { return Dim + 2 + static_cast<Index>(rows_.values.cols()); }
  void pack(Index row, double* numbers) const;
  /// Of packed rows, and then of the rows of the sample that pass the test.
  template <class Test>
  [[nodiscard]] FoldedSurvey<Dim> surveyOf(const std::vector<const double*>& packed,
                                           const Test& isTaken) const;
  void workOnTile(Index tile, const std::vector<double>& received, Span<Index> own, Span<Index> lent,
                  const Work& work, Eigen::Ref<Eigen::MatrixXd> results) const;

  const Observations<Dim>& rows_;
  const Survey<Dim>& sample_;
  const std::vector<GroupFold>& foldsOfSample_;
  Ranks& ranks_;
  double rowCount_;
  Points<Dim> positions_;  ///< a random sample of those of all ranks
  Index count_;
  Regions<Dim> regions_;
  std::vector<double> margins_;  ///< how far each tile lends its rows to others
};

}  // namespace simplex_splines
