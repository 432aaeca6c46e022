find_package(hwy REQUIRED CONFIG)
find_package(Boost REQUIRED CONFIG)
find_package(ZLIB REQUIRED)

# Each fuzzer instruments only the sources of Core that it reaches, which spares it CGAL.
function(simplex_splines_fuzzer name check)
  set(core "${PROJECT_SOURCE_DIR}/Filters/Core")
  list(TRANSFORM ARGN REPLACE ".+" "${core}/\\0.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(${check} STATIC EXCLUDE_FROM_ALL ${check}.cpp ${sources})
  target_include_directories(${check} PUBLIC "${core}" "${PROJECT_SOURCE_DIR}/Testing")
  target_compile_options(${check} PRIVATE -fsanitize=fuzzer-no-link)
  target_link_libraries(${check} PUBLIC Eigen3::Eigen Boost::boost TBB::tbb hwy::hwy ZLIB::ZLIB)

  set(entry "${CMAKE_CURRENT_BINARY_DIR}/fuzz_${name}.cpp")
  configure_file(Entry.cpp.in "${entry}" @ONLY)
  add_executable(fuzz_${name} "${entry}")
  target_link_libraries(fuzz_${name} PRIVATE ${check} -fsanitize=fuzzer)
endfunction()

simplex_splines_fuzzer(table TableCheck Formats/Tables/*)
simplex_splines_fuzzer(drillhole DrillholeCheck Formats/Drillholes/* Formats/Tables/*)
simplex_splines_fuzzer(surface SurfaceCheck Formats/Surfaces/* Formats/Tables/*)
simplex_splines_fuzzer(las LasCheck Formats/Las/* Support/FreeMemory Support/Parallel)
simplex_splines_fuzzer(model ModelCheck Support/* Geometry/* Faults/* Model/* Splines/* Erbs/* Loading/*
  Hierarchical/HierarchicalModel Hierarchical/HierarchicalSpace Hierarchical/Quadtree)
