#pragma once

// A writer of LAS files that shares no code with the reader: it appends field after field in the order of the
// specification, where the reader looks up offsets. Also the ways in which the tests read its files.

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <condition_variable>
#include <cstring>
#include <mutex>
#include <sstream>
#include <thread>
#include "Formats/Las/LasFile.h"
#include "Support/Error.h"

namespace simplex_splines::las_samples {

template <class... Numbers>
std::string packed(Numbers... numbers) {
  std::string bytes;
  (bytes.append(reinterpret_cast<const char*>(&numbers), sizeof numbers), ...);
  return bytes;
}

inline std::string padded(std::string text, size_t size) {
  text.resize(size);
  return text;
}

template <class Number>
std::string patched(std::string bytes, size_t start, Number number) {
  return bytes.replace(start, sizeof number, packed(number));
}

template <class Number>
Number numberAt(const std::string& bytes, size_t start) {
  Number number;
  std::memcpy(&number, &bytes.at(start), sizeof number);
  return number;
}

struct SamplePoint {
  std::int32_t x = 0, y = 0, z = 0;
  std::uint8_t classification = 2, returnNumber = 1, returnCount = 1;
  bool isWithheld = false;
  std::uint16_t intensity = 0, source = 0, red = 0, green = 0, blue = 0, infrared = 0;
  double time = 0;
  std::string extra;
};

struct SampleRecord {
  std::string user;
  std::uint16_t id;
  std::string payload;
};

struct Sample {
  std::uint8_t minor, format;
  std::vector<SamplePoint> points;
  std::vector<SampleRecord> vlrs, evlrs;

  /// All are ground, and every field varies over its range.
  Sample(int minorVersion, int pointFormat, int count)
      : minor(minorVersion), format(pointFormat), points(count) {
    for (int i = 0; i < count; ++i) {
      const auto random = [&](int field, int range) {
        return static_cast<int>(scrambledFraction(16 * i + field) * range);
      };
      SamplePoint& point = points[i];
      point.x = 10 * i - 50;
      point.y = random(0, 2'000'000) - 1'000'000;
      point.z = random(1, 1000);
      point.returnCount = 1 + random(2, format < 6 ? 7 : 15);
      point.returnNumber = 1 + random(3, point.returnCount);
      int field = 4;
      for (std::uint16_t* word :
           {&point.intensity, &point.source, &point.red, &point.green, &point.blue, &point.infrared})
        *word = random(field++, 65536);
      point.time = 1e8 + 0.25 * i;
    }
  }

  [[nodiscard]] bool hasTime() const { return format != 0 && format != 2; }
  [[nodiscard]] bool hasColour() const {
    return format == 2 || format == 3 || format == 5 || format == 7 || hasInfrared();
  }
  [[nodiscard]] bool hasInfrared() const { return format == 8 || format == 10; }
  [[nodiscard]] bool hasWaves() const { return format == 4 || format == 5 || format >= 9; }

  /// The scales are powers of two, so that coordinates are exact.
  static std::array<double, 3> positionOf(const SamplePoint& point) {
    return {500'000 + point.x / 4.0, 6e6 + point.y / 8.0, -20 + point.z / 16.0};
  }

  /// The flags and fields that the reader must ignore are set.
  [[nodiscard]] std::string recordOf(const SamplePoint& point) const {
    using Byte = std::uint8_t;
    std::string bytes = packed(point.x, point.y, point.z, point.intensity);
    if (format < 6) {
      const int flags = minor == 0 ? 0 : point.isWithheld ? 0xE0 : 0x60;
      bytes +=
          packed<Byte, Byte>(0xC0 + 8 * point.returnCount + point.returnNumber, flags + point.classification);
      bytes += "au";
    } else {
      bytes +=
          packed<Byte, Byte>(16 * point.returnCount + point.returnNumber, point.isWithheld ? 0xFF : 0xFB);
      bytes += packed(point.classification) + "uaa";
    }
    bytes += packed(point.source);
    if (hasTime()) bytes += packed(point.time);
    if (hasColour()) bytes += packed(point.red, point.green, point.blue);
    if (hasInfrared()) bytes += packed(point.infrared);
    if (hasWaves()) bytes += std::string(29, 'w');
    return bytes + point.extra;
  }

  template <class Length>
  static std::string bytesOf(const std::vector<SampleRecord>& records) {
    std::string bytes;
    for (const auto& [user, id, payload] : records) {
      bytes += padded("", 2) + padded(user, 16) + packed(id, static_cast<Length>(payload.size()));
      bytes += padded("a description", 32) + payload;
    }
    return bytes;
  }

  [[nodiscard]] std::string bounds() const {
    std::string bytes;
    for (size_t axis = 0; axis < 3; ++axis) {
      double low = 1e300, high = -1e300;
      for (const SamplePoint& point : points) {
        low = std::min(low, positionOf(point)[axis]);
        high = std::max(high, positionOf(point)[axis]);
      }
      bytes += packed(high, low);
    }
    return bytes;
  }

  [[nodiscard]] std::string bytes() const {
    using std::uint16_t, std::uint32_t, std::uint64_t;
    // LAS 1.0 has a signature before its points.
    const std::string before = bytesOf<uint16_t>(vlrs) + (minor == 0 ? "\xDD\xCC" : "");
    std::string records;
    for (const SamplePoint& point : points) records += recordOf(point);
    const uint16_t size = minor == 4 ? 375 : minor == 3 ? 235 : 227;
    const uint32_t start = size + before.size();
    const uint16_t length = recordOf(points.empty() ? SamplePoint() : points[0]).size();

    std::string file = "LASF" + packed<uint16_t, uint16_t>(0, format < 6 ? 0 : 16) + padded("", 16);
    file += packed(std::uint8_t{1}, minor) + padded("system", 32) + padded("software", 32) + padded("", 4);
    file += packed(size, start, static_cast<uint32_t>(vlrs.size()), format, length);
    file += packed<uint32_t>(format < 6 ? points.size() : 0) + padded("", 20);
    file += packed(0.25, 0.125, 0.0625, 500'000.0, 6e6, -20.0) + bounds();
    if (minor >= 3) file += padded("", 8);
    if (minor == 4) {
      file += packed<uint64_t, uint32_t, uint64_t>(evlrs.empty() ? 0 : start + records.size(), evlrs.size(),
                                                   points.size());
      file += padded("", 120);
    }
    return file + before + records + bytesOf<uint64_t>(evlrs);
  }
};

inline LasPoints read(const std::string& bytes, const std::string& classes = "",
                      Ranks& ranks = Ranks::alone()) {
  std::istringstream file(bytes);
  return readLasFile(file, classes, ranks, {});
}

/// Empty if the file is accepted.
inline std::string refusalOf(const std::string& bytes, const std::string& classes = "") {
  try {
    read(bytes, classes);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

using Columns = std::vector<std::pair<std::string, std::vector<double>>>;

/// The coordinates and attributes of all parts, joined.
inline Columns columnsOf(const LasPoints* parts, size_t partCount) {
  Columns columns{{"x", {}}, {"y", {}}, {"z", {}}};
  for (const LasAttribute& attribute : parts->attributes) columns.push_back({attribute.name, {}});
  for (const LasPoints* part = parts; part != parts + partCount; ++part) {
    for (size_t i = 0; i < 3 * part->count; ++i) columns[i % 3].second.push_back(part->positions[i]);
    for (size_t i = 3; i < columns.size(); ++i) {
      std::vector<double>& column = columns[i].second;
      std::visit(
          [&](const auto& values) { column.insert(column.end(), values.get(), values.get() + part->count); },
          part->attributes.at(i - 3).values);
    }
  }
  return columns;
}
inline Columns columnsOf(const LasPoints& points) { return columnsOf(&points, 1); }
inline Columns columnsOf(const std::vector<LasPoints>& parts) {
  return columnsOf(parts.data(), parts.size());
}

inline std::vector<double> columnOf(const LasPoints& points, const std::string& name) {
  for (auto& column : columnsOf(points)) {
    if (column.first == name) return std::move(column.second);
  }
  throw std::out_of_range(name);
}

/// A rank on a thread. As with MPI, one that fails makes the calls of the others throw.
class ThreadRank final : public Ranks {
 public:
  struct Meeting {
    std::mutex mutex;
    std::condition_variable changed;
    std::vector<std::vector<Bytes>> sent;  ///< by each rank, in each call so far
    std::exception_ptr failure;
  };

  ThreadRank(Meeting& meeting, int own) : meeting_(meeting), own_(own) {}
  [[nodiscard]] int own() const override { return own_; }
  [[nodiscard]] int count() const override { return static_cast<int>(meeting_.sent.size()); }

  void fail() {
    const std::lock_guard lock(meeting_.mutex);
    meeting_.failure = std::current_exception();
    meeting_.changed.notify_all();
  }

 private:
  Bytes combine(const Bytes& bytes, const MergeBytes& merge) override {
    std::unique_lock lock(meeting_.mutex);
    auto& sent = meeting_.sent;
    const size_t call = sent[own_].size();
    sent[own_].push_back(bytes);
    meeting_.changed.notify_all();
    meeting_.changed.wait(lock, [&] {
      return meeting_.failure ||
             std::all_of(sent.begin(), sent.end(), [&](auto& of) { return of.size() > call; });
    });
    if (meeting_.failure) throw InputError("Another rank has failed.");
    Bytes all = sent[0][call];
    for (int rank = 1; rank < count(); ++rank) all = merge(all, sent[rank][call]);
    return all;
  }

  Meeting& meeting_;
  int own_;
};

inline std::vector<LasPoints> readOnRanks(int count, const std::string& bytes,
                                          const std::string& classes = "") {
  ThreadRank::Meeting meeting;
  meeting.sent.resize(count);
  std::vector<LasPoints> parts(count);
  std::vector<std::thread> threads(count);
  for (int own = 0; own < count; ++own) {
    threads[own] = std::thread([&, own] {
      ThreadRank rank(meeting, own);
      try {
        parts[own] = read(bytes, classes, rank);
      } catch (const InputError&) {
        rank.fail();
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  if (meeting.failure) std::rethrow_exception(meeting.failure);
  return parts;
}

inline testing::AssertionResult says(const std::string& text, const std::string& words) {
  if (text.find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << text << "\" lacks \"" << words << '"';
}

inline testing::AssertionResult says(const std::vector<std::string>& texts, const std::string& words) {
  return says(std::accumulate(texts.begin(), texts.end(), std::string()), words);
}

}  // namespace simplex_splines::las_samples
