find_package(GTest CONFIG REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
include(GoogleTest)

function(simplex_splines_test_code target)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE SimplexSplinesCore ${ARGN})
  simplex_splines_compile(${target})
endfunction()

add_library(SimplexSplinesReference STATIC Reference/DenseKriging.cpp Reference/PfeifleSeidel.cpp Reference/Recurrence.cpp)
simplex_splines_test_code(SimplexSplinesReference)

add_executable(BenchmarkEvaluation Benchmarks/Evaluation.cpp)
simplex_splines_test_code(BenchmarkEvaluation SimplexSplinesReference)

add_executable(BenchmarkLinearProgram Benchmarks/LinearProgram.cpp)
simplex_splines_test_code(BenchmarkLinearProgram ${GLPK_LIBRARY})

add_executable(BenchmarkThreads Benchmarks/Threads.cpp)
simplex_splines_test_code(BenchmarkThreads TBB::tbb)

file(GLOB_RECURSE core_tests CONFIGURE_DEPENDS Core/*.cpp)
add_executable(CoreTests ${core_tests})
simplex_splines_test_code(CoreTests SimplexSplinesReference GTest::gtest_main TBB::tbb ${GLPK_LIBRARY})
target_sources(CoreTests PRIVATE Fuzz/FindingsTest.cpp Fuzz/DrillholeCheck.cpp Fuzz/LasCheck.cpp Fuzz/ModelCheck.cpp
  Fuzz/SurfaceCheck.cpp Fuzz/TableCheck.cpp)
target_compile_definitions(CoreTests PRIVATE DEFAULT_SHARED_DATA="${PROJECT_SOURCE_DIR}/../shared/data")
set_source_files_properties(Fuzz/FindingsTest.cpp PROPERTIES
  COMPILE_DEFINITIONS FUZZ_FINDINGS="${CMAKE_CURRENT_SOURCE_DIR}/Fuzz/findings")

# The label quick marks the tests that developers run while they work, under two minutes in all.
set(slow_core_tests "*DmsBasis.AgreesWithTheRecurrence*:*Fitting.ErrorFalls*:FieldEstimation.Predicts*")
set(quick_filter_tests alpha_shape_domain bad_input constrained_tin degenerate_clouds domain_input fit model saved_state
  survey_table_reader)
gtest_discover_tests(CoreTests TEST_PREFIX Core. TEST_FILTER "-${slow_core_tests}" DISCOVERY_MODE PRE_TEST
  PROPERTIES TIMEOUT 600 LABELS quick)
gtest_discover_tests(CoreTests TEST_PREFIX Core. TEST_FILTER "${slow_core_tests}" DISCOVERY_MODE PRE_TEST
  PROPERTIES TIMEOUT 600)

if(SIMPLEX_SPLINES_CORE_ONLY)
  return()
endif()

if(NOT PVPYTHON OR NOT PVBATCH)
  message(FATAL_ERROR "The tests need pvpython and pvbatch, which are not in ${ParaView_PREFIX_PATH}/bin.")
endif()
find_program(XVFB_RUN xvfb-run REQUIRED)

set(python_path "${CMAKE_CURRENT_SOURCE_DIR}/Filters:${CMAKE_CURRENT_SOURCE_DIR}/Shared:${CMAKE_CURRENT_SOURCE_DIR}/MPI")
set(test_environment "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:SimplexSplines>" PYTHONDONTWRITEBYTECODE=1 "PYTHONPATH=${python_path}")

# With AVX-512, NumPy rounds sines and powers differently, so the tests would get other data there. On a round shore or a
# straight track the last bit decides the mesh, and with it more than the close bounds of those tests allow.
# NumPy warns if it is told to disable what the processor lacks.
if(EXISTS /proc/cpuinfo)
  file(STRINGS /proc/cpuinfo has_avx512 REGEX " avx512vl" LIMIT_COUNT 1)
  file(STRINGS /proc/cpuinfo has_avx2 REGEX " avx2" LIMIT_COUNT 1)
endif()
if(has_avx512)
  list(APPEND test_environment "NPY_DISABLE_CPU_FEATURES=AVX512F,AVX512_SKX")
endif()

# A filter's error gives no exit code, only a line of log.
function(simplex_splines_add_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77 FAIL_REGULAR_EXPRESSION "ERR\\|"
    ENVIRONMENT "${test_environment}")
endfunction()

set(run_tests "${CMAKE_CURRENT_SOURCE_DIR}/Filters/run_tests.py")
file(GLOB filter_tests CONFIGURE_DEPENDS Filters/test_*.py)
foreach(path ${filter_tests})
  get_filename_component(module "${path}" NAME_WE)
  string(REPLACE test_ Filters. name ${module})
  simplex_splines_add_test(${name} "${PVPYTHON}" --no-mpi "${run_tests}" ${module})
  # These provoke errors, and check each message themselves.
  set_property(TEST ${name} PROPERTY FAIL_REGULAR_EXPRESSION)
endforeach()

# In these thousands of tiny solves, OpenBLAS's threads only wait for a core while another test runs.
set_tests_properties(Filters.chain_matrix_2d Filters.chain_matrix_3d PROPERTIES
  ENVIRONMENT_MODIFICATION OPENBLAS_NUM_THREADS=set:1)

# On the exact values of its crease test, rounding moves the error by a percent, which is more than its bound allows.
# So that test gets the one kernel that gives the same digits with the OpenBLAS of Debian 12 and 13.
if(has_avx2)
  set_tests_properties(Filters.detail_barriers PROPERTIES ENVIRONMENT_MODIFICATION OPENBLAS_CORETYPE=set:Haswell)
endif()

set(local_mpi "${CMAKE_CURRENT_SOURCE_DIR}/Shared/local-mpi")

# The label pictures marks the tests that draw the manual's pictures. A job of the gallery has a test of its results.
file(GLOB examples CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Examples/*.py")
foreach(path ${examples})
  get_filename_component(name "${path}" NAME_WE)
  set(test "${CMAKE_CURRENT_SOURCE_DIR}/Gallery/${name}.py")
  if(NOT EXISTS "${test}")
    set(test "${CMAKE_CURRENT_SOURCE_DIR}/Gallery/running.py" ${name})
  endif()
  simplex_splines_add_test(Examples.${name}
    "${local_mpi}" "${XVFB_RUN}" --auto-servernum -s "-screen 0 1280x1024x24 -noreset" "${PVPYTHON}" --no-mpi ${test})
  set_tests_properties(Examples.${name} PROPERTIES RESOURCE_LOCK display LABELS pictures
    ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin")
endforeach()
if(NOT PARAVIEW_USE_MPI)
  set_tests_properties(Examples.large_job PROPERTIES DISABLED ON)
endif()

simplex_splines_add_test(Layout "${PVPYTHON}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/Layout/test_layout.py")
simplex_splines_add_test(Manual.links "${PVPYTHON}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/Layout/test_links.py")
simplex_splines_add_test(Manual.warnings "${PVPYTHON}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/Layout/test_warnings_page.py")

list(TRANSFORM quick_filter_tests PREPEND Filters.)
set_tests_properties(Layout Manual.links Manual.warnings ${quick_filter_tests} PROPERTIES LABELS quick)

if(PARAVIEW_USE_QT)
  foreach(name casts dragging geologist main_job tutorial)
    simplex_splines_add_test(GUI.${name} "${PVPYTHON}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/GUI/${name}.py" "${XVFB_RUN}" "${PARAVIEW}")
    set_tests_properties(GUI.${name} PROPERTIES RESOURCE_LOCK display)
  endforeach()
  set_tests_properties(GUI.dragging GUI.tutorial PROPERTIES LABELS pictures)
endif()

simplex_splines_add_test(Batch.serial "${PVBATCH}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/MPI/ranks.py")
if(PARAVIEW_USE_MPI)
  # A test that starts an MPI server runs under local_mpi as a whole, so that its client is in the same network.
  set(mpiexec "${local_mpi}" "${MPIEXEC_EXECUTABLE}")
  foreach(ranks 1 2 3)
    simplex_splines_add_test(Batch.ranks_${ranks} ${mpiexec} -n ${ranks} "${PVBATCH}" "${CMAKE_CURRENT_SOURCE_DIR}/MPI/ranks.py")
  endforeach()

  simplex_splines_add_test(Batch.pipeline ${mpiexec} -n 2 "${PVBATCH}" "${CMAKE_CURRENT_SOURCE_DIR}/MPI/pipeline.py")
  simplex_splines_add_test(Batch.errors ${mpiexec} -n 3 "${PVBATCH}" "${CMAKE_CURRENT_SOURCE_DIR}/MPI/errors.py")
  simplex_splines_add_test(Batch.faults ${mpiexec} -n 3 "${PVBATCH}" "${CMAKE_CURRENT_SOURCE_DIR}/MPI/faults.py")
  simplex_splines_add_test(Batch.files ${mpiexec} -n 3 "${PVBATCH}" "${CMAKE_CURRENT_SOURCE_DIR}/MPI/files.py")
  simplex_splines_add_test(Server.main_job "${local_mpi}" "${PVPYTHON}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/MPI/server.py"
    "${MPIEXEC_EXECUTABLE}" "${PVSERVER}" "${PVPYTHON}")

  # Each step needs the files of the one before.
  function(simplex_splines_add_detail_step step ranks earlier)
    simplex_splines_add_test(Batch.detail_${step}_${ranks} ${mpiexec} -n ${ranks} "${PVBATCH}"
      "${CMAKE_CURRENT_SOURCE_DIR}/MPI/detail.py" ${step} "${CMAKE_CURRENT_BINARY_DIR}/detail")
    set_tests_properties(Batch.detail_${step}_${ranks} PROPERTIES FIXTURES_SETUP ${step} FIXTURES_REQUIRED "${earlier}")
  endfunction()
  simplex_splines_add_detail_step(alone 1 "")
  simplex_splines_add_detail_step(shared 3 alone)
  simplex_splines_add_detail_step(opened 2 shared)
  simplex_splines_add_detail_step(opened 1 shared)
endif()

simplex_splines_add_test(Packaging.installation "${PVPYTHON}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/Packaging/installation.py"
  "${CMAKE_COMMAND}" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}" "${PVPYTHON}")
simplex_splines_add_test(Packaging.other_systems "${PVPYTHON}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/Packaging/other_systems.py")
