# The installed libraries, with their header, pkg-config file and CMake package. Both are made of
# the objects of envelope_core, and define no global name but the functions of envelope.h.
set(objects $<TARGET_OBJECTS:envelope_core>)

add_library(envelope SHARED ${objects})
target_link_libraries(envelope PRIVATE envelope_dependencies)
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: envelope_*; local: *; };\n")
target_link_options(envelope PRIVATE LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map)
set_target_properties(envelope PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# Hidden visibility means nothing in an archive. Once the objects are joined into one, their
# internal names can be made local, and cannot clash with those of the program that links them.
add_custom_command(OUTPUT envelope.o DEPENDS envelope_core COMMAND_EXPAND_LISTS VERBATIM
  COMMAND ${CMAKE_LINKER} -r -d --force-group-allocation -o envelope.o ${objects}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden --wildcard --keep-global-symbol=envelope_* envelope.o)
add_library(envelope_static STATIC envelope.o)
target_link_libraries(envelope_static INTERFACE ${DEPENDENCY_LIBRARIES})
set_target_properties(envelope_static PROPERTIES
  OUTPUT_NAME envelope EXPORT_NAME static LINKER_LANGUAGE C)

add_dependencies(product envelope envelope_static)
install(TARGETS envelope envelope_static EXPORT envelope
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES structure/envelope.h TYPE INCLUDE)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/envelope)
install(EXPORT envelope NAMESPACE envelope:: FILE envelopeConfig.cmake
  DESTINATION ${package_folder})
write_basic_package_version_file(envelopeConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/envelopeConfigVersion.cmake DESTINATION ${package_folder})

# Paths are relative to the file, which is then right under whichever prefix it is installed.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN DEPENDENCY_LIBRARIES " " private_libraries)
file(CONFIGURE OUTPUT envelope.pc @ONLY CONTENT [[
libdir=${pcfiledir}/..
includedir=${libdir}/@include_from_lib@

Name: envelope
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Cflags: -I${includedir}
Libs: -L${libdir} -lenvelope
Libs.private: @private_libraries@
]])
install(FILES ${PROJECT_BINARY_DIR}/envelope.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
