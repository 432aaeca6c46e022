#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "Support/Error.h"
#include "Support/Parallel.h"

namespace simplex_splines {

constexpr Index modelFormatVersion = 1;

/// A model as named arrays, the form in which it is stored. docs/model-format.md describes it.
struct ModelRecord {
  struct Entry {
    Index width = 1;
    std::variant<std::vector<double>, std::vector<Index>, std::string> content;
  };

  /// The numbers of an entry that must have this type and width.
  template <class Number>
  [[nodiscard]] const std::vector<Number>& table(const std::string& name, Index width) const {
    const auto* numbers = std::get_if<std::vector<Number>>(&entry(name).content);
    if (numbers == nullptr || entry(name).width != width || numbers->size() % width != 0) {
      damaged(name, " has the wrong type or number of components");
    }
    return *numbers;
  }

  template <class Number>
  [[nodiscard]] Number single(const std::string& name) const {
    const std::vector<Number>& numbers = table<Number>(name, 1);
    if (numbers.size() != 1) damaged(name, " is not one number");
    return numbers[0];
  }

  [[nodiscard]] const Entry& entry(const std::string& name) const;
  [[nodiscard]] const std::string& text(const std::string& name) const;

  /// Adds the format version and the checksum.
  void seal();
  /// Refuses a record of a newer format, or one that changed since it was sealed.
  void checkSeal() const;

  template <class... Parts>
  [[noreturn]] static void damaged(const Parts&... parts) {
    refuse("The model is damaged: ", parts..., ".");
  }

  std::map<std::string, Entry> entries;
};

}  // namespace simplex_splines
