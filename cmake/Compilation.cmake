option(SIMPLEX_SPLINES_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(SIMPLEX_SPLINES_FOLDER_UNITS "Compile the sources of a folder as one unit" ON)

# Most of a source's time goes to the templates of Eigen, CGAL and VTK, which a unit instantiates once.
# Highway's kernel includes itself, and has to stand alone.
function(simplex_splines_compile target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow
    $<$<BOOL:${SIMPLEX_SPLINES_WARNINGS_AS_ERRORS}>:-Werror>)
  # GCC takes the sources in a unit for headers, where anonymous types would be a mistake.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SIMPLEX_SPLINES_FOLDER_UNITS} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.(cpp|cxx)$")
  list(FILTER sources EXCLUDE REGEX "Kernel\\.cpp$")
  foreach(source ${sources})
    get_filename_component(path "${source}" ABSOLUTE)
    file(RELATIVE_PATH path "${CMAKE_CURRENT_SOURCE_DIR}" "${path}")
    # Subfolders join the unit of their folder.
    set(folder Top)
    if(path MATCHES "^([A-Za-z]+)/")
      set(folder "${CMAKE_MATCH_1}")
    endif()
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
  endforeach()
endfunction()
