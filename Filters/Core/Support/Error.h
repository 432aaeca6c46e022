#pragma once

// How the core reports unusable input: it throws an InputError whose message is meant for the user. Where a
// comment says that a function "refuses" something, it means this exception.

#include <sstream>
#include <stdexcept>
#include <string>

namespace simplex_splines {

/// The message should name the cause and tell the user what to do about it.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Streams the parts into one string. Numbers are written in the C locale, whatever the user's locale is.
template <class... Parts>
std::string joinText(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (text << ... << parts);
  return text.str();
}

/// Throws an InputError whose message is the parts joined together.
template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  throw InputError(joinText(parts...));
}

}  // namespace simplex_splines
