#pragma once

// Lets a DMS spline jump at faults that its mesh does not follow, as extended finite elements do. A basis
// function gets one coefficient for each connected piece into which the faults cut its support. The spline is
// then as smooth as before everywhere but on the faults. A fault that ends within a support does not split
// it, so the throw dies out just short of the tip.

#include "Splines/Dms/DmsSpace.h"

namespace simplex_splines {

template <int Dim>
std::shared_ptr<const DmsSpace<Dim>> cutByFaults(const DmsSpace<Dim>& whole,
                                                 std::shared_ptr<const FaultSet<Dim>> faults,
                                                 const Progress& progress = {});

}  // namespace simplex_splines
