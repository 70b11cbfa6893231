cmake_minimum_required(VERSION 3.20)
project(nec_datapath CXX)

find_package(fftsim REQUIRED)
add_executable(nec_datapath nec_datapath.cpp)
target_link_libraries(nec_datapath PRIVATE fftsim::systemc)
