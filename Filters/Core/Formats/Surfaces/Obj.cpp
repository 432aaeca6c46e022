#include <map>

#include "Formats/Surfaces/NamedSurfaces.h"
#include "Formats/Surfaces/Statements.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Statements about shading and texture, which do not bear on the shape.
constexpr std::string_view objAppearance =
    " vt vn vp s mg p usemtl mtllib usemap maplib lod bevel c_interp d_interp shadow_obj trace_obj ";

class ObjReader {
 public:
  ObjReader(std::string_view text, const Progress& progress)
      : statement_(text, /*joinsLines=*/true, progress) {}

  NamedSurfaces read() {
    while (statement_.next()) readStatement();
    if (verticesNeeded_ > mesh_.vertices.rowCount)
      refuse("Line ", lineOfNeed_, " uses vertex ", verticesNeeded_, ", but there are only ",
             mesh_.vertices.rowCount, ".");
    if (mesh_.vertices.rowCount == 0) refuse("It has no vertices, which in OBJ are lines such as 'v 1 2 3'.");
    statement_.warnOfUnknown(mesh_.vertices.warnings);
    mesh_.vertices.description = "OBJ";
    return std::move(mesh_);
  }

 private:
  void readStatement() {
    const std::string& keyword = statement_.keyword();
    if (keyword == "v") {
      const double x = statement_.coordinate(0);
      const double y = statement_.coordinate(1);
      mesh_.addVertex(x, y, statement_.coordinate(2));
    } else if (isOneOf(keyword, {"f", "fo", "l"})) {
      addCell(keyword != "l");
    } else if (keyword == "o") {
      object_ = unquotedName(statement_.rest());
      group_.clear();
      surface_.reset();
    } else if (keyword == "g") {
      group_ = unquotedName(statement_.rest());
      surface_.reset();
    } else if (!lists(objAppearance, keyword)) {
      statement_.passOver();
    }
  }

  /// A name that returns continues its surface.
  size_t currentSurface() {
    if (surface_) return *surface_;
    const bool hasGroup = !group_.empty() && group_ != object_ && group_ != "default";
    const std::string name = !hasGroup ? object_ : object_.empty() ? group_ : object_ + "/" + group_;
    const auto [known, isNew] = surfaces_.emplace(name, mesh_.names.size());
    if (isNew) mesh_.names.push_back(name);
    return surface_.emplace(known->second);
  }

  /// A corner is written as vertex/texture/normal. Vertices count from 1, or back from the latest if
  /// negative.
  size_t vertexOf(std::string_view corner) {
    const std::int64_t number = statement_.integer(corner.substr(0, corner.find('/')));
    const auto count = static_cast<std::int64_t>(mesh_.vertices.rowCount);
    if (number == 0 || number < -count)
      statement_.refuseLine(joinText("uses vertex ", number, ", which does not exist"));
    const auto vertex = static_cast<size_t>(number < 0 ? count + number : number - 1);
    // A face may come before its vertices.
    if (vertex >= verticesNeeded_) {
      verticesNeeded_ = vertex + 1;
      lineOfNeed_ = statement_.line();
    }
    return vertex;
  }

  void addCell(bool isFace) {
    if (statement_.words().size() < (isFace ? 3 : 2)) statement_.refuseLine("has too few corners");
    SurfaceCell cell{{}, currentSurface(), isFace};
    for (const std::string_view corner : statement_.words()) cell.corners.push_back(vertexOf(corner));
    mesh_.cells.push_back(std::move(cell));
  }

  StatementReader statement_;
  NamedSurfaces mesh_;
  std::string object_;
  std::string group_;
  std::optional<size_t> surface_;
  std::map<std::string, size_t> surfaces_;
  size_t verticesNeeded_ = 0;
  size_t lineOfNeed_ = 0;
};

}  // namespace

NamedSurfaces readObj(std::string_view text, const Progress& progress) {
  return ObjReader(text, progress).read();
}

}  // namespace simplex_splines
