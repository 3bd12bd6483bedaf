# Defines envelope_dependencies: everything that the library compiles and links against.
find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
find_library(LAPACKE_LIBRARY lapacke REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)

# FLINT 3 contains Arb. Either way its headers are included as <arb.h>.
if(EXISTS ${FLINT_INCLUDE_DIR}/flint/arb.h)
  set(ARB_INCLUDE_DIR ${FLINT_INCLUDE_DIR}/flint)
  set(ARB_LIBRARY "")
else()
  find_path(ARB_INCLUDE_DIR arb.h REQUIRED)
  find_library(ARB_LIBRARY NAMES flint-arb arb REQUIRED)
endif()

add_library(envelope_dependencies INTERFACE)
target_include_directories(envelope_dependencies SYSTEM INTERFACE
  ${FLINT_INCLUDE_DIR} ${ARB_INCLUDE_DIR})
target_link_libraries(envelope_dependencies INTERFACE
  ${ARB_LIBRARY} ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY} ${LAPACKE_LIBRARY}
  PkgConfig::OPENBLAS PkgConfig::JANSSON OpenMP::OpenMP_C Threads::Threads m)
