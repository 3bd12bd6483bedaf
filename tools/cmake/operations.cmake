# Turns the rows of data/operations.tsv into C initialisers, which gb/systems/operation.c includes.
set(operation_table ${PROJECT_SOURCE_DIR}/data/operations.tsv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${operation_table})
file(STRINGS ${operation_table} operation_rows)
list(POP_FRONT operation_rows)
list(TRANSFORM operation_rows REPLACE "^(.+)\t(.+)$" "{\"\\1\", \"\\2\"},\n")
string(JOIN "" operation_rows ${operation_rows})
file(CONFIGURE OUTPUT generated/operations.inc CONTENT "${operation_rows}")
include_directories(${PROJECT_BINARY_DIR}/generated)
