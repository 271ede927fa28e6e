find_package(Catch2 REQUIRED)
# The distribution's Python, which sees the packages that ./run installs.
find_program(CERTMDP_PYTHON python3 HINTS /usr/bin REQUIRED)

add_executable(certmdp_tests)
certmdp_configure(certmdp_tests)
file(GLOB unit_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/*)
foreach(folder IN LISTS unit_folders)
  certmdp_add_unit(certmdp_tests ${folder})
endforeach()
target_compile_options(certmdp_tests PRIVATE -O0)
target_compile_definitions(certmdp_tests PRIVATE CERTMDP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(certmdp_tests PRIVATE certmdp certmdp_campaigns certmdp_proofs Catch2::Catch2WithMain)

add_test(NAME unit COMMAND certmdp_tests)
set_tests_properties(unit PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_discard_ratio=40")

# Each folder of Python tests drives the built command.
file(GLOB suites CONFIGURE_DEPENDS */test_*.py ${PROJECT_SOURCE_DIR}/python/tests/test_*.py)
list(TRANSFORM suites REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES suites)
foreach(suite IN LISTS suites)
  file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${suite})
  add_test(NAME ${name} COMMAND ${CERTMDP_PYTHON} -m pytest ${suite} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "CERTMDP_BINARY=$<TARGET_FILE:certmdp_command>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
