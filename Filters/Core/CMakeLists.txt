set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
set(CGAL_DATA_DIR "${CMAKE_CURRENT_BINARY_DIR}") # only silences a warning about CGAL's example data
set(CMAKE_POLICY_DEFAULT_CMP0167 NEW) # CGAL then finds Boost by its own package, as CMake 3.30 asks
find_package(CGAL 5.5 REQUIRED)
# Eigen 5 would turn down a request for 3.4.
find_package(Eigen3 REQUIRED CONFIG GLOBAL)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "SimplexSplines needs Eigen 3.4 or later, but found ${Eigen3_VERSION}.")
endif()
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(TBB REQUIRED CONFIG GLOBAL)
find_package(hwy REQUIRED CONFIG)
find_package(CHOLMOD REQUIRED)
find_package(ZLIB REQUIRED)

# A library of its own, so that CGAL's headers and floating-point flags reach nothing else.
file(GLOB_RECURSE triangulation_sources CONFIGURE_DEPENDS Triangulation/*.cpp)
add_library(SimplexSplinesTriangulation OBJECT ${triangulation_sources})
target_link_libraries(SimplexSplinesTriangulation PRIVATE CGAL::CGAL)
# GCC 14 sees an uninitialised index inside CGAL's mesher, although that is a system header.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 14)
  target_compile_options(SimplexSplinesTriangulation PRIVATE -Wno-maybe-uninitialized)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM core_sources ${triangulation_sources})
add_library(SimplexSplinesCore STATIC ${core_sources})
target_link_libraries(SimplexSplinesCore PRIVATE SimplexSplinesTriangulation TBB::tbb hwy::hwy CHOLMOD::CHOLMOD
  ZLIB::ZLIB ${CMAKE_DL_LIBS})

# Optional, because Debian 12 lacks it. It is public so that the tests can write LAZ files.
find_package(LASzip MODULE QUIET)
if(LASzip_FOUND)
  target_link_libraries(SimplexSplinesCore PUBLIC LASzip::LASzip)
  target_compile_definitions(SimplexSplinesCore PUBLIC SIMPLEX_SPLINES_HAS_LASZIP)
else()
  message(STATUS "LASzip was not found, so this build reads LAS but not LAZ.")
endif()

foreach(target SimplexSplinesTriangulation SimplexSplinesCore)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  target_include_directories(${target} PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${target} PUBLIC Eigen3::Eigen Boost::boost)
  simplex_splines_compile(${target})
endforeach()

# A value must not depend on whether derivatives were asked for, so only explicit operations are fused.
set_source_files_properties(Splines/Dms/QuadraticKernel.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
