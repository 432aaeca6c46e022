#pragma once

// The only contact with the LASzip library. It exists in builds with SIMPLEX_SPLINES_HAS_LASZIP.

#include <memory>
#include "Formats/Las/LasHeader.h"

struct laszip_point;

namespace simplex_splines {

/// Every failure is a refusal.
class LazDecoder {
 public:
  /// The bytes are a whole LAZ file with the point format of `header`. Both must outlive the decoder.
  LazDecoder(std::streambuf& bytes, const LasHeader& header);

  /// LASzip ignores errors in the points that it passes over, so this should be the first of a chunk.
  void seek(std::uint32_t point);
  /// Decodes the next point.
  void advance();
  /// Writes that point as a record of plain LAS, but only the fields that the reader uses.
  void store(char* record) const;
  /// How many bytes lie before the next one to be decoded.
  std::uint64_t position() { return stream_.tellg(); }

 private:
  struct Closer {
    void operator()(void* handle) const;
  };

  const LasHeader& header_;
  std::istream stream_;
  std::unique_ptr<void, Closer> handle_;
  laszip_point* point_ = nullptr;
};

}  // namespace simplex_splines
