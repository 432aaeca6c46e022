#pragma once

// The sources of point records. Whether the file is compressed or not, they come in the layout of plain LAS.

#include <memory>
#include "Formats/Las/LasBytes.h"
#include "Formats/Las/LasHeader.h"

namespace simplex_splines {

/// Reads consecutive records.
class LasRecords {
 public:
  LasRecords() = default;
  LasRecords(const LasRecords&) = delete;
  LasRecords& operator=(const LasRecords&) = delete;
  virtual ~LasRecords() = default;

  virtual void read(size_t count, char* records) = 0;
  /// Refuses the file if what follows the last record read shows that the records were wrong.
  virtual void finish() {}
};

class PlainLasRecords final : public LasRecords {
 public:
  PlainLasRecords(std::istream& file, const LasHeader& header, std::uint64_t first)
      : file_(file), recordLength_(header.recordLength), next_(header.pointsStart + first * recordLength_) {}

  void read(size_t count, char* records) override {
    readLasBytes(file_, next_, count * recordLength_, records);
    next_ += count * recordLength_;
  }

 private:
  std::istream& file_;
  size_t recordLength_;
  std::uint64_t next_;
};

/// The records of a LAZ file from number `first` on. `compression` is the payload of LASzip's record. A build
/// without LASzip refuses.
std::unique_ptr<LasRecords> openLazRecords(std::istream& file, const LasHeader& header,
                                           const std::string& compression, std::uint64_t first);

}  // namespace simplex_splines
