#include "Formats/Las/LasShare.h"

#include "Support/FreeMemory.h"

namespace simplex_splines {
namespace {

/// Set by judgement: a block stays in the processor's cache, yet has work for several threads.
constexpr size_t lasBlockBytes = 1 << 20;
/// Set by judgement: large enough that the allocator hands each freed block back to the system.
constexpr size_t lazHeldBlockBytes = 1 << 25;

}  // namespace

LasShare::LasShare(std::istream& file, const LasHeader& header, const Ranks& ranks)
    : file_(file), header_(header) {
  const std::uint64_t own = ranks.own();
  const std::uint64_t each = header.pointCount / ranks.count(), rest = header.pointCount % ranks.count();
  first_ = own * each + std::min(own, rest);
  count_ = each + (own < rest ? 1 : 0);
}

LasCensus LasShare::takeCensus(const LasClassChoice& choice, const std::string& compression,
                               const Progress& progress) {
  const std::unique_ptr<LasRecords> source = header_.isCompressed
                                                 ? openLazRecords(file_, header_, compression, first_)
                                                 : std::make_unique<PlainLasRecords>(file_, header_, first_);
  LasCensus census;
  forEachBlock(*source, progress, [&](const char* records, size_t count) {
    const LasClassSet before = choice.classesFor(census);
    census.add(records, count, header_);
    if (!header_.isCompressed) return;
    const LasClassSet classes = choice.classesFor(census);
    // The choice changes only with the first ground point, so nothing that is held by then is wanted.
    if (classes != before) held_.clear();
    hold(records, count, classes);
  });
  return census;
}

void LasShare::fill(const LasClassSet& classes, const LasColumns& columns, LasPoints& points,
                    const Progress& progress) {
  const LasClassField field(header_);
  const auto refuseChange = [] { refuse("It changed while it was being read. Read it again."); };
  std::vector<const char*> kept;
  size_t filled = 0;
  const BlockWork fillFrom = [&](const char* records, size_t count) {
    kept.resize(count);
    size_t keptCount = 0;
    // Classes alternate at random, so a branch on them would be mispredicted often.
    for (size_t i = 0; i < count; ++i, records += header_.recordLength) {
      kept[keptCount] = records;
      keptCount += static_cast<size_t>(field.isKept(records, classes));
    }
    kept.resize(keptCount);
    if (keptCount > points.count - filled) refuseChange();
    columns.fill(kept, filled, points);
    filled += keptCount;
  };
  if (header_.isCompressed) {
    forEachHeldBlock(progress, fillFrom);
  } else {
    PlainLasRecords source(file_, header_, first_);
    forEachBlock(source, progress, fillFrom);
  }
  if (filled != points.count) refuseChange();
}

void LasShare::forEachBlock(LasRecords& records, const Progress& progress, const BlockWork& work) const {
  const size_t perBlock = std::min<std::uint64_t>(count_, lasBlockBytes / header_.recordLength);
  std::vector<char> block(perBlock * header_.recordLength);
  for (std::uint64_t done = 0; done < count_;) {
    const size_t count = std::min<std::uint64_t>(perBlock, count_ - done);
    records.read(count, block.data());
    work(block.data(), count);
    done += count;
    progress.report(static_cast<double>(done) / static_cast<double>(count_));
  }
  records.finish();
}

/// Each block is freed once it is used, so the arrays grow as the held records shrink.
void LasShare::forEachHeldBlock(const Progress& progress, const BlockWork& work) {
  const auto blocks = static_cast<double>(held_.size());
  while (!held_.empty()) {
    work(held_.front().data(), held_.front().size() / header_.recordLength);
    held_.pop_front();
    progress.report(1 - static_cast<double>(held_.size()) / blocks);
  }
}

void LasShare::hold(const char* records, size_t count, const LasClassSet& classes) {
  const size_t length = header_.recordLength;
  if (held_.empty()) held_.emplace_back();
  if (held_.back().size() + count * length > lazHeldBlockBytes) {
    // The ranks reach this point at different times, so each asks alone.
    requireFreeMemory(lazHeldBlockBytes, "decompressing more points",
                      "Take fewer classes, or split the file.", Ranks::alone());
    held_.emplace_back().reserve(lazHeldBlockBytes);
  }
  const LasClassField field(header_);
  for (size_t i = 0; i < count; ++i, records += length) {
    if (field.isKept(records, classes)) held_.back().append(records, length);
  }
}

}  // namespace simplex_splines
