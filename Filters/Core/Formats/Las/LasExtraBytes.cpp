#include "Formats/Las/LasExtraBytes.h"

#include <cmath>
#include <limits>
#include <type_traits>
#include "Formats/Las/LasBytes.h"
#include "Formats/Las/LasNames.h"

namespace simplex_splines {
namespace {

constexpr size_t lasDescriptorSize = 192;
/// Of the types 1 to 10. The next ten are pairs of these, and the ten after that triples.
constexpr std::array<size_t, 10> lasTypeSizes{1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
constexpr int lastLasType = 30;
enum LasOption : unsigned { LasHasNoData = 1, LasHasScale = 8, LasHasOffset = 16 };

/// The marker as the field stores it, if it can.
template <class Stored>
std::optional<Stored> lasNoDataOf(const LasExtraField& field) {
  if (!field.noData) return std::nullopt;
  if constexpr (std::is_floating_point_v<Stored>) {
    const auto marker = lasNumber<double>(field.noData->data());
    if (std::isfinite(marker) && std::abs(marker) > std::numeric_limits<Stored>::max()) return std::nullopt;
    return static_cast<Stored>(marker);
  } else {
    using Widest = std::conditional_t<std::is_signed_v<Stored>, std::int64_t, std::uint64_t>;
    const auto marker = lasNumber<Widest>(field.noData->data());
    if (static_cast<Stored>(marker) != marker) return std::nullopt;
    return static_cast<Stored>(marker);
  }
}

template <class Stored>
void decodeLasField(const LasExtraField& field, const char* const* records, size_t count, double* values) {
  const std::optional<Stored> noData = lasNoDataOf<Stored>(field);
  const bool hasMarker = noData.has_value();
  const Stored marker = noData.value_or(0);
  for (size_t i = 0; i < count; ++i) {
    const auto stored = lasNumber<Stored>(records[i] + field.start);
    values[i] = hasMarker && stored == marker ? std::numeric_limits<double>::quiet_NaN()
                                              : static_cast<double>(stored) * field.scale + field.offset;
  }
}

/// One descriptor of the record.
class LasDescriptor {
 public:
  explicit LasDescriptor(const char* bytes) : bytes_(bytes) {}

  [[nodiscard]] int type() const { return lasNumber<std::uint8_t>(bytes_ + 2); }
  [[nodiscard]] bool isUndocumented() const { return type() == 0; }
  [[nodiscard]] size_t components() const { return isUndocumented() ? 0 : (type() - 1) / 10 + 1; }
  /// Undocumented bytes give their number in place of the options.
  [[nodiscard]] size_t size() const { return isUndocumented() ? options() : components() * componentSize(); }

  [[nodiscard]] std::string name() const {
    const std::string text = printableLasText(lasText({bytes_ + 4, 32}));
    return text.empty() ? "Extra" : text;
  }

  /// `start` is where the descriptor's bytes begin in a point record.
  [[nodiscard]] LasExtraField field(size_t component, size_t start) const {
    LasExtraField result;
    result.name = components() == 1 ? name() : joinText(name(), "_", component + 1);
    result.start = start + component * componentSize();
    result.type = (type() - 1) % 10 + 1;
    const char* slots = bytes_ + 8 * component;
    if ((options() & LasHasNoData) != 0) result.noData = lasNumber<std::array<char, 8>>(slots + 40);
    if ((options() & LasHasScale) != 0) result.scale = lasNumber<double>(slots + 112);
    if ((options() & LasHasOffset) != 0) result.offset = lasNumber<double>(slots + 136);
    return result;
  }

 private:
  [[nodiscard]] unsigned options() const { return lasNumber<std::uint8_t>(bytes_ + 3); }
  [[nodiscard]] size_t componentSize() const { return lasTypeSizes[(type() - 1) % 10]; }

  const char* bytes_;
};

}  // namespace

void LasExtraField::decode(const char* const* records, size_t count, double* values) const {
  constexpr std::array decoders{decodeLasField<std::uint8_t>,  decodeLasField<std::int8_t>,
                                decodeLasField<std::uint16_t>, decodeLasField<std::int16_t>,
                                decodeLasField<std::uint32_t>, decodeLasField<std::int32_t>,
                                decodeLasField<std::uint64_t>, decodeLasField<std::int64_t>,
                                decodeLasField<float>,         decodeLasField<double>};
  decoders[type - 1](*this, records, count, values);
}

std::vector<LasExtraField> parseLasExtraBytes(std::string_view descriptors, const LasHeader& header,
                                              std::vector<std::string>& notes,
                                              std::vector<std::string>& warnings) {
  if (descriptors.size() % lasDescriptorSize != 0) {
    warnings.emplace_back("The description of the extra bytes is damaged, so they were skipped.");
    return {};
  }
  std::vector<LasExtraField> fields;
  size_t start = header.format.size, undocumented = 0;
  for (; !descriptors.empty(); descriptors.remove_prefix(lasDescriptorSize)) {
    const LasDescriptor descriptor(descriptors.data());
    const bool isKnown = descriptor.type() <= lastLasType;
    if (!isKnown || start + descriptor.size() > header.recordLength) {
      warnings.push_back(joinText("The extra attribute \"", descriptor.name(), "\" ",
                                  isKnown ? "does not fit into the point records" : "has an unknown type",
                                  ". It and any after it were skipped."));
      return fields;
    }
    for (size_t component = 0; component < descriptor.components(); ++component) {
      LasExtraField field = descriptor.field(component, start);
      if (field.scale != 0 && std::isfinite(field.scale) && std::isfinite(field.offset)) {
        fields.push_back(std::move(field));
      } else {
        warnings.push_back(joinText("The extra attribute \"", field.name,
                                    "\" was skipped, since its scale is ", field.scale, " and its offset ",
                                    field.offset, "."));
      }
    }
    if (descriptor.isUndocumented()) undocumented += descriptor.size();
    start += descriptor.size();
  }
  undocumented += header.recordLength - start;
  if (undocumented > 0) {
    notes.push_back(joinText("Skipped ", undocumented, undocumented == 1 ? " extra byte" : " extra bytes",
                             " of each point, for which the file gives no type."));
  }
  return fields;
}

}  // namespace simplex_splines
