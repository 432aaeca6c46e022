#include "Hierarchical/Iges.h"

#include <charconv>
#include <ctime>
#include <iomanip>

#include "Hierarchical/TensorPatches.h"

namespace simplex_splines {
namespace {

std::string rightAligned(const std::string& text, size_t width) {
  return std::string(width - text.size(), ' ') + text;
}

/// A list of parameters in IGES's free format. Lines are broken only between parameters.
class IgesParameters {
 public:
  explicit IgesParameters(size_t width = 64) : width_(width) {}

  template <class... Items>
  IgesParameters& add(const Items&... items) {
    (append(textOf(items) + ','), ...);
    return *this;
  }

  [[nodiscard]] std::vector<std::string> finish() {
    lines_.back().back() = ';';
    for (std::string& line : lines_) line.resize(width_, ' ');
    return std::move(lines_);
  }

 private:
  static std::string textOf(int number) { return std::to_string(number); }
  /// IGES writes a string in Hollerith form: its length, the letter H, and its characters.
  static std::string textOf(const std::string& text) {
    return text.empty() ? "" : joinText(text.size(), 'H', text);
  }
  /// The shortest text that reads back as the same number, with the decimal point that marks a real in IGES.
  static std::string textOf(double number) {
    std::array<char, 32> buffer{};
    std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr);
    std::replace(text.begin(), text.end(), 'e', 'E');
    if (text.find('.') == std::string::npos) text.insert(std::min(text.find('E'), text.size()), ".");
    return text;
  }

  void append(const std::string& text) {
    if (lines_.empty() || lines_.back().size() + text.size() > width_) lines_.emplace_back();
    lines_.back() += text;
  }

  size_t width_;
  std::vector<std::string> lines_;
};

/// One section of the file. Each line has 72 columns of data, the section's letter and a 7-digit line number.
struct IgesSection {
  char letter;
  int lineCount = 0;
  std::string text{};

  void addLine(std::string line) {
    if (++lineCount > 9'999'999)
      refuse("The surface is too large for an IGES file. Fit with a larger Tolerance.");
    line.resize(72, ' ');
    text += line + letter + rightAligned(std::to_string(lineCount), 7) + '\n';
  }
};

class IgesFile {
 public:
  /// The status field of an entity that stands alone, of one that is part of another, and of a part that lies
  /// in a surface's parameter plane.
  static constexpr const char* independent = "00000000";
  static constexpr const char* dependent = "00010000";
  static constexpr const char* parametric = "00010500";

  /// Adds a B-spline surface (entity 128). Like the other `add` functions, it returns the number by which
  /// other entities refer to the new one.
  int addPatch(const TensorPatch& patch, const char* status) {
    const auto& [u, v] = patch.knots;
    IgesParameters list;
    // After the type come the last control point index along u and v, the two degrees, and flags that say:
    // not closed along u or v, polynomial, and not periodic along u or v.
    list.add(128, countOf(u) - 5, countOf(v) - 5, 3, 3, 0, 0, 1, 0, 0);
    for (const std::vector<double>& knots : patch.knots) {
      for (const double knot : knots) list.add(knot);
    }
    for (size_t k = 0; k < patch.controlPoints.size(); ++k) list.add(1.0);
    for (const Point<3>& p : patch.controlPoints) {
      list.add(p.x(), p.y(), p.z());
      bounds_.extend(p);
    }
    return addEntity(128, status, list.add(u.front(), u.back(), v.front(), v.back()));
  }

  /// Adds the part of a surface that the rings bound (entity 144).
  int addTrimmedSurface(int surface, const TrimRings& rings) {
    IgesParameters list;
    list.add(144, surface, 1, countOf(rings) - 1);
    for (const Points<2>& ring : rings) list.add(addRing(surface, ring));
    return addEntity(144, independent, list);
  }

  [[nodiscard]] std::string text(IgesUnit unit) const {
    constexpr std::array<std::pair<int, const char*>, 5> units{
        {{2, "MM"}, {10, "CM"}, {6, "M"}, {1, "INCH"}, {4, "FT"}}};
    const auto [unitFlag, unitName] = units.at(static_cast<size_t>(unit));
    const std::time_t now = std::time(nullptr);
    const std::string date = joinText(std::put_time(std::gmtime(&now), "%Y%m%d.%H%M%S"));
    const double reach = bounds_.min().cwiseAbs().cwiseMax(bounds_.max().cwiseAbs()).maxCoeff();
    IgesParameters list(72);
    list.add(",", ";", "Surface", "Surface.igs", "SimplexSplines", "SimplexSplines", 32, 38, 6, 308, 15,
             "Surface", 1.0, unitFlag, unitName, 1, 1.0, date, 1e-8 * bounds_.diagonal().norm(), reach, "",
             "", 11, 0, date);
    IgesSection start{'S'};
    IgesSection global{'G'};
    IgesSection end{'T'};
    start.addLine("A bicubic B-spline surface, written by SimplexSplines.");
    for (const std::string& line : list.finish()) global.addLine(line);
    std::string counts;
    std::string whole;
    for (const IgesSection* section :
         std::array<const IgesSection*, 4>{&start, &global, &directory_, &parameters_}) {
      counts += section->letter + rightAligned(std::to_string(section->lineCount), 7);
      whole += section->text;
    }
    end.addLine(counts);
    return whole + end.text;
  }

 private:
  /// Adds a curve on the surface (entity 142), as a composite curve (102) of lines (110) in its parameter
  /// plane.
  int addRing(int surface, const Points<2>& ring) {
    IgesParameters chain;
    chain.add(102, countOf(ring));
    for (size_t k = 0; k < ring.size(); ++k) {
      const Point<2>& to = ring[(k + 1) % ring.size()];
      chain.add(addEntity(110, parametric,
                          IgesParameters().add(110, ring[k].x(), ring[k].y(), 0.0, to.x(), to.y(), 0.0)));
    }
    return addEntity(142, dependent,
                     IgesParameters().add(142, 0, surface, addEntity(102, parametric, chain), 0, 1));
  }

  int addEntity(int type, const char* status, IgesParameters& list) {
    const int number = directory_.lineCount + 1;
    const std::vector<std::string> lines = list.finish();
    const auto fields = [](std::initializer_list<int> numbers) {
      std::string line;
      for (const int field : numbers) line += rightAligned(std::to_string(field), 8);
      return line;
    };
    directory_.addLine(fields({type, parameters_.lineCount + 1, 0, 0, 0, 0, 0, 0}) + status);
    directory_.addLine(fields({type, 0, 0, countOf(lines), 0}) + std::string(24, ' ') + fields({0}));
    for (const std::string& line : lines) parameters_.addLine(line + fields({number}));
    return number;
  }

  IgesSection directory_{'D'};
  IgesSection parameters_{'P'};
  Box<3> bounds_;
};

}  // namespace

std::string igesText(const HierarchicalModel& model, IgesLayout layout, IgesUnit unit,
                     const Progress& progress) {
  IgesFile file;
  if (layout == IgesLayout::Patches) {
    for (const TensorPatch& patch : levelPatches(model)) {
      progress.report(0.5);
      file.addPatch(patch, IgesFile::independent);
    }
  } else {
    const int surface = file.addPatch(wholePatch(model), IgesFile::dependent);
    progress.report(0.8);
    for (const TrimRings& rings : trimRingsOf(model.domain())) file.addTrimmedSurface(surface, rings);
  }
  return file.text(unit);
}

}  // namespace simplex_splines
