#pragma once

// Decodes point records into the arrays of the result, one array for each field.

#include <functional>
#include "Formats/Las/LasCensus.h"
#include "Formats/Las/LasExtraBytes.h"
#include "Formats/Las/LasFile.h"

namespace simplex_splines {

class LasColumns {
 public:
  LasColumns(const LasHeader& header, const std::vector<LasExtraField>& extraFields);

  [[nodiscard]] size_t bytesPerPoint() const { return bytesPerPoint_; }

  /// Gives `points` its positions and attributes for `points.count` points, without values.
  void allocate(LasPoints& points) const;

  /// Decodes the records into the points from `first` on.
  void fill(const std::vector<const char*>& records, size_t first, LasPoints& points) const;

 private:
  struct Column {
    std::string name;
    std::function<void(LasAttribute&, size_t count)> allocate;
    std::function<void(const char* const* records, size_t count, LasAttribute&, size_t first)> decode;
  };

  /// `decode(records, count, values)` writes one Number for each record.
  template <class Number, class Decode>
  void add(const std::string& name, Decode decode);
  /// `valueOf(record)` gives the field's value, in the type that the attribute is to have.
  template <class ValueOf>
  void addComputed(const std::string& name, ValueOf valueOf);
  template <class Number>
  void addStored(const std::string& name, size_t start);

  std::array<LasAxis, 3> axes_;
  std::vector<Column> columns_;
  size_t bytesPerPoint_ = 3 * sizeof(double);
};

}  // namespace simplex_splines
