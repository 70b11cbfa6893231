set(paths
  "FFTSIM_PROGRAM=\"$<TARGET_FILE:fftsim>\""
  "FFTSIM_TEST_CACHE=\"${PROJECT_SOURCE_DIR}/build/test-cache\"")

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
list(FILTER bench_sources EXCLUDE REGEX "/baseline\\.cpp$")
add_executable(fftsim_bench EXCLUDE_FROM_ALL ${bench_sources} support/program.cpp)
compile_together(fftsim_bench bench ${bench_sources})
target_compile_definitions(fftsim_bench PRIVATE ${paths})
target_link_libraries(fftsim_bench PRIVATE fftsim_cli)
add_dependencies(fftsim_bench fftsim)

find_package(GTest CONFIG QUIET)
find_package(rapidcheck CONFIG QUIET)
if(NOT TARGET GTest::gmock OR NOT rapidcheck_FOUND)
  message(STATUS "GoogleTest, GoogleMock or RapidCheck is missing, so there are no tests")
  return()
endif()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS support/*.cpp *_test.cpp)
# The suites whose names end in Slow do not run under the sanitizers, so need not be compiled there.
foreach(source IN LISTS test_sources)
  file(STRINGS ${source} tests REGEX "^[A-Z_]*TEST(_F|_P)?\\(")
  list(FILTER tests EXCLUDE REGEX "Slow,")
  if(FFTSIM_SANITIZE AND source MATCHES "_test\\.cpp$" AND NOT tests)
    list(REMOVE_ITEM test_sources ${source})
  endif()
endforeach()
add_executable(fftsim_tests ${test_sources})
# Each unit pays for GoogleTest and JSON anew, so there are only three. scripts/lint has the same.
foreach(source IN LISTS test_sources)
  cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE name)
  if(name MATCHES "^sim/commands/")
    compile_together(fftsim_tests commands ${source})
  elseif(name MATCHES "^(models|rtl|sim/cores)/")
    compile_together(fftsim_tests cores ${source})
  else()
    compile_together(fftsim_tests others ${source})
  endif()
endforeach()
target_compile_definitions(fftsim_tests PRIVATE ${paths})
# Tests spend their time in the program, and compile several times as fast like this.
target_compile_options(fftsim_tests PRIVATE -O0)
target_link_libraries(fftsim_tests PRIVATE fftsim_cli GTest::gmock rapidcheck)
add_dependencies(fftsim_tests fftsim)

# Each test is a process of its own, as SystemC needs.
include(GoogleTest)
gtest_discover_tests(fftsim_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
  PROPERTIES TIMEOUT 900)

# The library as Python, C and SystemVerilog find it. pytest-3 is that of Debian's own Python.
if(TARGET fftsim_c)
  set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python PYTHONDONTWRITEBYTECODE=1
    XDG_CACHE_HOME=${PROJECT_SOURCE_DIR}/build/test-cache OBJCACHE=ccache)
  file(GLOB python_tests CONFIGURE_DEPENDS sim/api/*_test.py)
  foreach(source IN LISTS python_tests)
    cmake_path(GET source STEM name)
    add_test(NAME PytestSlow.${name} COMMAND pytest-3 --quiet ${source})
    set_tests_properties(PytestSlow.${name} PROPERTIES TIMEOUT 900 ENVIRONMENT "${environment}")
  endforeach()
endif()
