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

SharedNumbers readFinite(const ModelRecord& record, const std::string& name, size_t count, Index width = 1) {
  SharedNumbers numbers = record.reals(name, width);
  if (numbers.size() != count * width) ModelRecord::damaged(name, " has the wrong length");
  if (!std::all_of(numbers.begin(), numbers.end(), [](double number) { return std::isfinite(number); }))
    ModelRecord::damaged(name, " holds a number that is not finite");
  return numbers;
}

template <int Dim>
struct LevelInRecord {
  std::vector<Node<Dim>> blocks;
  std::vector<SharedNumbers> ofBlocks;  ///< a piece for each run of its blocks
  std::vector<Copy<Dim>> copies;
};

/// Adds the blocks and copies of one part to their levels.
template <int Dim>
void readPart(const ModelRecord& record, Index part, Index meshCellCount,
              std::vector<LevelInRecord<Dim>>& levels) {
  const auto named = [&](const char* name) { return ModelRecord::nameInPart(part, name); };
  const auto has = [&](const char* name) { return record.entries.count(named(name)) != 0; };
  if (has("Blocks")) {
    const std::vector<Index>& blocks = record.table<Index>(named("Blocks"), 1 + Dim);
    const size_t count = blocks.size() / (1 + Dim);
    const SharedNumbers numbers = readFinite(record, named("BlockCoefficients"), count * nodesInBlock<Dim>);
    for (size_t i = 0, firstOfRun = 0; i < count; ++i) {
      const Index* row = &blocks[i * (1 + Dim)];
      const Node<Dim> block = readNode<Dim>(row, countOf(levels));
      levels[*row].blocks.push_back(block);
      if (i + 1 < count && row[1 + Dim] == *row) continue;
      levels[*row].ofBlocks.push_back(
          numbers.piece(firstOfRun * nodesInBlock<Dim>, (i + 1 - firstOfRun) * nodesInBlock<Dim>));
      firstOfRun = i + 1;
    }
  }
  if (!has("Copies")) return;
  const std::vector<Index>& copies = record.table<Index>(named("Copies"), 2 + Dim);
  const size_t count = copies.size() / (2 + Dim);
  const SharedNumbers coefficients = readFinite(record, named("CopyCoefficients"), count);
  const SharedNumbers slopes =
      has("CopySlopes") ? readFinite(record, named("CopySlopes"), count, Dim) : SharedNumbers();
  const double* next = coefficients.data();
  const double* slope = slopes.data();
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
    for (const auto& level : levels) count += level->coefficientCount();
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
  ModelRecord::Pieces coefficients;
  std::vector<double> copyCoefficients;
  std::vector<double> copySlopes;
  Index number = 0;
  for (Index component = 0; component < countOf(components); ++component) {
    for (const auto& level : components[component]) {
      levelRows.insert(levelRows.end(), {component, std::ilogb(level->basis().spacing / finest()->spacing)});
      for (const Node<Dim>& block : level->blocks()) {
        blocks.push_back(number);
        blocks.insert(blocks.end(), block.begin(), block.end());
      }
      if (!level->blocks().empty()) coefficients.push_back(level->ofBlocks());
      for (const Copy<Dim>& copy : level->copies()) {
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
Detail<Dim> Detail<Dim>::read(const ModelRecord& record, int componentCount, Index meshCellCount) {
  if (record.entries.count("DetailLevels") == 0) return {};
  const Points<Dim> origin = readPoints<Dim>(record, "DetailOrigin");
  const auto spacing = record.single<double>("DetailSpacing");
  const auto degree = record.single<Index>("DetailDegree");
  // Model coordinates are of order 1, so no lattice that a key can number has a spacing outside this range.
  if (origin.size() != 1 || !(spacing > 1e-12 && spacing < 1e6) || degree < lowestLatticeDegree ||
      degree > highestLatticeDegree)
    ModelRecord::damaged("DetailOrigin, DetailSpacing and DetailDegree give no lattice");

  const std::vector<Index>& levelRows = record.table<Index>("DetailLevels", 2);
  std::vector<LevelInRecord<Dim>> coefficients(levelRows.size() / 2);
  for (const Index part : record.parts()) readPart(record, part, meshCellCount, coefficients);
  Detail detail{std::vector<Levels<Dim>>(componentCount)};
  for (size_t level = 0; level < coefficients.size(); ++level) {
    const Index component = levelRows[2 * level];
    const Index octaves = levelRows[2 * level + 1];
    if (component < 0 || component >= componentCount || octaves < 0 || octaves >= bitsPerAxis<Dim>)
      ModelRecord::damaged("DetailLevels names a component or a spacing that does not exist");
    const LatticeBasis<Dim> basis{origin[0], std::ldexp(spacing, octaves), degree};
    LevelInRecord<Dim>& own = coefficients[level];
    detail.components[component].push_back(reportingDamage([&] {
      return std::make_shared<LatticeSpline<Dim>>(basis, std::move(own.blocks),
                                                  SharedNumbers::joined(own.ofBlocks), std::move(own.copies));
    }));
  }
  return detail;
}

template struct Detail<2>;
template struct Detail<3>;

}  // namespace simplex_splines
