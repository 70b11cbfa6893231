# The registry. Each is a folder of cores/, whose core.h declares NAME::core().
set(cores parallel filter prime real_factor multidim)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(cli/main|cli/prebuild|engines/rtl/bridge)\\.cpp$")
# The models of each core take longest to compile, so they start first.
file(GLOB model_sources CONFIGURE_DEPENDS cores/*/*_models.cpp)
list(REMOVE_ITEM sources ${model_sources})

add_library(fftsim_sim STATIC ${model_sources} ${sources})
target_link_libraries(fftsim_sim
  PUBLIC fftsim_systemc fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE CLI11::CLI11 tomlplusplus::tomlplusplus PkgConfig::FFTW PkgConfig::SndFile PNG::PNG
    PkgConfig::Archive ${CMAKE_DL_LIBS})
compile_by_folder(fftsim_sim ${sources})
set_source_files_properties(${model_sources} PROPERTIES COMPILE_OPTIONS "${FFTSIM_HOT_CODE}")
set_source_files_properties(support/installation.cpp PROPERTIES COMPILE_DEFINITIONS
  "FFTSIM_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";FFTSIM_VERSION=\"${PROJECT_VERSION}\"")

foreach(core IN LISTS cores)
  string(APPEND core_includes "#include \"sim/cores/${core}/core.h\"\n")
  string(APPEND core_entries "${core}::core(), ")
endforeach()
configure_file(cores/core_list.cpp.in core_list.cpp @ONLY)
target_sources(fftsim_sim PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/core_list.cpp)

# A report page carries its script and its style, and so does the program.
find_file(CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED)
set(page_assets ${CHART_JS} page/charts.js page/style.css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_assets})
file(READ ${CHART_JS} chart_js)
file(READ page/charts.js charts_js)
file(READ page/style.css style_css)
configure_file(page/assets.cpp.in page_assets.cpp @ONLY)
target_sources(fftsim_sim PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp PROPERTIES
  COMPILE_OPTIONS -Wno-overlength-strings)

# GTKWave's FST writer comes with Verilator, as source that is meant to be compiled as C++.
find_path(FSTAPI fstapi.c HINTS ENV VERILATOR_ROOT PATHS /usr/share/verilator
  /usr/local/share/verilator PATH_SUFFIXES include/gtkwave)
if(FSTAPI)
  set(fst_sources ${FSTAPI}/fstapi.c ${FSTAPI}/fastlz.c ${FSTAPI}/lz4.c)
  add_library(fftsim_fst STATIC ${fst_sources})
  set_source_files_properties(${fst_sources} PROPERTIES LANGUAGE CXX)
  target_compile_options(fftsim_fst PRIVATE -w -fno-sanitize=undefined)
  target_compile_definitions(fftsim_fst PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
  target_include_directories(fftsim_fst SYSTEM PUBLIC ${FSTAPI})
  target_link_libraries(fftsim_fst PRIVATE ZLIB::ZLIB)
  target_link_libraries(fftsim_sim PRIVATE fftsim_fst)
else()
  message(WARNING "GTKWave's fstapi.c, which comes with Verilator, is missing, so --fst will not run")
endif()

add_executable(fftsim cli/main.cpp)
target_link_libraries(fftsim PRIVATE fftsim_sim)

add_executable(fftsim_prebuild cli/prebuild.cpp)
target_link_libraries(fftsim_prebuild PRIVATE fftsim_sim)
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/fftsim.1.gz
  COMMAND fftsim_prebuild man fftsim.1
  COMMAND gzip --best --force --no-name fftsim.1
  DEPENDS fftsim_prebuild
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
  VERBATIM)
add_custom_target(fftsim_man DEPENDS ${PROJECT_BINARY_DIR}/fftsim.1.gz)
add_dependencies(fftsim fftsim_man)

# Each core's default RTL is compiled with the project. Any other is compiled on first use.
find_program(VERILATOR verilator)
if(VERILATOR)
  file(GLOB_RECURSE rtl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/* engines/rtl/bridge.* *.vlt)
  add_custom_command(OUTPUT rtl.stamp
    COMMAND fftsim_prebuild rtl
    COMMAND ${CMAKE_COMMAND} -E touch rtl.stamp
    DEPENDS fftsim_prebuild ${rtl}
    COMMENT "Compiling the default RTL"
    VERBATIM)
  add_custom_target(fftsim_rtl DEPENDS rtl.stamp)
  add_dependencies(fftsim fftsim_rtl)
else()
  message(WARNING "Verilator is missing, so only the engines systemc and fast will run")
endif()
