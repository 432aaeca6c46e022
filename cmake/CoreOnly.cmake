# Core without ParaView, whose libraries are not instrumented and take long to link.
option(SIMPLEX_SPLINES_FUZZ "Build the fuzzers in place of the tests; needs Clang" OFF)

if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  # Without NDEBUG, so that Eigen and CGAL check their preconditions too.
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O1 -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
endif()

add_subdirectory(Filters/Core)
if(SIMPLEX_SPLINES_FUZZ)
  add_subdirectory(Testing/Fuzz)
else()
  enable_testing()
  add_subdirectory(Testing)
endif()
