file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(cli/main|cli/prebuild|engines/rtl/bridge)\\.cpp$")
# The models of each core take longest to compile, so they start first.
file(GLOB model_sources CONFIGURE_DEPENDS cores/*/*_models.cpp)
list(REMOVE_ITEM sources ${model_sources})

add_library(fftsim_sim STATIC ${model_sources} ${sources})
target_link_libraries(fftsim_sim
  PUBLIC fftsim_systemc fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE CLI11::CLI11 tomlplusplus::tomlplusplus PkgConfig::FFTW ${CMAKE_DL_LIBS})
set_source_files_properties(${model_sources} PROPERTIES COMPILE_OPTIONS "${FFTSIM_HOT_CODE}")
set_source_files_properties(engines/rtl/rtl_top.cpp PROPERTIES
  COMPILE_DEFINITIONS "FFTSIM_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

add_executable(fftsim cli/main.cpp)
target_link_libraries(fftsim PRIVATE fftsim_sim)

# Each core's default RTL is compiled with the project. Any other is compiled on first use.
find_program(VERILATOR verilator)
if(VERILATOR)
  file(GLOB_RECURSE rtl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/* engines/rtl/bridge.* *.vlt)
  add_executable(fftsim_prebuild cli/prebuild.cpp)
  target_link_libraries(fftsim_prebuild PRIVATE fftsim_sim)
  add_custom_command(OUTPUT rtl.stamp
    COMMAND fftsim_prebuild
    COMMAND ${CMAKE_COMMAND} -E touch rtl.stamp
    DEPENDS fftsim_prebuild ${rtl}
    COMMENT "Compiling the default RTL"
    VERBATIM)
  add_custom_target(fftsim_rtl DEPENDS rtl.stamp)
  add_dependencies(fftsim fftsim_rtl)
else()
  message(WARNING "Verilator is missing, so only the engines systemc and fast will run")
endif()
