#pragma once

// Tells the entities of a DXF drawing apart. Files of release 12 and older do not name an entity's class.

#include <ogrsf_frmts.h>

namespace simplex_splines {

/// Lettering has a position, but is no part of the ground.
bool isAnnotation(const OGRFeature& entity);

bool isDrawnFace(const OGRFeature& entity);

/// A symbol, which stands for the point at which it is inserted.
bool isInsertedBlock(const OGRFeature& entity);

/// The names of the layers that hold more than lettering.
std::vector<std::string> drawingLayersOf(OGRLayer& entities);

}  // namespace simplex_splines
