#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>
#include "Support/Scramble.h"

namespace simplex_splines {

using Bytes = std::vector<char>;

/// The processes that share a computation. This class itself is one process alone.
///
/// All ranks must make the same calls in the same order, on their main threads, and all get the same result.
/// A call throws on every rank once any has failed.
class Ranks {
 public:
  Ranks() = default;
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  virtual ~Ranks() = default;

  static Ranks& alone() {
    static Ranks instance;
    return instance;
  }

  [[nodiscard]] virtual int own() const { return 0; }
  [[nodiscard]] virtual int count() const { return 1; }

  /// Folds the lists of all ranks in their order with `merge(earlier, later)`, which changes the earlier one.
  /// Items travel as their bytes.
  template <class Item, class Merge>
  std::vector<Item> merged(std::vector<Item> items, const Merge& merge) {
    if (count() == 1) return items;
    return converted<Item>(combine(converted<char>(items), [&](const Bytes& earlier, const Bytes& later) {
      std::vector<Item> both = converted<Item>(earlier);
      merge(both, converted<Item>(later));
      return converted<char>(both);
    }));
  }

  template <class Item>
  std::vector<Item> joined(std::vector<Item> items) {
    return merged(std::move(items), [](auto& earlier, const auto& later) {
      earlier.insert(earlier.end(), later.begin(), later.end());
    });
  }

  /// Item by item, for lists of one length.
  template <class Item, class Operation>
  std::vector<Item> reduced(std::vector<Item> items, const Operation& operation) {
    return merged(std::move(items), [&](auto& earlier, const auto& later) {
      for (size_t i = 0; i < std::min(earlier.size(), later.size()); ++i)
        earlier[i] = operation(earlier[i], later[i]);
    });
  }

  template <class Number>
  Number sum(Number number) {
    return reduced<Number>({number}, std::plus<>())[0];
  }
  template <class Number>
  Number maximum(Number number) {
    return reduced<Number>({number}, [](Number a, Number b) { return std::max(a, b); })[0];
  }

  /// About `wanted` of all ranks' items, or all if there are not many more. The choice depends only on an
  /// item's place in the whole.
  struct Sample {
    std::vector<std::int32_t> own;
    double share = 1;
  };
  Sample sample(std::int64_t ownCount, double wanted) {
    const std::vector<std::int64_t> counts = joined<std::int64_t>({ownCount});
    const std::int64_t first = std::accumulate(counts.begin(), counts.begin() + own(), std::int64_t{0});
    const auto total = static_cast<double>(std::accumulate(counts.begin(), counts.end(), std::int64_t{0}));
    Sample chosen{{}, total > 1.5 * wanted ? wanted / total : 1};
    for (std::int32_t i = 0; i < ownCount; ++i) {
      if (scrambledFraction(first + i) < chosen.share) chosen.own.push_back(i);
    }
    return chosen;
  }

  /// These items of each rank.
  template <class Item>
  std::vector<Item> joined(const std::vector<Item>& items, const std::vector<std::int32_t>& chosen) {
    std::vector<Item> some;
    some.reserve(chosen.size());
    for (const std::int32_t i : chosen) some.push_back(items[i]);
    return joined(std::move(some));
  }

 protected:
  using MergeBytes = std::function<Bytes(const Bytes&, const Bytes&)>;
  virtual Bytes combine(const Bytes& bytes, const MergeBytes&) { return bytes; }

 private:
  template <class To, class From>
  static std::vector<To> converted(const std::vector<From>& items) {
    std::vector<To> result(items.size() * sizeof(From) / sizeof(To));
    std::copy_n(reinterpret_cast<const char*>(items.data()), result.size() * sizeof(To),
                reinterpret_cast<char*>(result.data()));
    return result;
  }
};

}  // namespace simplex_splines
