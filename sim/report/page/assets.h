// The texts that every page carries. The build makes their source from assets.cpp.in.
#pragma once

namespace fftsim {

extern const char* const kChartLibrary;
extern const char* const kChartScript;
extern const char* const kPageStyle;

}  // namespace fftsim
