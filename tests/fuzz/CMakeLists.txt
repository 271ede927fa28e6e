# Only the parts that the parsers need, which halves an instrumented build.
add_executable(certmdp_fuzz fuzzer.cpp ../../src/certmdp/commands/conform/program/reply.cpp)
certmdp_configure(certmdp_fuzz)
target_link_libraries(certmdp_fuzz PRIVATE certmdp_formats)
target_link_options(certmdp_fuzz PRIVATE -fsanitize=fuzzer)
set_target_properties(certmdp_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
