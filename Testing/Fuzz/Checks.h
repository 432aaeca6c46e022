#pragma once

#include <stdexcept>
#include <string_view>

namespace simplex_splines {

// Each returns whether the bytes were accepted. Anything but a refusal or a sound result throws.

/// The first byte chooses the reader's options, and the rest is the file.
bool passesTableCheck(std::string_view bytes);

/// The first byte chooses the options. The rest is the collar, survey and interval tables, with form feeds
/// between them.
bool passesDrillholeCheck(std::string_view bytes);

/// The first byte chooses between OBJ and GOCAD TSurf, and the options. The rest is the file.
bool passesSurfaceCheck(std::string_view bytes);

/// The first byte chooses the classes, and the rest is a LAS or LAZ file.
bool passesLasCheck(std::string_view bytes);

/// The bytes are a model's arrays, packed as seeds.py does it. They get a valid checksum, which would
/// otherwise stop every mutation at the door.
bool passesModelCheck(std::string_view bytes);

inline void ensure(bool condition, const char* promise) {
  if (!condition) throw std::logic_error(promise);
}

}  // namespace simplex_splines
