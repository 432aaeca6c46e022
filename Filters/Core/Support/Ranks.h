#pragma once

// Collective operations among the processes (MPI ranks) that share a computation. The core does not depend on
// MPI: this base class stands for a single process, and a subclass outside the core does the communication.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <vector>
#include "Support/Scramble.h"

namespace simplex_splines {

using Bytes = std::vector<char>;

/// All ranks must make the same calls in the same order, on their main threads, and all get the same result.
/// Once any rank has failed, a call throws on every rank.
class Ranks {
 public:
  Ranks() = default;
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  virtual ~Ranks() = default;

  /// The instance for a computation that runs in one process.
  static Ranks& alone() {
    static Ranks instance;
    return instance;
  }

  /// The number of this rank, from 0 to count() - 1.
  [[nodiscard]] virtual int own() const { return 0; }
  [[nodiscard]] virtual int count() const { return 1; }

  /// Combines the lists of all ranks, in rank order. `merge(earlier, later)` must merge the later list into
  /// the earlier one. Items are sent as raw bytes, so they must not hold pointers.
  template <class Item, class Merge>
  std::vector<Item> merged(std::vector<Item> items, const Merge& merge) {
    if (count() == 1) return items;
    return converted<Item>(combine(converted<char>(items), [&](const Bytes& earlier, const Bytes& later) {
      std::vector<Item> both = converted<Item>(earlier);
      merge(both, converted<Item>(later));
      return converted<char>(both);
    }));
  }

  /// Concatenates the lists of all ranks, in rank order.
  template <class Item>
  std::vector<Item> joined(std::vector<Item> items) {
    return merged(std::move(items), [](auto& earlier, const auto& later) {
      earlier.insert(earlier.end(), later.begin(), later.end());
    });
  }

  /// Combines the lists of all ranks element by element. They must have the same length.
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

  /// The text of the first rank that has one.
  std::string firstText(const std::string& text) {
    const Bytes first = merged(Bytes(text.begin(), text.end()), [](Bytes& earlier, const Bytes& later) {
      if (earlier.empty()) earlier = later;
    });
    return {first.begin(), first.end()};
  }

  /// How many items the ranks before this one have, if this one has `ownCount`.
  std::int64_t countBefore(std::int64_t ownCount) {
    const std::vector<std::int64_t> counts = joined<std::int64_t>({ownCount});
    return std::accumulate(counts.begin(), counts.begin() + own(), std::int64_t{0});
  }

  /// Sends each rank its own part of the items: rank r gets those from `ends[r - 1]`, or 0, up to `ends[r]`.
  /// Returns what all ranks have sent to this one, in rank order. The ends count rows of `width` items.
  template <class Item>
  std::vector<Item> exchanged(const std::vector<Item>& items, const std::vector<std::int32_t>& ends,
                              size_t width = 1) {
    if (count() == 1) return items;
    std::vector<std::int64_t> sizes(ends.begin(), ends.end());
    std::adjacent_difference(sizes.begin(), sizes.end(), sizes.begin());
    for (std::int64_t& size : sizes) size *= static_cast<std::int64_t>(width * sizeof(Item));
    const std::vector<std::int64_t> ofAll = joined(sizes);
    std::vector<std::int64_t> incoming(count());
    for (int rank = 0; rank < count(); ++rank) incoming[rank] = ofAll[rank * count() + own()];
    const std::int64_t bytes = std::accumulate(incoming.begin(), incoming.end(), std::int64_t{0});
    std::vector<Item> received(bytes / sizeof(Item));
    // A rank that has run out of memory makes this call throw on all, before any waits for it.
    sum(0);
    exchange({reinterpret_cast<const char*>(items.data()), sizes, reinterpret_cast<char*>(received.data()),
              incoming});
    return received;
  }

  /// For what `exchanged` returns, where each rank's items end. With these ends, replies go back.
  std::vector<std::int32_t> endsOfReceived(std::vector<std::int32_t> ends) {
    std::adjacent_difference(ends.begin(), ends.end(), ends.begin());
    std::vector<std::int32_t> oneEach(ends.size());
    std::iota(oneEach.begin(), oneEach.end(), 1);
    ends = exchanged(ends, oneEach);
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    return ends;
  }

  /// This rank's part of a sample of the items of all ranks.
  struct Sample {
    std::vector<std::int32_t> own;  ///< the indices of the chosen items of this rank, in increasing order
    double share = 1;               ///< the probability with which each item was chosen
  };
  /// Chooses about `wanted` of the items of all ranks, or all of them if there are at most 1.5 times as many.
  /// This rank has `ownCount` items. Whether an item is chosen depends only on its position in the
  /// concatenated list, and not on how that list is divided among the ranks.
  Sample sample(std::int64_t ownCount, double wanted) {
    const std::int64_t first = countBefore(ownCount);
    const auto total = static_cast<double>(sum(ownCount));
    // A sample of more than two thirds would save too little to be worth its error.
    constexpr double takenWholeUpTo = 1.5;
    Sample chosen{{}, total > takenWholeUpTo * wanted ? wanted / total : 1};
    for (std::int32_t i = 0; i < ownCount; ++i) {
      if (scrambledFraction(first + i) < chosen.share) chosen.own.push_back(i);
    }
    return chosen;
  }

  /// Concatenates the items that each rank has at its indices `chosen`.
  template <class Item>
  std::vector<Item> joined(const std::vector<Item>& items, const std::vector<std::int32_t>& chosen) {
    std::vector<Item> some;
    some.reserve(chosen.size());
    for (const std::int32_t i : chosen) some.push_back(items[i]);
    return joined(std::move(some));
  }

 protected:
  using MergeBytes = std::function<Bytes(const Bytes&, const Bytes&)>;
  /// The communication that a subclass supplies: it merges the bytes of all ranks in rank order, and returns
  /// the result on every rank.
  virtual Bytes combine(const Bytes& bytes, const MergeBytes&) { return bytes; }

  /// Bytes for and from each rank, one after the other in rank order, with their sizes.
  struct Parcels {
    const char* outgoing;
    const std::vector<std::int64_t>& outgoingSizes;
    char* incoming;
    const std::vector<std::int64_t>& incomingSizes;
  };
  /// The other communication that a subclass supplies. It must not fail on one rank alone.
  virtual void exchange(const Parcels&) {}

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
