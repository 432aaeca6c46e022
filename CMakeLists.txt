cmake_minimum_required(VERSION 3.24)
project(SimplexSplines VERSION 0.1.0 LANGUAGES C CXX) # without C, MPI is not found

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(Compilation)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(SIMPLEX_SPLINES_CORE_ONLY "Build only Core and its tests or fuzzers, without ParaView" OFF)
if(SIMPLEX_SPLINES_CORE_ONLY)
  include(CoreOnly)
  return()
endif()

include(ParaViewPackage)

set(BUILD_SHARED_LIBS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
add_subdirectory(Filters/Core)

paraview_plugin_scan(PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins ENABLE_BY_DEFAULT ON)
paraview_plugin_build(PLUGINS ${plugins} LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}"
  LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}" ADD_INSTALL_RPATHS ON INSTALL_HEADERS OFF)

set(plugin_folder "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}/SimplexSplines")
add_subdirectory(Batch)
include(Packaging)

option(BUILD_TESTING "Build the tests and benchmarks" OFF)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()
