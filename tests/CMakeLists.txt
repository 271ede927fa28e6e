find_package(Catch2 REQUIRED)
# The distribution's Python, which sees the packages that ./run installs.
find_program(CERTMDP_PYTHON python3 HINTS /usr/bin REQUIRED)

add_executable(certmdp_tests)
certmdp_configure(certmdp_tests)
file(GLOB unit_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/*)
foreach(folder IN LISTS unit_folders)
  certmdp_add_sources(certmdp_tests ${folder})
endforeach()
# The library exports no way from a model's arrays to a Case, so the property tests take that file themselves.
file(GLOB property_tests CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/property_tests/*_test.cpp)
list(APPEND property_tests ${PROJECT_SOURCE_DIR}/src/certmdp/api/arrays_tree.cpp)
target_sources(certmdp_tests PRIVATE ${property_tests})
set_source_files_properties(${property_tests} PROPERTIES UNITY_GROUP property_tests)
target_compile_options(certmdp_tests PRIVATE -O0)
target_compile_definitions(certmdp_tests PRIVATE CERTMDP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(certmdp_tests PRIVATE certmdp certmdp_campaigns certmdp_proofs Catch2::Catch2WithMain)

add_test(NAME unit COMMAND certmdp_tests)
set_tests_properties(unit PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")

# Each folder of Python tests drives the built command.
file(GLOB suites CONFIGURE_DEPENDS */test_*.py ${PROJECT_SOURCE_DIR}/python/tests/test_*.py)
list(TRANSFORM suites REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES suites)
foreach(suite IN LISTS suites)
  file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${suite})
  add_test(NAME ${name} COMMAND ${CERTMDP_PYTHON} -m pytest ${suite} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "CERTMDP_BINARY=$<TARGET_FILE:certmdp_command>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
