if(NOT PVBATCH)
  message(STATUS "This ParaView has no pvbatch, so the command simplex-splines is left out.")
  return()
endif()

set(batch_mpiexec "")
if(PARAVIEW_USE_MPI AND MPIEXEC_EXECUTABLE)
  set(batch_mpiexec "${MPIEXEC_EXECUTABLE}")
endif()

function(configure_command output batch_modules batch_plugin)
  configure_file(simplex-splines.in "${output}" @ONLY FILE_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
endfunction()

configure_command("${PROJECT_BINARY_DIR}/bin/simplex-splines" "${CMAKE_CURRENT_SOURCE_DIR}"
  "${PROJECT_BINARY_DIR}/${plugin_folder}")

set(modules "${CMAKE_INSTALL_DATADIR}/simplex-splines")
cmake_path(RELATIVE_PATH modules BASE_DIRECTORY "${CMAKE_INSTALL_BINDIR}" OUTPUT_VARIABLE modules_from_bin)
cmake_path(RELATIVE_PATH plugin_folder BASE_DIRECTORY "${CMAKE_INSTALL_BINDIR}" OUTPUT_VARIABLE plugin_from_bin)
configure_command(simplex-splines "${modules_from_bin}" "${plugin_from_bin}")

install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/simplex-splines" TYPE BIN COMPONENT runtime)
install(DIRECTORY simplex_splines DESTINATION "${modules}" COMPONENT runtime
  FILES_MATCHING PATTERN *.py PATTERN __pycache__ EXCLUDE)
