cmake_minimum_required(VERSION 3.20)
project(fftsim VERSION 0.1.0 DESCRIPTION "A cycle-accurate simulator of FFT hardware" LANGUAGES CXX)

option(FFTSIM_TESTS "Build the tests and the benchmark, where their libraries are installed" ON)
option(FFTSIM_WERROR "Make compiler warnings errors" OFF)
option(FFTSIM_UNITY "Compile many sources as one unit" ON)
option(FFTSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
if(NOT DEFINED CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Compiled RTL is looked for beside the program that needs it.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(pugixml REQUIRED)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(Archive REQUIRED IMPORTED_TARGET libarchive)
pkg_check_modules(SndFile REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

# SystemC links only with the C++ standard that it was built with.
try_compile(systemc_links ${PROJECT_BINARY_DIR}/systemc_probe
  SOURCES ${PROJECT_SOURCE_DIR}/scripts/cmake/systemc_probe.cpp
  LINK_LIBRARIES PkgConfig::SystemC)
if(NOT systemc_links)
  message(FATAL_ERROR
    "SystemC ${SystemC_VERSION} does not link with C++${CMAKE_CXX_STANDARD}: a program must use "
    "the standard that the library was built with. For Debian's, use -DCMAKE_CXX_STANDARD=17.")
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Wold-style-cast)
# Contraction would make measurements differ between processors.
add_compile_options(-ffp-contract=off)
if(FFTSIM_WERROR)
  add_compile_options(-Werror)
endif()
if(FFTSIM_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O0 -g1")
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  # A check at every use of a pointer would double the time of this build, and ASan sees most of
  # what it would.
  add_compile_options(-fno-sanitize=null,alignment,vptr,pointer-overflow
    --param=asan-instrumentation-with-call-threshold=0)
  add_link_options(-fsanitize=address,undefined)
else()
  # Scalars that are merged into vectors make later loads wait for several stores.
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -fno-tree-slp-vectorize")
  set(FFTSIM_HOT_CODE $<$<CONFIG:Release>:-O3>)
endif()

# Most of the time goes into the libraries' headers, which a unit reads once. Local names must
# therefore differ within a group.
function(compile_together target group)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FFTSIM_UNITY} UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${group})
endfunction()

add_subdirectory(models)
add_subdirectory(sim)
if(FFTSIM_TESTS)
  enable_testing()
  add_subdirectory(tb)
endif()
include(scripts/cmake/install.cmake)
include(scripts/cmake/wheel.cmake)
