#include "Formats/Surfaces/TSurfProperties.h"

#include <cmath>

#include "Formats/Tables/NoData.h"
#include "Support/Error.h"

namespace simplex_splines {

void TSurfProperties::startObject() {
  names_.clear();
  sizes_.clear();
  markers_.clear();
  slots_.clear();
}

bool TSurfProperties::declare(const StatementReader& statement) {
  const std::vector<std::string_view>& words = statement.words();
  if (statement.keyword() == "properties" || statement.keyword() == "fields") {
    names_.assign(words.begin(), words.end());
  } else if (statement.keyword() == "esizes") {
    sizes_.clear();
    for (const std::string_view word : words) {
      const std::int64_t size = statement.integer(word);
      if (size < 1) statement.refuseLine("gives a property no numbers");
      sizes_.push_back(size);
    }
  } else if (statement.keyword() == "no_data_values") {
    markers_.clear();
    for (size_t i = 0; i < words.size(); ++i) markers_.push_back(statement.number(i));
  } else {
    return false;
  }
  slots_.clear();
  return true;
}

void TSurfProperties::makeSlots(Table& vertices) {
  sizes_.resize(names_.size(), 1);
  markers_.resize(names_.size());
  for (size_t i = 0; i < names_.size(); ++i) {
    for (size_t component = 1; component <= sizes_[i]; ++component) {
      const std::string name = sizes_[i] == 1 ? names_[i] : joinText(names_[i], "_", component);
      const auto [known, isNew] = columns_.emplace(name, vertices.columns.size());
      const size_t width = std::max(slots_.size(), known->second) + 1;
      if (width > mostColumns || width * vertices.rowCount > mostTableFields)
        refuse("Its properties exceed the limit of ", mostColumns, " numbers at a vertex, or of ",
               mostTableFields, " in all.");
      if (isNew)
        vertices.columns.push_back({name, std::vector<double>(vertices.rowCount, std::nan("")), {}, {}});
      slots_.push_back({known->second, markers_[i]});
    }
  }
}

bool TSurfProperties::store(const StatementReader& statement, size_t firstWord, Table& vertices) {
  if (slots_.empty()) makeSlots(vertices);
  bool isComplete = true;
  for (size_t i = 0; i < slots_.size(); ++i) {
    const std::optional<double> number = statement.number(firstWord + i);
    const bool isMissing = !number || (slots_[i].marker && NoDataMarker(*slots_[i].marker).matches(*number));
    vertices.columns[slots_[i].column].numbers.back() = isMissing ? std::nan("") : *number;
    isComplete = isComplete && number;
  }
  return isComplete;
}

}  // namespace simplex_splines
