#include "Formats/Surfaces/SurfaceSurvey.h"
#include "Fuzz/TextChecks.h"

namespace simplex_splines {
namespace {

SurfaceRequest surfaceRequestFrom(unsigned char bits) {
  SurfaceRequest request{(bits & 1) != 0 ? SurfaceFormat::TSurf : SurfaceFormat::Obj, "file", "", {}};
  if ((bits & 2) != 0) request.layer = "2";
  if ((bits & 4) != 0) request.options.geometry = SurveyGeometry::Points;
  if ((bits & 8) != 0) request.options.columns.z = "4";
  if ((bits & 16) != 0) request.options.noDataValues = {0};
  return request;
}

void ensureSound(const SurfaceSurvey& surfaces) {
  ensureSoundSurvey(surfaces.vertices);
  for (const std::string& name : surfaces.names) ensureUtf8(name);
  for (const SurfaceCell& cell : surfaces.cells) {
    ensure(cell.corners.size() >= (cell.isFace ? 3 : 2), "a cell has enough corners");
    ensure(!surfaces.names.at(cell.surface).empty(), "a cell's surface has a name");
    for (const size_t corner : cell.corners)
      ensure(corner < surfaces.vertices.table.rowCount, "corners exist");
  }
}

}  // namespace

bool passesSurfaceCheck(std::string_view bytes) {
  return !bytes.empty() && isAccepted([&] {
    ensureSound(readSurfaces(std::string(bytes.substr(1)), surfaceRequestFrom(bytes[0])));
  });
}

}  // namespace simplex_splines
