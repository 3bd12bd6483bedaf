# Defines envelope_dependencies: everything that the library compiles and links against.
find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED jansson)
pkg_check_modules(OPENBLAS REQUIRED openblas)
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

# As plain paths, which a static link against the installed library needs too.
set(DEPENDENCY_LIBRARIES
  ${ARB_LIBRARY} ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY} ${LAPACKE_LIBRARY}
  ${OPENBLAS_LINK_LIBRARIES} ${JANSSON_LINK_LIBRARIES} ${OpenMP_C_LIBRARIES} -lm)

add_library(envelope_dependencies INTERFACE)
target_include_directories(envelope_dependencies SYSTEM INTERFACE
  ${FLINT_INCLUDE_DIR} ${ARB_INCLUDE_DIR} ${OPENBLAS_INCLUDE_DIRS} ${JANSSON_INCLUDE_DIRS})
target_link_libraries(envelope_dependencies INTERFACE
  ${DEPENDENCY_LIBRARIES} OpenMP::OpenMP_C Threads::Threads)

# Loading the shared LAPACKE and OpenBLAS takes longer than a small analysis, so the programs link
# the archives where there are any.
if(ENVELOPE_STATIC_BLAS AND NOT ENVELOPE_SANITIZE AND NOT ENVELOPE_FUZZ)
  find_library(LAPACKE_ARCHIVE liblapacke.a)
  find_library(OPENBLAS_ARCHIVE libopenblas.a HINTS ${OPENBLAS_LIBRARY_DIRS})
  find_library(FORTRAN_LIBRARY libgfortran.so.5)
  if(LAPACKE_ARCHIVE AND OPENBLAS_ARCHIVE AND FORTRAN_LIBRARY)
    set(archives ${LAPACKE_ARCHIVE} ${OPENBLAS_ARCHIVE} ${FORTRAN_LIBRARY})
    include(CheckLibraryExists)
    set(CMAKE_REQUIRED_LIBRARIES ${archives} Threads::Threads m)
    check_library_exists(${LAPACKE_ARCHIVE} LAPACKE_zgesvd "" ARCHIVES_LINK)
    unset(CMAKE_REQUIRED_LIBRARIES)
    if(ARCHIVES_LINK)
      set(STATIC_LIBRARIES ${archives})
    endif()
  endif()
  # GCC's OpenMP runtime too, so that programs/startup/threads.c can configure it.
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libgomp.a
    OUTPUT_VARIABLE openmp_archive OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(CMAKE_C_COMPILER_ID STREQUAL GNU AND IS_ABSOLUTE "${openmp_archive}")
    list(APPEND STATIC_LIBRARIES ${openmp_archive} ${CMAKE_DL_LIBS})
  endif()
endif()
