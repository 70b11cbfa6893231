# libfftsim.so and the Python package around it.

# The archives are named as files, since their targets would bring SystemC and FFTW along. The link
# fails if the library reaches either, be it only through the constructor of a global.
add_library(fftsim_c SHARED $<TARGET_OBJECTS:fftsim_api>)
foreach(layer cores measure harness io base models)
  target_link_libraries(fftsim_c PRIVATE $<TARGET_FILE:fftsim_${layer}>)
endforeach()
target_link_libraries(fftsim_c PRIVATE fmt::fmt PkgConfig::SndFile PNG::PNG PkgConfig::Archive
  Threads::Threads)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(fftsim_c PRIVATE
  LINKER:--gc-sections,--no-undefined "LINKER:--version-script=${exports}")
target_include_directories(fftsim_c INTERFACE $<INSTALL_INTERFACE:include>)
set_target_properties(fftsim_c PROPERTIES OUTPUT_NAME fftsim EXPORT_NAME c LINK_DEPENDS ${exports}
  LINKER_LANGUAGE CXX LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(fftsim fftsim_c)

# The package has the program as bin/fftsim and the library as lib/libfftsim.so. Only in a wheel are
# these the files themselves.
function(link_into package program library)
  file(REMOVE_RECURSE ${package})
  file(MAKE_DIRECTORY ${package}/bin ${package}/lib)
  file(CREATE_LINK ${program} ${package}/bin/fftsim SYMBOLIC)
  file(CREATE_LINK ${library} ${package}/lib/libfftsim.so SYMBOLIC)
endfunction()

file(GLOB modules CONFIGURE_DEPENDS python/fftsim/*.py python/fftsim/py.typed)
link_into(${PROJECT_BINARY_DIR}/python/fftsim ../../../fftsim ../../../libfftsim.so)
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${PROJECT_BINARY_DIR}/python/fftsim/${name} SYMBOLIC)
endforeach()

set(installed lib/python3/dist-packages/fftsim)
link_into(${CMAKE_CURRENT_BINARY_DIR}/links ../../../../../bin/fftsim ../../../../libfftsim.so)
install(DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/links/ DESTINATION ${installed})
install(FILES ${modules} DESTINATION ${installed})
install(TARGETS fftsim_c EXPORT fftsim-targets DESTINATION lib)
install(FILES fftsim.h DESTINATION include)
install(DIRECTORY dpi DESTINATION share/fftsim)
