#include <unordered_map>

#include "Formats/Surfaces/NamedSurfaces.h"
#include "Formats/Surfaces/TSurfProperties.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Statements that describe an object or its borders, and do not bear on its shape.
constexpr std::string_view tsurfDescriptions =
    " gocad_original_coordinate_system end_original_coordinate_system name projection datum axis_name "
    "geological_feature geological_type stratigraphic_position bstone border units interpolation_methods ";

class TSurfReader {
 public:
  TSurfReader(std::string_view text, const Progress& progress)
      : statement_(text, /*joinsLines=*/false, progress) {}

  NamedSurfaces read() {
    while (statement_.next()) {
      if (statement_.keyword() == "gocad") {
        startObject();
      } else if (state_ == State::InSurface) {
        readStatement();
      } else if (state_ == State::BetweenObjects && !mesh_.names.empty() &&
                 !startsWith(statement_.keyword(), "end")) {
        statement_.passOver();
      }
    }
    finishObject();
    if (mesh_.names.empty()) {
      refuse("It has no line 'GOCAD TSurf', which opens a triangulated surface.",
             otherKinds_.empty() ? "" : " Its objects are of the kind " + listOfNames(otherKinds_) + ".");
    }
    if (mesh_.cells.empty()) refuse("It has no triangles, which in a TSurf are lines such as 'TRGL 1 2 3'.");
    describe();
    return std::move(mesh_);
  }

 private:
  enum class State { BetweenObjects, InSurface, InOtherObject };

  struct KnownVertex {
    size_t row = 0;
    size_t part = 0;
  };

  void startObject() {
    finishObject();
    const std::string kind(statement_.words().empty() ? "" : statement_.words()[0]);
    state_ = lowerCase(kind) == "tsurf" ? State::InSurface : State::InOtherObject;
    if (state_ == State::InOtherObject) {
      // A group only wraps the objects that follow.
      if (lowerCase(kind).find("group") == std::string::npos) otherKinds_.push_back(kind);
      return;
    }
    mesh_.names.emplace_back();
    firstRow_ = mesh_.vertices.rowCount;
    vertices_ = {};
    properties_.startObject();
    isDepth_ = isInBraces_ = false;
  }

  void finishObject() {
    if (state_ != State::InSurface) return;
    state_ = State::BetweenObjects;
    if (statement_.keyword() != "end") unfinished_.push_back(mesh_.names.back());
    if (!isDepth_) return;
    inDepths_.push_back(mesh_.names.back());
    std::vector<double>& z = mesh_.vertices.columns[2].numbers;
    for (size_t row = firstRow_; row < z.size(); ++row) z[row] = 0 - z[row];
  }

  void readStatement() {
    const std::string& keyword = statement_.keyword();
    if (isInBraces_ || statement_.whole().find('{') != std::string_view::npos) {
      readBraces();
    } else if (isOneOf(keyword, {"vrtx", "pvrtx", "atom", "patom"})) {
      addVertex();
    } else if (keyword == "trgl") {
      mesh_.cells.push_back({{rowOf(0), rowOf(1), rowOf(2)}, mesh_.names.size() - 1});
    } else if (keyword == "tface") {
      ++part_;
    } else if (keyword == "end") {
      finishObject();
    } else if (keyword == "hdr") {
      readAttribute(statement_.rest());
    } else if (keyword == "zpositive") {
      const std::string direction = lowerCase(unquotedName(statement_.rest()));
      if (!isOneOf(direction, {"depth", "elevation"})) statement_.refuseLine("must say Depth or Elevation");
      isDepth_ = direction == "depth";
    } else if (keyword == "axis_unit") {
      const std::vector<std::string_view>& units = statement_.words();
      if (units.size() == 3 && lowerCase(units[0]) != lowerCase(units[2]))
        mixedUnits_ = excerpt(units[0]) + " and " + excerpt(units[2]);
    } else if (!properties_.declare(statement_) && !lists(tsurfDescriptions, keyword) &&
               !startsWith(keyword, "prop") && keyword != "header") {
      statement_.passOver();
    }
    // The brace of a header may stand on the next line.
    if (!isInBraces_) followsHeader_ = keyword == "header";
  }

  /// Attributes stand between braces, one on a line. Only the name in the object's own header matters.
  void readBraces() {
    std::string_view text = statement_.whole();
    if (!isInBraces_) {
      isInHeader_ = startsWith(statement_.keyword(), "header") || (followsHeader_ && text[0] == '{');
      text.remove_prefix(text.find('{') + 1);
    }
    isInBraces_ = text.empty() || text.back() != '}';
    if (!isInBraces_) text.remove_suffix(1);
    if (isInHeader_) readAttribute(text);
  }

  void readAttribute(std::string_view text) {
    const size_t colon = text.find_first_of(":=");
    if (colon != std::string_view::npos &&
        isOneOf(lowerCase(trimmed(text.substr(0, colon))), {"name", "*name"}))
      mesh_.names.back() = unquotedName(text.substr(colon + 1));
  }

  [[nodiscard]] std::int64_t idAt(size_t word) const {
    if (word >= statement_.words().size()) statement_.refuseLine("lacks the number of a vertex");
    return statement_.integer(statement_.words()[word]);
  }

  [[nodiscard]] size_t rowOf(size_t word) const {
    const auto known = vertices_.find(idAt(word));
    if (known == vertices_.end())
      statement_.refuseLine(joinText("uses vertex ", idAt(word), ", which no line above it defines"));
    return known->second.row;
  }

  /// An ATOM is a vertex of its own at the position of an earlier one, as on the other side of a cut.
  void addVertex() {
    const std::string& keyword = statement_.keyword();
    Table& table = mesh_.vertices;
    const bool isAtom = keyword == "atom" || keyword == "patom";
    if (isAtom) {
      const size_t original = rowOf(1);
      mesh_.addVertex(0, 0, 0);
      for (TableColumn& column : table.columns) column.numbers.back() = column.numbers[original];
    } else {
      const double x = statement_.coordinate(1);
      const double y = statement_.coordinate(2);
      mesh_.addVertex(x, y, statement_.coordinate(3));
    }
    // Some programs write values after VRTX too.
    const size_t firstValue = isAtom ? 2 : 4;
    if (keyword[0] == 'p' || statement_.number(firstValue))
      incompleteVertices_ += properties_.store(statement_, firstValue, table) ? 0 : 1;

    // Numbers run through a whole object, but some programs start them again in each part.
    const KnownVertex own{table.rowCount - 1, part_};
    const auto [known, isNew] = vertices_.emplace(idAt(0), own);
    if (!isNew && known->second.part == part_)
      statement_.refuseLine(joinText("defines vertex ", idAt(0), " a second time"));
    known->second = own;
  }

  void describe() {
    Table& table = mesh_.vertices;
    table.description = "GOCAD TSurf";
    statement_.warnOfUnknown(table.warnings);
    if (!otherKinds_.empty())
      table.warnings.push_back("Objects that are no TSurf were left out: " + listOfNames(otherKinds_) + ".");
    if (!unfinished_.empty())
      table.warnings.push_back("The line END is missing after " + listOfNames(unfinished_) +
                               ". Was the file cut short?");
    if (incompleteVertices_ > 0)
      table.warnings.push_back(
          joinText(incompleteVertices_, " vertices lack the number for a property, which is missing there."));
    if (!mixedUnits_.empty())
      table.warnings.push_back(
          "The horizontal and the vertical unit are " + mixedUnits_ +
          ", and nothing is converted. Convert one of them before you use slopes or volumes.");
    if (!inDepths_.empty())
      table.notes.push_back("Depths were turned into elevations, as ZPOSITIVE Depth asks, in " +
                            listOfNames(inDepths_) + ".");
  }

  StatementReader statement_;
  NamedSurfaces mesh_;
  TSurfProperties properties_;
  State state_ = State::BetweenObjects;

  // These describe the current object.
  std::unordered_map<std::int64_t, KnownVertex> vertices_;
  size_t firstRow_ = 0;
  size_t part_ = 0;
  bool isDepth_ = false;
  bool isInBraces_ = false;
  bool isInHeader_ = false;
  bool followsHeader_ = false;

  // These are for the messages.
  std::vector<std::string> otherKinds_;
  std::vector<std::string> unfinished_;
  std::vector<std::string> inDepths_;
  size_t incompleteVertices_ = 0;
  std::string mixedUnits_;
};

}  // namespace

NamedSurfaces readTSurf(std::string_view text, const Progress& progress) {
  return TSurfReader(text, progress).read();
}

}  // namespace simplex_splines
