#include "Formats/Las/LasColumns.h"

#include "Formats/Las/LasBytes.h"
#include "Formats/Las/LasNames.h"
#include "Support/Parallel.h"

namespace simplex_splines {
namespace {

/// Set by judgement: so many records stay in a core's cache while one field after another is taken from them.
constexpr Index lasRecordsPerTask = 2048;

/// Unlike make_unique it writes no zeros, so the memory is touched once, by the thread that fills it.
template <class Number>
LasBuffer<Number> unfilledLasBuffer(size_t count) {
  return LasBuffer<Number>(new Number[count]);
}

}  // namespace

template <class Number, class Decode>
void LasColumns::add(const std::string& name, Decode decode) {
  bytesPerPoint_ += sizeof(Number);
  columns_.push_back(
      {name,
       [](LasAttribute& attribute, size_t count) { attribute.values = unfilledLasBuffer<Number>(count); },
       [decode](const char* const* records, size_t count, LasAttribute& attribute, size_t first) {
         decode(records, count, std::get<LasBuffer<Number>>(attribute.values).get() + first);
       }});
}

template <class ValueOf>
void LasColumns::addComputed(const std::string& name, ValueOf valueOf) {
  using Number = decltype(valueOf(nullptr));
  add<Number>(name, [valueOf](const char* const* records, size_t count, Number* values) {
    std::transform(records, records + count, values, valueOf);
  });
}

template <class Number>
void LasColumns::addStored(const std::string& name, size_t start) {
  addComputed(name, [start](const char* record) { return lasNumber<Number>(record + start); });
}

LasColumns::LasColumns(const LasHeader& header, const std::vector<LasExtraField>& extraFields)
    : axes_(header.axes) {
  addComputed("Classification",
              [field = LasClassField(header)](const char* record) { return field.classOf(record); });
  addStored<std::uint16_t>("Intensity", 12);
  const int returnBits = header.isExtended() ? 4 : 3;
  const auto returnsAt = [mask = (1 << returnBits) - 1](int shift) {
    return [mask, shift](const char* record) -> std::uint8_t {
      return lasNumber<std::uint8_t>(record + 14) >> shift & mask;
    };
  };
  addComputed("ReturnNumber", returnsAt(0));
  addComputed("NumberOfReturns", returnsAt(returnBits));
  addStored<std::uint16_t>("PointSourceId", header.isExtended() ? 20 : 18);
  const LasPointFormat& format = header.format;
  if (format.gpsTime != 0) addStored<double>("GpsTime", format.gpsTime);
  if (format.colour != 0) {
    addStored<std::uint16_t>("Red", format.colour);
    addStored<std::uint16_t>("Green", format.colour + 2);
    addStored<std::uint16_t>("Blue", format.colour + 4);
  }
  if (format.infrared != 0) addStored<std::uint16_t>("Infrared", format.infrared);
  for (const LasExtraField& field : extraFields) {
    add<double>(field.name, [field](const char* const* records, size_t count, double* values) {
      field.decode(records, count, values);
    });
  }
  LasNames names;
  for (Column& column : columns_) column.name = names.claim(column.name);
}

void LasColumns::allocate(LasPoints& points) const {
  points.positions = unfilledLasBuffer<double>(3 * points.count);
  points.attributes.resize(columns_.size());
  for (size_t i = 0; i < columns_.size(); ++i) {
    points.attributes[i].name = columns_[i].name;
    columns_[i].allocate(points.attributes[i], points.count);
  }
}

void LasColumns::fill(const std::vector<const char*>& records, size_t first, LasPoints& points) const {
  parallelRanges(countOf(records), lasRecordsPerTask, [&](Index begin, Index end) {
    const auto [x, y, z] = axes_;
    double* position = &points.positions[3 * (first + begin)];
    for (Index i = begin; i < end; ++i, position += 3) {
      const auto stored = lasNumber<std::array<std::int32_t, 3>>(records[i]);
      position[0] = x.coordinate(stored[0]);
      position[1] = y.coordinate(stored[1]);
      position[2] = z.coordinate(stored[2]);
    }
    for (size_t i = 0; i < columns_.size(); ++i)
      columns_[i].decode(&records[begin], end - begin, points.attributes[i], first + begin);
  });
}

}  // namespace simplex_splines
