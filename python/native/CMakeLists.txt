# The distribution's Python unless another is named, since the tests use that one.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin REQUIRED)
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python_add_library(certmdp_python MODULE WITH_SOABI)
certmdp_configure(certmdp_python)
certmdp_optimize_lightly(certmdp_python)
certmdp_add_sources(certmdp_python .)
target_include_directories(certmdp_python PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(certmdp_python PRIVATE certmdp_commands_base pybind11::headers)
target_link_options(certmdp_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set_target_properties(certmdp_python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden)
