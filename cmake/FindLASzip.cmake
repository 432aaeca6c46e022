# Debian's LASzip ships no CMake package. The library laszip_api beside it only loads this one at run time.
find_path(LASzip_INCLUDE_DIR laszip/laszip_api.h)
find_library(LASzip_LIBRARY NAMES laszip laszip3)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(LASzip REQUIRED_VARS LASzip_LIBRARY LASzip_INCLUDE_DIR)

if(LASzip_FOUND AND NOT TARGET LASzip::LASzip)
  add_library(LASzip::LASzip UNKNOWN IMPORTED GLOBAL)
  set_target_properties(LASzip::LASzip PROPERTIES
    IMPORTED_LOCATION "${LASzip_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${LASzip_INCLUDE_DIR}")
endif()
