#include "Splines/Lattice/Detail.h"
#include "Model/RecordGeometry.h"

namespace simplex_splines {
namespace {

/// The first format that has detail. A reader of format 1 would take the base for the whole model.
constexpr Index formatWithDetail = 2;

/// `place` points to the level's number, which the node's coordinates follow.
template <int Dim>
Node<Dim> readNode(const Index* place, Index levelCount) {
  Node<Dim> node = Eigen::Map<const Node<Dim>>(place + 1);
  if (place[0] < 0 || place[0] >= levelCount || (node < 0).any() ||
      (node > LatticeBasis<Dim>::lastCell + highestLatticeDegree).any())
    ModelRecord::damaged("a coefficient of the detail lies on no lattice");
  return node;
}

const std::vector<double>& readFinite(const ModelRecord& record, const std::string& name, size_t count,
                                      Index width = 1) {
  const std::vector<double>& numbers = record.table<double>(name, width);
  if (numbers.size() != count * width) ModelRecord::damaged(name, " has the wrong length");
  if (!std::all_of(numbers.begin(), numbers.end(), [](double number) { return std::isfinite(number); }))
    ModelRecord::damaged(name, " holds a number that is not finite");
  return numbers;
}

/// Adds the blocks and copies of one part to their levels.
template <int Dim>
void readPart(ModelRecord& record, Index part, Index meshCellCount,
              std::vector<LatticeCoefficients<Dim>>& levels) {
  const auto named = [&](const char* name) { return ModelRecord::nameInPart(part, name); };
  const auto has = [&](const char* name) { return record.entries.count(named(name)) != 0; };
  if (has("Blocks")) {
    const std::vector<Index>& blocks = record.table<Index>(named("Blocks"), 1 + Dim);
    readFinite(record, named("BlockCoefficients"), blocks.size() / (1 + Dim) * nodesInBlock<Dim>);
    auto numbers =
        std::get<std::vector<double>>(std::move(record.entries[named("BlockCoefficients")].content));
    auto next = numbers.begin();
    for (size_t first = 0; first < blocks.size(); first += 1 + Dim) {
      const Node<Dim> block = readNode<Dim>(&blocks[first], countOf(levels));
      LatticeCoefficients<Dim>& level = levels[blocks[first]];
      level.blocks.push_back(block);
      // A level's blocks follow each other as a rule, so its coefficients are copied in one piece.
      const size_t following = first + 1 + Dim;
      if (following < blocks.size() && blocks[following] == blocks[first]) continue;
      if (following == blocks.size() && level.ofBlocks.empty()) {
        // The last level has most of the numbers, so it keeps their memory.
        numbers.erase(numbers.begin(), next);
        level.ofBlocks = std::move(numbers);
        break;
      }
      const size_t count = level.blocks.size() * nodesInBlock<Dim> - level.ofBlocks.size();
      level.ofBlocks.insert(level.ofBlocks.end(), next, next + count);
      next += count;
    }
  }
  if (!has("Copies")) return;
  const std::vector<Index>& copies = record.table<Index>(named("Copies"), 2 + Dim);
  auto next = readFinite(record, named("CopyCoefficients"), copies.size() / (2 + Dim)).begin();
  const double* slope = has("CopySlopes")
                            ? readFinite(record, named("CopySlopes"), copies.size() / (2 + Dim), Dim).data()
                            : nullptr;
  for (size_t first = 0; first < copies.size(); first += 2 + Dim) {
    Copy<Dim> copy{readNode<Dim>(&copies[first], countOf(levels)), copies[first + 1 + Dim], *next++};
    if (slope != nullptr) copy.slope = Point<Dim>(std::exchange(slope, slope + Dim));
    if (copy.meshCell < 0 || copy.meshCell >= meshCellCount)
      ModelRecord::damaged(named("Copies"), " names a cell that does not exist");
    levels[copies[first]].copies.push_back(copy);
  }
}

}  // namespace

template <int Dim>
const LatticeBasis<Dim>* Detail<Dim>::finest() const {
  const LatticeBasis<Dim>* basis = nullptr;
  for (const Levels<Dim>& levels : components) {
    for (const auto& level : levels) {
      if (basis == nullptr || level->basis().spacing < basis->spacing) basis = &level->basis();
    }
  }
  return basis;
}

template <int Dim>
int Detail<Dim>::totalDegree() const {
  int highest = 0;
  for (const Levels<Dim>& levels : components) {
    for (const auto& level : levels) highest = std::max(highest, level->totalDegree());
  }
  return highest;
}

template <int Dim>
std::int64_t Detail<Dim>::coefficientCount(Ranks& ranks) const {
  // A coefficient of the base has all components, so here too the components do not add up.
  std::int64_t most = 0;
  for (const Levels<Dim>& levels : components) {
    std::int64_t count = 0;
    for (const auto& level : levels) count += level->coefficients().count();
    most = std::max(most, ranks.sum(count));
  }
  return most;
}

template <int Dim>
void Detail<Dim>::write(ModelRecord& record) const {
  if (empty()) return;
  std::vector<Index> levelRows;
  std::vector<Index> blocks;
  std::vector<Index> copies;
  std::vector<double> coefficients;
  std::vector<double> copyCoefficients;
  std::vector<double> copySlopes;
  size_t stored = 0;
  for (const Levels<Dim>& levels : components) {
    for (const auto& level : levels) stored += level->coefficients().ofBlocks.size();
  }
  coefficients.reserve(stored);
  Index number = 0;
  for (Index component = 0; component < countOf(components); ++component) {
    for (const auto& level : components[component]) {
      levelRows.insert(levelRows.end(), {component, std::ilogb(level->basis().spacing / finest()->spacing)});
      const LatticeCoefficients<Dim>& own = level->coefficients();
      for (const Node<Dim>& block : own.blocks) {
        blocks.push_back(number);
        blocks.insert(blocks.end(), block.begin(), block.end());
      }
      coefficients.insert(coefficients.end(), own.ofBlocks.begin(), own.ofBlocks.end());
      for (const Copy<Dim>& copy : own.copies) {
        copies.push_back(number);
        copies.insert(copies.end(), copy.node.begin(), copy.node.end());
        copies.push_back(copy.meshCell);
        copyCoefficients.push_back(copy.coefficient);
        copySlopes.insert(copySlopes.end(), copy.slope.begin(), copy.slope.end());
      }
      ++number;
    }
  }
  record.formatVersion = std::max(record.formatVersion, formatWithDetail);
  writePoints<Dim>(record, "DetailOrigin", {finest()->origin});
  record.entries["DetailSpacing"] = {1, std::vector<double>{finest()->spacing}};
  record.entries["DetailDegree"] = {1, std::vector<Index>{finest()->degree}};
  record.entries["DetailLevels"] = {2, std::move(levelRows)};
  const auto addToPart = [&](const char* name, Index width, auto& numbers) {
    if (!numbers.empty()) record.entries[ModelRecord::nameInPart(0, name)] = {width, std::move(numbers)};
  };
  addToPart("Blocks", 1 + Dim, blocks);
  addToPart("BlockCoefficients", 1, coefficients);
  addToPart("Copies", 2 + Dim, copies);
  addToPart("CopyCoefficients", 1, copyCoefficients);
  if (std::any_of(copySlopes.begin(), copySlopes.end(), [](double slope) { return slope != 0; }))
    addToPart("CopySlopes", Dim, copySlopes);
}

template <int Dim>
Detail<Dim> Detail<Dim>::read(ModelRecord& record, int componentCount, Index meshCellCount) {
  if (record.entries.count("DetailLevels") == 0) return {};
  const Points<Dim> origin = readPoints<Dim>(record, "DetailOrigin");
  const auto spacing = record.single<double>("DetailSpacing");
  const auto degree = record.single<Index>("DetailDegree");
  // Model coordinates are of order 1, so no lattice that a key can number has a spacing outside this range.
  if (origin.size() != 1 || !(spacing > 1e-12 && spacing < 1e6) || degree < lowestLatticeDegree ||
      degree > highestLatticeDegree)
    ModelRecord::damaged("DetailOrigin, DetailSpacing and DetailDegree give no lattice");

  const std::vector<Index>& levelRows = record.table<Index>("DetailLevels", 2);
  std::vector<LatticeCoefficients<Dim>> coefficients(levelRows.size() / 2);
  for (const Index part : record.parts()) readPart(record, part, meshCellCount, coefficients);
  Detail detail{std::vector<Levels<Dim>>(componentCount)};
  for (size_t level = 0; level < coefficients.size(); ++level) {
    const Index component = levelRows[2 * level];
    const Index octaves = levelRows[2 * level + 1];
    if (component < 0 || component >= componentCount || octaves < 0 || octaves >= bitsPerAxis<Dim>)
      ModelRecord::damaged("DetailLevels names a component or a spacing that does not exist");
    const LatticeBasis<Dim> basis{origin[0], std::ldexp(spacing, octaves), degree};
    detail.components[component].push_back(reportingDamage(
        [&] { return std::make_shared<LatticeSpline<Dim>>(basis, std::move(coefficients[level])); }));
  }
  return detail;
}

template struct Detail<2>;
template struct Detail<3>;

}  // namespace simplex_splines
