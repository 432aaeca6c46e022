#pragma once

// One rank's contiguous part of the point records, read in two passes. The first counts the classes, so that
// the second can fill arrays of the right size. A plain file is read twice, a block at a time. Decompression
// is too slow for that, so of a LAZ file the first pass holds on to the records that may be kept.

#include <deque>
#include "Formats/Las/LasClassChoice.h"
#include "Formats/Las/LasColumns.h"
#include "Formats/Las/LasRecords.h"

namespace simplex_splines {

class LasShare {
 public:
  /// The file and the header must outlive the share.
  LasShare(std::istream& file, const LasHeader& header, const Ranks& ranks);

  /// The first pass. `compression` is the payload of LASzip's record.
  LasCensus takeCensus(const LasClassChoice& choice, const std::string& compression,
                       const Progress& progress);

  /// The second pass, into points that are allocated for what the census has counted of these classes.
  void fill(const LasClassSet& classes, const LasColumns& columns, LasPoints& points,
            const Progress& progress);

 private:
  using BlockWork = std::function<void(const char* records, size_t count)>;
  void forEachBlock(LasRecords& records, const Progress& progress, const BlockWork& work) const;
  void forEachHeldBlock(const Progress& progress, const BlockWork& work);
  void hold(const char* records, size_t count, const LasClassSet& classes);

  std::istream& file_;
  const LasHeader& header_;
  std::uint64_t first_ = 0, count_ = 0;
  std::deque<std::string> held_;
};

}  // namespace simplex_splines
