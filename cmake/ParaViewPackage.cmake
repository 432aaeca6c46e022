# Finds ParaView, with what its package needs but does not find by itself.

# Debian 13 renames ParaView's Python modules after the package has recorded their files, so loading the package fails.
# A plugin links none of them, and an export file is skipped if all its targets exist. So they are declared beforehand.
function(simplex_splines_skip_renamed_python_modules package_folder)
  file(GLOB exports "${package_folder}/*Python*-targets.cmake" "${package_folder}/vtk/*Python*-targets.cmake")
  foreach(export ${exports})
    file(STRINGS "${export}" declarations REGEX "^add_library\\(")
    foreach(declaration ${declarations})
      if(declaration MATCHES "^add_library\\(([^ ]+) ([A-Z]+) IMPORTED\\)")
        add_library(${CMAKE_MATCH_1} ${CMAKE_MATCH_2} IMPORTED)
      endif()
    endforeach()
  endforeach()
endfunction()

# This search ends in the folder of the package, but loads only the file that computes its prefix.
if(ParaView_DIR)
  set(ParaViewFolder_DIR "${ParaView_DIR}")
else()
  find_package(ParaViewFolder QUIET CONFIG NAMES ParaView CONFIGS paraview-prefix.cmake)
endif()
if(ParaViewFolder_DIR MATCHES "/lib/[^/]+/cmake/paraview")
  file(GLOB renamed_modules "${ParaViewFolder_DIR}/../../../python3/dist-packages/paraview/modules/*.cpython-*.so")
  if(renamed_modules)
    simplex_splines_skip_renamed_python_modules("${ParaViewFolder_DIR}")
  endif()
endif()

# CMake 3.31 would warn of the empty arguments in ParaView's own functions.
set(CMAKE_POLICY_DEFAULT_CMP0174 OLD)
find_package(ParaView REQUIRED COMPONENTS RemotingServerManager)
if(ParaView_VERSION VERSION_LESS 5.11)
  message(FATAL_ERROR "SimplexSplines supports ParaView 5.11 and later, but found ${ParaView_VERSION}.")
endif()
if(PARAVIEW_USE_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
endif()

# Debian's package defines no targets for the programs. Those of another ParaView could not load the plugin.
foreach(program paraview pvbatch pvpython pvserver)
  string(TOUPPER ${program} variable)
  find_program(${variable} ${program} PATHS "${ParaView_PREFIX_PATH}/bin" NO_DEFAULT_PATH)
endforeach()
