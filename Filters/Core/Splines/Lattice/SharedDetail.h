#pragma once

// Under MPI each block of the detail is owned by one rank, and any rank may own any block. To evaluate the
// detail somewhere, a rank first fetches the blocks that act there.

#include "Geometry/SharedQueries.h"
#include "Splines/Lattice/Detail.h"

namespace simplex_splines {

/// A level that equals the whole one within this rank's boxes. `own` has the blocks that this rank owns.
template <int Dim>
std::shared_ptr<const LatticeSpline<Dim>> fetchLevel(const std::shared_ptr<const LatticeSpline<Dim>>& own,
                                                     const std::vector<Box<Dim>>& boxes, Ranks& ranks);

/// Gives each rank a region with an equal share of the blocks, and the detail in and around it.
template <int Dim>
class SharedDetail final : public SharedQueries<Dim> {
 public:
  /// `bounds` must hold the domain.
  SharedDetail(Detail<Dim> own, const Box<Dim>& bounds, Ranks& ranks);

  [[nodiscard]] const Detail<Dim>& own() const { return own_; }
  /// Its levels stay the same objects when queries make them reach farther.
  [[nodiscard]] const Detail<Dim>& near() const { return near_; }

 private:
  void reachOut(double distance) override;

  struct Fetched {
    std::shared_ptr<const LatticeSpline<Dim>> own;
    std::shared_ptr<LatticeSpline<Dim>> near;
    double reach = -1;
  };
  std::vector<Fetched> levels_;
  Detail<Dim> own_;
  Detail<Dim> near_;
};

}  // namespace simplex_splines
