# Each AREA/test_NAME.c is a cmocka program, the test AREA_NAME. Each AREA/test_NAME.py runs the
# built programs. Tests under peers/, install/ and docs/ need other software, and carry the label
# "external".
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC envelope_tools PkgConfig::CMOCKA)
target_compile_definitions(test_support PUBLIC DATA_DIR="${PROJECT_SOURCE_DIR}/data")

set(python_path ${CMAKE_CURRENT_SOURCE_DIR}/support:${PROJECT_SOURCE_DIR}/tools)
file(GLOB tests CONFIGURE_DEPENDS */test_*.c */test_*.py)
foreach(source ${tests})
  string(REGEX REPLACE ".*/([^/]+)/test_([^/]+)\\.(c|py)$" "\\1_\\2" name ${source})
  if(source MATCHES "\\.c$")
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_test(NAME ${name} COMMAND ${name})
  else()
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${source})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT
      "ENVELOPE_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${python_path}")
  endif()
  if(name MATCHES "^(peers|install|docs)_")
    set_tests_properties(${name} PROPERTIES LABELS external)
  endif()
  if(name MATCHES "^(peers|install|docs|theorem)_")
    set_tests_properties(${name} PROPERTIES COST 100) # the long ones start first
  endif()
endforeach()

# Without libFuzzer the harnesses are still compiled, so that they cannot fall behind.
file(GLOB harnesses CONFIGURE_DEPENDS fuzz/fuzz_*.c)
foreach(source ${harnesses})
  get_filename_component(name ${source} NAME_WE)
  if(ENVELOPE_FUZZ)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_link_libraries(${name} PRIVATE test_support)
endforeach()
