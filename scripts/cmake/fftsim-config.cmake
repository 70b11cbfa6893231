# find_package(fftsim) gives three targets:
#   fftsim::c         libfftsim.so with fftsim.h
#   fftsim::models    the golden models and the clocked blocks
#   fftsim::systemc   the same with their SystemC modules, where SystemC is installed
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND AND NOT TARGET PkgConfig::SystemC)
  pkg_check_modules(SystemC QUIET IMPORTED_TARGET systemc)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/fftsim-targets.cmake")
