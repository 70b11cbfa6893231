# The records of the wheel that scripts/package --wheel packs. It holds the program, so it is for
# this processor and this system's libraries, but for any Python.
set(records ${PROJECT_BINARY_DIR}/wheel-records/fftsim-${PROJECT_VERSION}.dist-info)
file(CONFIGURE OUTPUT ${records}/METADATA CONTENT [[
Metadata-Version: 2.1
Name: fftsim
Version: @PROJECT_VERSION@
Summary: @PROJECT_DESCRIPTION@
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
]])
file(CONFIGURE OUTPUT ${records}/WHEEL CONTENT [[
Wheel-Version: 1.0
Generator: fftsim
Root-Is-Purelib: false
Tag: py3-none-linux_@CMAKE_SYSTEM_PROCESSOR@
]])
file(CONFIGURE OUTPUT ${records}/entry_points.txt CONTENT [[
[console_scripts]
fftsim = fftsim.__main__:main
]])
