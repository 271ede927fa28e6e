# A static part of the library, which the command, the tests and the installed library share.
function(certmdp_add_part target level)
  add_library(${target} STATIC)
  certmdp_configure(${target})
  target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# What every verdict rests on, and the guesses that it checks. It links nothing that reads or writes a file.
certmdp_add_part(certmdp_core -O2)
certmdp_add_sources(certmdp_core APART certmdp/support)
certmdp_add_sources(certmdp_core APART certmdp/core)
certmdp_add_sources(certmdp_core certmdp/propose)
target_link_libraries(certmdp_core PUBLIC Boost::headers Eigen3::Eigen fmt::fmt TBB::tbb Threads::Threads ${CERTMDP_ARB}
                      ${CERTMDP_FLINT} ${CERTMDP_MPFR} ${CERTMDP_GMP})

certmdp_add_part(certmdp_formats -O2)
certmdp_add_sources(certmdp_formats APART certmdp/formats certmdp/language certmdp/generate)
target_link_libraries(certmdp_formats PUBLIC certmdp_core nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ZLIB::ZLIB ${CERTMDP_MD})

# The commands that the installed library and the Python module run. Whoever builds only those needs no other.
certmdp_add_part(certmdp_commands_base -O2)
certmdp_add_sources(certmdp_commands_base certmdp/render)
certmdp_add_sources(certmdp_commands_base APART certmdp/commands/shared certmdp/commands/eval certmdp/commands/check)
target_link_libraries(certmdp_commands_base PUBLIC certmdp_formats)

# The commands that spend their time in loops of their own.
certmdp_add_part(certmdp_commands_numeric -O2)
certmdp_add_sources(certmdp_commands_numeric APART certmdp/commands/certify certmdp/commands/sweep)
certmdp_add_sources(certmdp_commands_numeric certmdp/search certmdp/commands/simulate certmdp/commands/train)
target_link_libraries(certmdp_commands_numeric PUBLIC certmdp_commands_base)

certmdp_add_part(certmdp_commands -O1)
certmdp_add_sources(certmdp_commands certmdp/commands/conform)
certmdp_add_sources(certmdp_commands certmdp/commands/falsify certmdp/commands/reproduce certmdp/commands/verify)
target_link_libraries(certmdp_commands PUBLIC certmdp_commands_numeric Boost::filesystem)
set_target_properties(certmdp_commands certmdp_commands_numeric PROPERTIES EXCLUDE_FROM_ALL ON)

# The files that are compiled apart would each spend most of their time on these.
if(NOT CERTMDP_UNITY)
  target_precompile_headers(certmdp_core PRIVATE <algorithm> <cmath> <filesystem> <functional> <map> <memory> <optional> <set>
                            <span> <variant> <boost/multiprecision/gmp.hpp> <boost/range/irange.hpp> <fmt/core.h>)
  foreach(part IN ITEMS certmdp_formats certmdp_commands_base certmdp_commands_numeric)
    target_precompile_headers(${part} REUSE_FROM certmdp_core)
  endforeach()
endif()

certmdp_bundle(certmdp_commands bundled_models examples *.toml)
certmdp_bundle(certmdp_commands_numeric bundled_checker recheck *.py)

# The installed library. It exports only the interface of certmdp.hpp, so its users need none of our dependencies' headers.
add_library(certmdp SHARED)
add_library(certmdp::certmdp ALIAS certmdp)
certmdp_configure(certmdp)
certmdp_add_sources(certmdp certmdp/api)
target_sources(certmdp PUBLIC FILE_SET HEADERS FILES certmdp/certmdp.hpp certmdp/input_error.hpp certmdp/testing.hpp)
target_link_libraries(certmdp PRIVATE certmdp_commands_base)
target_link_options(certmdp PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set_target_properties(certmdp PROPERTIES CXX_VISIBILITY_PRESET hidden VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
