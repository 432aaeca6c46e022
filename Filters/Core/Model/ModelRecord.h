#pragma once

// The stored form of a model: a set of named arrays, with a format version and a checksum.
// docs/reference/model-format.md lists the arrays. A record may come from a damaged file, so its accessors
// check what they return and throw an InputError if an entry is missing or malformed.
//
// The bulk of a large model lies in numbered "parts", one from each rank that wrote it. A part is the entries
// whose names begin with its number. A rank's record has all other entries, but only some of the parts.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "Support/Error.h"
#include "Support/Parallel.h"
#include "Support/Ranks.h"
#include "Support/SharedNumbers.h"

namespace simplex_splines {

/// The newest format that this release reads.
constexpr Index modelFormatVersion = 6;

struct ModelRecord {
  /// Real numbers that follow each other, and lie in the memory of a model or of an array.
  using Pieces = std::vector<SharedNumbers>;
  struct Entry {
    Index width = 1;  ///< the numbers in each row, which VTK calls components
    /// Only the real numbers of a part can be pieces, so those are read with `reals`.
    std::variant<std::vector<double>, std::vector<Index>, std::string, Pieces> content;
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

  /// As `table`, also for an entry in pieces.
  [[nodiscard]] SharedNumbers reals(const std::string& name, Index width) const;

  /// The value of an entry that must hold exactly one number of this type.
  template <class Number>
  [[nodiscard]] Number single(const std::string& name) const {
    const std::vector<Number>& numbers = table<Number>(name, 1);
    if (numbers.size() != 1) damaged(name, " is not one number");
    return numbers[0];
  }

  [[nodiscard]] const Entry& entry(const std::string& name) const;
  [[nodiscard]] const std::string& text(const std::string& name) const;

  static std::string nameInPart(Index part, const std::string& name);
  /// The part to which the entry of this name belongs, if any.
  static std::optional<Index> partOf(std::string_view name);
  /// The numbers of those that this record has.
  [[nodiscard]] std::set<Index> parts() const;

  /// Gives part 0 the number of this rank, and adds the checksums of all ranks' parts.
  void sealParts(Ranks& ranks);
  /// Adds the format version and the checksum. Call it after the last change to the entries.
  void seal();
  /// Refuses a record of a newer format, or one that changed since it was sealed.
  void checkSeal() const;
  /// Drops the parts that an earlier rank has too. Refuses a record with a part that no rank has.
  void claimParts(Ranks& ranks);

  /// Throws an InputError which says that the model is damaged, with `parts` joined as the reason.
  template <class... Parts>
  [[noreturn]] static void damaged(const Parts&... parts) {
    refuse("The model is damaged: ", parts..., ".");
  }

  std::map<std::string, Entry> entries;
  /// What `seal` writes: the oldest format that has all the entries, so that older releases open what they
  /// can.
  Index formatVersion = 1;
};

}  // namespace simplex_splines
