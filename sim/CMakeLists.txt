# The registry. Each is a folder of cores/, whose core.h declares NAME::core().
set(cores parallel filter prime real_factor multidim sdf mixed_radix)

# From the bottom up. Each is a folder and a library, and includes only those before it;
# scripts/lint-layers reads this line.
set(layers base io harness measure report cores api commands cli)

# The program and libfftsim.so are linked from the same objects. The library keeps only the
# functions that it reaches, and so needs neither SystemC nor FFTW. SystemC's check of its version
# would run in every object; the program's entry point has it.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition -ffunction-sections -fdata-sections)

# The clocked models take longest to compile, so they start first. Those that share blocks are one
# unit, and any other is a unit by itself.
file(GLOB models CONFIGURE_DEPENDS cores/*/models.cpp)
add_library(fftsim_clocked OBJECT ${models})
compile_together(fftsim_clocked streaming cores/parallel/models.cpp cores/filter/models.cpp)
compile_together(fftsim_clocked delay_feedback cores/sdf/models.cpp cores/mixed_radix/models.cpp)
compile_together(fftsim_clocked one_lane
  cores/prime/models.cpp cores/real_factor/models.cpp cores/multidim/models.cpp)
target_link_libraries(fftsim_clocked PRIVATE fftsim_systemc)
# Unlike elsewhere, merging scalars into vectors pays here: a block copies whole words.
target_compile_options(fftsim_clocked PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fpeel-loops>
  $<$<CONFIG:Release>:-ftree-slp-vectorize>)
target_compile_definitions(fftsim_clocked PRIVATE SC_DISABLE_API_VERSION_CHECK)

set(below fftsim_models fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
foreach(layer IN LISTS layers)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(cli/main|cli/prebuild|rtl/bridge|rtl/ghdl_bridge|models)\\.cpp$")
  add_library(fftsim_${layer} STATIC ${sources})
  target_link_libraries(fftsim_${layer} PUBLIC ${below})
  compile_together(fftsim_${layer} ${layer} ${sources})
  set(below fftsim_${layer})
endforeach()
foreach(command check power)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS commands/${command}/*.cpp)
  compile_together(fftsim_commands ${command} ${sources})
endforeach()
target_link_libraries(fftsim_base PUBLIC tomlplusplus::tomlplusplus
  PRIVATE PkgConfig::FFTW PkgConfig::xxHash)
target_link_libraries(fftsim_io PRIVATE PkgConfig::SndFile PNG::PNG PkgConfig::Archive)
target_link_libraries(fftsim_harness PUBLIC fftsim_systemc
  PRIVATE pugixml::pugixml ${CMAKE_DL_LIBS})
target_compile_definitions(fftsim_harness PRIVATE SC_DISABLE_API_VERSION_CHECK)
target_link_libraries(fftsim_cores PRIVATE fftsim_clocked)
target_compile_options(fftsim_api PRIVATE ${FFTSIM_HOT_CODE})
target_link_libraries(fftsim_commands PRIVATE ZLIB::ZLIB)
target_compile_definitions(fftsim_base PRIVATE
  FFTSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" FFTSIM_VERSION="${PROJECT_VERSION}")

foreach(core IN LISTS cores)
  string(APPEND core_includes "#include \"sim/cores/${core}/core.h\"\n")
  string(APPEND core_entries "${core}::core(), ")
  list(APPEND core_configs ${core}::Config)
endforeach()
list(JOIN core_configs ", " core_configs)
configure_file(cores/core_list.cpp.in core_list.cpp @ONLY)
target_sources(fftsim_cores PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/core_list.cpp)
compile_together(fftsim_cores cores ${CMAKE_CURRENT_BINARY_DIR}/core_list.cpp)

# A report page carries its script and its style, and so does the program.
find_file(CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED)
set(page_assets ${CHART_JS} report/page/charts.js report/page/style.css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_assets})
file(READ ${CHART_JS} chart_js)
file(READ report/page/charts.js charts_js)
file(READ report/page/style.css style_css)
configure_file(report/page/assets.cpp.in page_assets.cpp @ONLY)
target_sources(fftsim_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp)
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
  target_link_libraries(fftsim_report PRIVATE fftsim_fst)
else()
  message(WARNING "GTKWave's fstapi.c, which comes with Verilator, is missing, so --fst will not run")
endif()

add_executable(fftsim cli/main.cpp)
target_link_libraries(fftsim PRIVATE fftsim_cli)

# ASan keeps a list of all data, so that the linker could drop nothing. The tests link the layer.
if(NOT FFTSIM_SANITIZE)
  add_subdirectory(api)
endif()

add_executable(fftsim_prebuild cli/prebuild.cpp)
target_link_libraries(fftsim_prebuild PRIVATE fftsim_cli)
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
  file(GLOB_RECURSE rtl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/* harness/rtl/bridge.* *.vlt)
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
