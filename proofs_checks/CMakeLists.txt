find_package(PkgConfig REQUIRED)
pkg_check_modules(GINAC REQUIRED IMPORTED_TARGET GLOBAL ginac)

# GiNaC is under the GPL and is not thread-safe, so no other target links it, and the library never does.
add_library(certmdp_proofs STATIC)
certmdp_configure(certmdp_proofs)
certmdp_optimize_lightly(certmdp_proofs)
certmdp_add_sources(certmdp_proofs .)
target_include_directories(certmdp_proofs PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(certmdp_proofs PUBLIC certmdp_commands PkgConfig::GINAC)

# The command carries the Coq sources, so that `verify --formal` needs nothing of the checkout.
certmdp_bundle(certmdp_proofs bundled_proofs proofs_checks/formal *.v _CoqProject)
