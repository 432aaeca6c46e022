#pragma once

// The mesh from which the contouring of a model starts.

#include "Model/DomainModel.h"

namespace simplex_splines {

/// The domain, cut open along the faults and with edges along the creases, so that the field is smooth in
/// each cell. A rough field needs well-shaped cells too: the halves of a sliver are slivers, and far too
/// many.
std::shared_ptr<const Domain<2>> contouringDomain(const DomainModel<2>& model, bool isRough,
                                                  const Progress& progress);

/// A domain in 3D has vertices within, and stays whole at faults; see FaultEdges.h.
inline std::shared_ptr<const Domain<3>> contouringDomain(const DomainModel<3>& model, bool, const Progress&) {
  return model.sharedDomain();
}

}  // namespace simplex_splines
