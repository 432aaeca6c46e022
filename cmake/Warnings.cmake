option(SIMPLEX_SPLINES_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

function(simplex_splines_warn target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow
    $<$<BOOL:${SIMPLEX_SPLINES_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()
