// CMake builds this to learn whether SystemC links with the chosen C++ standard.
#include <systemc>

int sc_main(int /*argc*/, char** /*argv*/) { return 0; }
