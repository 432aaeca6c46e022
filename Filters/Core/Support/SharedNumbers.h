#pragma once

// An array of numbers that cannot change, and whose copies share its memory. The detail of a large model is
// then held once, and not again by each filter that reads the model.

#include <memory>
#include <vector>

namespace simplex_splines {

class SharedNumbers {
 public:
  SharedNumbers() = default;
  explicit SharedNumbers(std::vector<double> numbers) : size_(numbers.size()) {
    const auto owner = std::make_shared<const std::vector<double>>(std::move(numbers));
    first_ = {owner, owner->data()};
  }
  /// The pointer keeps whatever owns the numbers alive.
  SharedNumbers(std::shared_ptr<const double> first, size_t size) : first_(std::move(first)), size_(size) {}

  static size_t sizeOf(const std::vector<SharedNumbers>& pieces) {
    size_t size = 0;
    for (const SharedNumbers& piece : pieces) size += piece.size();
    return size;
  }
  /// Copies the pieces only if there are several.
  static SharedNumbers joined(const std::vector<SharedNumbers>& pieces) {
    if (pieces.size() == 1) return pieces[0];
    std::vector<double> numbers;
    numbers.reserve(sizeOf(pieces));
    for (const SharedNumbers& piece : pieces) numbers.insert(numbers.end(), piece.begin(), piece.end());
    return SharedNumbers(std::move(numbers));
  }

  [[nodiscard]] SharedNumbers piece(size_t first, size_t size) const {
    return {{first_, data() + first}, size};
  }

  [[nodiscard]] const double* data() const { return first_.get(); }
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] const double* begin() const { return data(); }
  [[nodiscard]] const double* end() const { return data() + size_; }

 private:
  std::shared_ptr<const double> first_;
  size_t size_ = 0;
};

}  // namespace simplex_splines
