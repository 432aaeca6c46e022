#include "Core/Formats/Las/LasSamples.h"

#ifdef SIMPLEX_SPLINES_HAS_LASZIP
#include <laszip/laszip_api.h>
#endif

namespace simplex_splines::las_samples {
namespace {

#ifdef SIMPLEX_SPLINES_HAS_LASZIP

/// LASzip reads the plain file and writes its points again.
std::string compressed(const Sample& sample, laszip_U32 pointsPerChunk) {
  std::istringstream plain(sample.bytes());
  std::ostringstream result;
  laszip_POINTER reader = nullptr, writer = nullptr;
  laszip_header* header = nullptr;
  laszip_point* point = nullptr;
  laszip_BOOL isCompressed = 0;
  const auto require = [](laszip_I32 error) {
    if (error != 0) throw std::runtime_error("LASzip cannot write the sample.");
  };
  require(laszip_create(&reader));
  require(laszip_create(&writer));
  require(laszip_open_reader_stream(reader, plain, &isCompressed));
  require(laszip_get_header_pointer(reader, &header));
  require(laszip_get_point_pointer(reader, &point));
  require(laszip_set_header(writer, header));
  require(laszip_request_native_extension(writer, 1));
  require(laszip_set_chunk_size(writer, pointsPerChunk));
  require(laszip_open_writer_stream(writer, result, 1, 0));
  for (size_t i = 0; i < sample.points.size(); ++i) {
    require(laszip_read_point(reader));
    require(laszip_set_point(writer, point));
    require(laszip_write_point(writer));
  }
  require(laszip_close_writer(writer));
  require(laszip_close_reader(reader));
  require(laszip_destroy(writer));
  require(laszip_destroy(reader));
  return result.str();
}

/// The ground is in the second half, and each point has an extra attribute.
Sample mixedSample(int format, int count) {
  Sample sample(format < 4 ? 2 : 4, format, count);
  sample.vlrs = {
      {"LASF_Spec", 4, padded(padded("", 2) + packed<std::uint8_t, std::uint8_t>(3, 0) + "a", 192)}};
  for (int i = 0; i < count; ++i) {
    SamplePoint& point = sample.points[i];
    point.classification = 2 * i > count && i % 2 == 0 ? 2 : format < 6 ? 5 : 70;
    point.isWithheld = i % 7 == 0;
    point.extra = packed<std::uint16_t>(3 * i);
  }
  return sample;
}

size_t lazChunkSizeStart(const std::string& bytes) { return bytes.find("laszip encoded") + 52 + 12; }
size_t lazPointsStart(const std::string& bytes) { return numberAt<std::uint32_t>(bytes, 96); }

TEST(Laz, EqualsLasInEveryFormat) {
  for (int format = 0; format <= 10; ++format) {
    SCOPED_TRACE(format);
    const Sample sample = mixedSample(format, 100);
    const LasPoints points = read(compressed(sample, 30), "All"), plain = read(sample.bytes(), "All");
    EXPECT_EQ(columnsOf(points), columnsOf(plain));
    EXPECT_EQ(std::tie(points.notes, points.warnings), std::tie(plain.notes, plain.warnings));
    EXPECT_TRUE(says(points.description, "LAZ"));
  }
}

TEST(Laz, RanksSeekTheirParts) {
  for (const int format : {3, 8}) {
    for (const int count : {3, 120}) {
      const Sample sample = mixedSample(format, count);
      const std::string bytes = compressed(sample, 30);
      for (const char* classes : {"", "All"}) {
        for (const int ranks : {2, 3, 7})
          EXPECT_EQ(columnsOf(readOnRanks(ranks, bytes, classes)), columnsOf(read(sample.bytes(), classes)));
      }
    }
  }
}

TEST(Laz, GroundThatComesAfterSeveralBlocksIsFound) {
  const Sample sample = mixedSample(10, 40'000);
  EXPECT_EQ(columnsOf(read(compressed(sample, 50'000))), columnsOf(read(sample.bytes())));
}

/// As in cloud-optimised point clouds (COPC).
TEST(Laz, LayeredChunksMayVaryInSize) {
  const Sample sample = mixedSample(6, 100);
  const std::string bytes = compressed(sample, 30);
  EXPECT_EQ(columnsOf(readOnRanks(3, patched(bytes, lazChunkSizeStart(bytes), ~0U))),
            columnsOf(read(sample.bytes())));
}

/// The first LAZ files had no chunks. They equal a single chunk without the table and its position.
TEST(Laz, AFileWithoutChunksIsRead) {
  const Sample sample = mixedSample(1, 100);
  std::string bytes = compressed(sample, 100);
  bytes.resize(numberAt<std::uint64_t>(bytes, lazPointsStart(bytes)));
  bytes.erase(lazPointsStart(bytes), 8);
  bytes = patched<std::uint16_t>(bytes, lazChunkSizeStart(bytes) - 12, 1);
  EXPECT_EQ(columnsOf(readOnRanks(3, bytes)), columnsOf(read(sample.bytes())));
  EXPECT_NE(refusalOf(patched(bytes, 107, 50)), "");
  EXPECT_NE(refusalOf(patched(bytes, 107, ~0U)), "");
}

TEST(Laz, ThePositionOfTheTableMayComeLast) {
  const Sample sample = mixedSample(1, 100);
  const std::string bytes = compressed(sample, 30);
  const std::string streamed =
      patched<std::int64_t>(bytes, lazPointsStart(bytes), -1) + bytes.substr(lazPointsStart(bytes), 8);
  EXPECT_EQ(columnsOf(readOnRanks(2, streamed)), columnsOf(read(sample.bytes())));
}

TEST(Laz, AWrongCountIsRefused) {
  const std::string pointwise = compressed(mixedSample(1, 100), 30),
                    layered = compressed(mixedSample(6, 100), 30);
  for (const std::uint32_t count : {0U, 1U, 90U, 99U, 101U, 120U, ~0U}) {
    EXPECT_NE(refusalOf(patched(pointwise, 107, count)), "") << count;
    EXPECT_NE(refusalOf(patched<std::uint64_t>(layered, 247, count)), "") << count;
  }
  const std::string hugeChunks = patched(pointwise, lazChunkSizeStart(pointwise), 1'000'000'000);
  EXPECT_THROW(readOnRanks(3, patched(hugeChunks, 107, 4'000'000'000U)), InputError);
}

TEST(Laz, AnUnknownCompressionIsRefused) {
  const std::string bytes = compressed(mixedSample(1, 10), 30);
  const size_t record = lazChunkSizeStart(bytes) - 12;
  // The compressor, the coder, and the version of the first item.
  for (const size_t field : {0, 2, 38})
    EXPECT_TRUE(says(refusalOf(patched<std::uint16_t>(bytes, record + field, 3)), "kind of LAZ compression"));
  EXPECT_TRUE(says(refusalOf(patched(Sample(2, 0, 5).bytes(), 104, '\x80')), "compression is missing"));
}

TEST(Laz, TruncationIsRefused) {
  for (const int format : {1, 6}) {
    const std::string bytes = compressed(mixedSample(format, 100), 30);
    const auto table = numberAt<std::uint64_t>(bytes, lazPointsStart(bytes));
    for (size_t size = lazPointsStart(bytes); size < table + 8; size += 7)
      EXPECT_TRUE(says(refusalOf(bytes.substr(0, size)), "cut short"));
  }
}

/// LAZ has no checksum, so some damage gives other values. It must never give another number of points.
TEST(Laz, DamageIsSurvivedAndOftenNoticed) {
  for (const int format : {3, 7}) {
    const std::string bytes = compressed(mixedSample(format, 60), 30);
    int trials = 0, noticed = 0;
    for (size_t start = lazChunkSizeStart(bytes) - 12; start < bytes.size(); start += 17, ++trials) {
      try {
        const std::vector<LasPoints> parts =
            readOnRanks(2, patched<char>(bytes, start, ~bytes[start]), "All");
        EXPECT_EQ(parts[0].count + parts[1].count + parts[0].leftOut, 60U);
        noticed += parts[0].warnings.empty() ? 0 : 1;
      } catch (const InputError&) {
        ++noticed;
      }
    }
    // A layer states its size, so damage within it does not show at the end of the chunk.
    EXPECT_GT(noticed, (format < 6 ? 0.8 : 0.3) * trials) << format;
  }
}

TEST(Laz, ErasedBytesAreRefused) {
  for (const int format : {1, 6}) {
    const std::string bytes = compressed(mixedSample(format, 600), 600);
    const auto table = numberAt<std::uint64_t>(bytes, lazPointsStart(bytes));
    const size_t firstRecord = lazPointsStart(bytes) + 8, recordLength = numberAt<std::uint16_t>(bytes, 105);
    // A layered chunk gives its count and the sizes of 11 layers first.
    const size_t coded = firstRecord + recordLength + (format == 6 ? 4 * 12 : 0);
    EXPECT_TRUE(says(refusalOf(patched(bytes, coded, ~0U)), "erased"));
    for (size_t start = coded; start + 2000 < table; start += 500)
      EXPECT_TRUE(says(refusalOf(std::string(bytes).replace(start, table - start, table - start, '\xFF')),
                       "damaged"));
  }
}

TEST(Laz, SetBitsThatAreDataAreNotTakenForDamage) {
  for (const int format : {1, 6}) {
    Sample sample(4, format, 3000);
    sample.vlrs = {{"other", 1, std::string(500, '\xFF')}};
    for (size_t i = 0; i < sample.points.size(); ++i)
      sample.points[i].extra.assign(40, static_cast<char>(255 - i));
    EXPECT_EQ(columnsOf(read(compressed(sample, 5000))), columnsOf(read(sample.bytes())));
  }
}

#else

TEST(Laz, IsRefusedWithTheRemedy) {
  const std::string refusal = refusalOf(patched(Sample(2, 0, 5).bytes(), 104, '\x80'));
  EXPECT_TRUE(says(refusal, "laszip or pdal translate"));
  EXPECT_TRUE(says(refusal, "liblaszip-dev"));
}

#endif

}  // namespace
}  // namespace simplex_splines::las_samples
