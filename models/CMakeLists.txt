# What the hardware computes: no file I/O, no command line, no FFTW.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(fftsim_models STATIC ${sources})
target_include_directories(fftsim_models PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/fftsim>)
target_compile_features(fftsim_models PUBLIC cxx_std_17)
# Vectors never cross between code for different targets by value; see fixed/simd.h.
target_compile_options(fftsim_models PUBLIC -Wno-psabi)
# A simulator loads a golden model as a shared library, for DPI.
set_target_properties(fftsim_models PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(fftsim_models PRIVATE -fno-semantic-interposition ${FFTSIM_HOT_CODE})

# Apart, they let a program link only the models that it uses. The sanitized build is not installed.
if(FFTSIM_SANITIZE)
  compile_together(fftsim_models models ${sources})
endif()

add_library(fftsim_systemc INTERFACE)
target_link_libraries(fftsim_systemc INTERFACE fftsim_models PkgConfig::SystemC)

set_target_properties(fftsim_models PROPERTIES EXPORT_NAME models)
set_target_properties(fftsim_systemc PROPERTIES EXPORT_NAME systemc)
