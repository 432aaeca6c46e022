#include <cmath>
#include <cstring>

#include "Fuzz/Checks.h"
#include "Loading/ReadModel.h"
#include "Model/Model.h"

namespace simplex_splines {
namespace {

std::string_view takeBytes(std::string_view& bytes, size_t count) {
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(taken.size());
  return taken;
}

template <class Number>
std::vector<Number> unpacked(std::string_view bytes) {
  std::vector<Number> numbers(bytes.size() / sizeof(Number));
  if (!numbers.empty()) std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(Number));
  return numbers;
}

ModelRecord recordFrom(std::string_view bytes) {
  ModelRecord record;
  while (bytes.size() >= 8) {
    const auto head = unpacked<std::uint16_t>(takeBytes(bytes, 8));
    ModelRecord::Entry& entry = record.entries[std::string(takeBytes(bytes, head[0]))];
    const std::string_view content = takeBytes(bytes, head[3]);
    // VTK's arrays have at least one component.
    entry.width = std::max<Index>(1, head[2]);
    if (head[1] == 'd') {
      entry.content = unpacked<double>(content);
    } else if (head[1] == 'i') {
      entry.content = unpacked<Index>(content);
    } else {
      entry.content = std::string(content);
    }
  }
  record.sealParts(Ranks::alone());
  record.seal();
  return record;
}

/// On a lattice that reaches beyond the domain.
void evaluateAround(const Model& model, const ModelExtent& extent) {
  std::vector<double> positions;
  constexpr size_t count = 64;
  for (size_t point = 0; point < count; ++point) {
    for (size_t axis = 0; axis < 3; ++axis) {
      const double share = std::array{-0.2, 0.3, 0.5, 1.0}[point >> (2 * axis) & 3];
      positions.push_back((1 - share) * extent.bounds[2 * axis] + share * extent.bounds[2 * axis + 1]);
    }
  }
  const size_t slots = count * model.componentCount();
  std::vector<double> values(slots), gradients(3 * slots), hessians(9 * slots), lower(slots), upper(slots);
  std::vector<char> inside(count);
  Samples samples{values.data(), gradients.data(), hessians.data(), inside.data()};
  if (model.hasBounds()) {
    samples.lower = lower.data();
    samples.upper = upper.data();
  }
  std::vector<double> fieldErrors(slots), standardErrors(slots);
  if (model.hasErrors()) {
    samples.fieldErrors = fieldErrors.data();
    samples.standardErrors = standardErrors.data();
  }
  for (const Outside outside : {Outside::Nearest, Outside::Mask})
    model.evaluateBatch(positions.data(), count, outside, samples);
  for (size_t slot = 0; slot < slots; ++slot)
    ensure(inside[slot / model.componentCount()] != 0 || std::isnan(values[slot]),
           "outside there is no value");
  const CovariateTerms& terms = model.quantity().covariates;
  for (int c = 0; terms.count() > 0 && c < model.componentCount(); ++c)
    ensure(!(terms.varianceOfExtrapolation(2 * terms.highest, c) < 0), "a variance is not negative");
}

}  // namespace

bool passesModelCheck(std::string_view bytes) {
  const ModelRecord record = recordFrom(bytes);
  try {
    // SplineToGrid asks for the extent before anything else is checked.
    const ModelExtent extent = Model::extentOf(record);
    evaluateAround(*modelFromRecord(record), extent);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace simplex_splines
