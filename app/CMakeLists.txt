add_executable(certmdp_command)
certmdp_configure(certmdp_command)
certmdp_optimize_lightly(certmdp_command)
certmdp_add_folders(certmdp_command .)
# CLI11 is slow to compile, and this file seldom changes.
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(certmdp_command PRIVATE certmdp_campaigns certmdp_proofs CLI11::CLI11)
set_target_properties(certmdp_command PROPERTIES OUTPUT_NAME certmdp RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
