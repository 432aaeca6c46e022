find_package(GDAL REQUIRED CONFIG)
# Its package would turn down a request for an earlier minor version.
if(GDAL_VERSION VERSION_LESS 3.6)
  message(FATAL_ERROR "SimplexSplines needs GDAL 3.6 or later, but found ${GDAL_VERSION}.")
endif()

file(GLOB_RECURSE conversion_sources CONFIGURE_DEPENDS Conversion/*.cpp Gis/*.cpp)

file(GLOB classes CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.cxx)
list(TRANSFORM classes REPLACE "\\.cxx$" "")
vtk_module_add_module(SimplexSplines::Filters CLASSES ${classes} SOURCES ${conversion_sources})
vtk_module_link(SimplexSplines::Filters PRIVATE SimplexSplinesCore TBB::tbb GDAL::GDAL)

_vtk_module_real_target(filters_target SimplexSplines::Filters)
simplex_splines_compile(${filters_target})
