# Each programs/NAME.c is the program envelope-NAME. The other folders hold what they share.
file(GLOB programs CONFIGURE_DEPENDS programs/*.c)
file(GLOB_RECURSE shared_sources CONFIGURE_DEPENDS *.c)
list(FILTER shared_sources EXCLUDE REGEX "/tools/programs/(startup/)?[^/]*$")

add_library(envelope_tools STATIC ${shared_sources})
target_link_libraries(envelope_tools PUBLIC envelope_core)

foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  set(program envelope-${name})
  add_executable(${program} ${source} programs/startup/threads.c
    programs/startup/reuse_memory.c)
  target_link_libraries(${program} PRIVATE envelope_tools envelope_core ${STATIC_LIBRARIES})
  target_link_options(${program} PRIVATE LINKER:--as-needed)

  set(page ${PROJECT_BINARY_DIR}/man/${program}.1)
  set(page_writer ${CMAKE_CURRENT_SOURCE_DIR}/cmake/man_page.cmake)
  add_custom_command(OUTPUT ${page} DEPENDS ${program} ${page_writer} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${program}> -DVERSION=${PROJECT_VERSION}
            -DPAGE=${page} -P ${page_writer})
  add_custom_target(${program}-man DEPENDS ${page})
  add_dependencies(product ${program}-man)

  install(TARGETS ${program})
  install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()
