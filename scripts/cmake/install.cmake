# The program finds its files from its own place (sim/base/installation.cpp), so the folders
# below the prefix are fixed.
install(TARGETS fftsim DESTINATION bin)
install(DIRECTORY rtl DESTINATION share/fftsim)
install(FILES sim/harness/rtl/bridge.h sim/harness/rtl/bridge.cpp sim/harness/rtl/visible.vlt
  sim/harness/rtl/ghdl_bridge.cpp
  DESTINATION share/fftsim/sim/harness/rtl)
install(DIRECTORY sim/commands/export/templates DESTINATION share/fftsim/sim/commands/export)
install(DIRECTORY sim/commands/power/yosys DESTINATION share/fftsim/sim/commands/power)
if(VERILATOR)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/rtl/ DESTINATION lib/fftsim
    FILES_MATCHING PATTERN *.so PATTERN *.o PATTERN headers-* EXCLUDE)
endif()
install(FILES ${PROJECT_BINARY_DIR}/fftsim.1.gz DESTINATION share/man/man1)
install(FILES README.md DESTINATION share/doc/fftsim)
install(DIRECTORY docs DESTINATION share/doc/fftsim)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(fftsim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS fftsim_models fftsim_systemc EXPORT fftsim-targets DESTINATION lib)
install(DIRECTORY models DESTINATION include/fftsim FILES_MATCHING PATTERN *.h)
install(EXPORT fftsim-targets NAMESPACE fftsim:: DESTINATION lib/cmake/fftsim)
install(FILES scripts/cmake/fftsim-config.cmake ${PROJECT_BINARY_DIR}/fftsim-config-version.cmake
  DESTINATION lib/cmake/fftsim)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "fftsim developers")
set(CPACK_PACKAGE_DESCRIPTION
  "It runs FFT datapaths as golden C++ models, SystemC modules and RTL,
checks that they agree, and measures accuracy, latency, toggles and energy.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# RTL is compiled at run time.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "verilator (>= 5.006), g++")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "yosys, qflow-tech-osu018, iverilog, make, libsystemc-dev, pkg-config, python3-numpy")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ghdl, gtkwave, slurm-client, cmake")
include(CPack)
