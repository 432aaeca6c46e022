#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace simplex_splines {

/// Input that cannot be used. The message is written for the user: it names the cause and the way out.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class... Parts>
std::string joinText(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (text << ... << parts);
  return text.str();
}

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  throw InputError(joinText(parts...));
}

}  // namespace simplex_splines
