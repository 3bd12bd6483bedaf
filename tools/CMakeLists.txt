# Each programs/NAME.c is the program envelope-NAME. The other folders hold what they share.
file(GLOB programs CONFIGURE_DEPENDS programs/*.c)
file(GLOB_RECURSE shared_sources CONFIGURE_DEPENDS *.c)
list(FILTER shared_sources EXCLUDE REGEX "/tools/programs/")

if(shared_sources)
  add_library(envelope_tools STATIC ${shared_sources})
  target_link_libraries(envelope_tools PUBLIC envelope_core)
else()
  add_library(envelope_tools INTERFACE)
  target_link_libraries(envelope_tools INTERFACE envelope_core)
endif()

foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(envelope-${name} ${source})
  target_link_libraries(envelope-${name} PRIVATE envelope_tools)
endforeach()
