#include "Formats/Las/LazDecoder.h"

#ifdef SIMPLEX_SPLINES_HAS_LASZIP

#include <laszip/laszip_api.h>

#include <cstring>
#include "Formats/Las/LazLayout.h"

namespace simplex_splines {
namespace {

void requireOfLaszip(laszip_I32 error) {
  if (error != 0) refuseDamagedLaz("LASzip cannot decompress its points");
}

}  // namespace

void LazDecoder::Closer::operator()(void* handle) const {
  laszip_close_reader(handle);
  laszip_destroy(handle);
}

LazDecoder::LazDecoder(std::streambuf& bytes, const LasHeader& header) : header_(header), stream_(&bytes) {
  stream_.seekg(0);
  // LASzip takes a failed stream for endless data, and seeks on past the end of the file. An exception from
  // the stream stops it, and comes back as an error code.
  stream_.exceptions(std::ios::failbit | std::ios::badbit);
  laszip_POINTER handle = nullptr;
  if (laszip_create(&handle) != 0) throw std::bad_alloc();
  handle_.reset(handle);
  constexpr laszip_U32 unusedLayers = laszip_DECOMPRESS_SELECTIVE_SCAN_ANGLE |
                                      laszip_DECOMPRESS_SELECTIVE_USER_DATA |
                                      laszip_DECOMPRESS_SELECTIVE_WAVEPACKET;
  requireOfLaszip(laszip_decompress_selective(handle, ~unusedLayers));
  laszip_BOOL isCompressed = 0;
  requireOfLaszip(laszip_open_reader_stream(handle, stream_, &isCompressed));
  requireOfLaszip(laszip_get_point_pointer(handle, &point_));
}

void LazDecoder::seek(std::uint32_t point) { requireOfLaszip(laszip_seek_point(handle_.get(), point)); }

void LazDecoder::advance() { requireOfLaszip(laszip_read_point(handle_.get())); }

void LazDecoder::store(char* record) const {
  const laszip_point& point = *point_;
  const auto put = [&](size_t start, auto number) { std::memcpy(record + start, &number, sizeof number); };
  put(0, std::array{point.X, point.Y, point.Z});
  put(12, point.intensity);
  if (header_.isExtended()) {
    put(14, static_cast<std::uint8_t>(point.extended_return_number | point.extended_number_of_returns << 4));
    put(15, static_cast<std::uint8_t>(point.extended_classification_flags));
    put(16, point.extended_classification);
    put(20, point.point_source_ID);
  } else {
    put(14, static_cast<std::uint8_t>(point.return_number | point.number_of_returns << 3));
    put(15, static_cast<std::uint8_t>(point.classification | point.synthetic_flag << 5 |
                                      point.keypoint_flag << 6 | point.withheld_flag << 7));
    put(18, point.point_source_ID);
  }
  const LasPointFormat& format = header_.format;
  if (format.gpsTime != 0) put(format.gpsTime, point.gps_time);
  if (format.colour != 0) put(format.colour, std::array{point.rgb[0], point.rgb[1], point.rgb[2]});
  if (format.infrared != 0) put(format.infrared, point.rgb[3]);
  if (header_.recordLength > format.size)
    std::memcpy(record + format.size, point.extra_bytes, header_.recordLength - format.size);
}

}  // namespace simplex_splines

#endif
