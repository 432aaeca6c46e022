#pragma once

// Tells the entities of a DXF drawing apart. Files of release 12 and older do not name an entity's class.

#include <ogrsf_frmts.h>

#include <filesystem>

namespace simplex_splines {

/// Lettering has a position, but is no part of the ground.
bool isAnnotation(const OGRFeature& entity);

bool isDrawnFace(const OGRFeature& entity);

/// A 3DFACE may leave out its fourth corner, which GDAL then puts at the origin. This removes such a corner
/// from a face that is far from there, and returns whether it did.
bool dropAbsentCorner(OGRFeature& face);

/// A symbol, which stands for the point at which it is inserted.
bool isInsertedBlock(const OGRFeature& entity);

/// The names of the layers that hold more than lettering.
std::vector<std::string> drawingLayersOf(OGRLayer& entities);

/// GDAL takes a drawing's text to be in a code page, but AutoCAD has written UTF-8 since 2007.
bool isDrawingInUtf8(const std::filesystem::path& path);

/// The number of polygon meshes and MESH entities in the file, which GDAL passes over without a word.
size_t unreadMeshesIn(const std::filesystem::path& path);

}  // namespace simplex_splines
