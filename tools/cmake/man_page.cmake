# Writes PAGE, the man page of PROGRAM, from what PROGRAM --help prints: usage lines, a description,
# and sections that start with a line such as "Options:". An indented line with a gap in it is an
# entry, and a line that is indented far continues it.
cmake_minimum_required(VERSION 3.18)
execute_process(COMMAND ${PROGRAM} --help OUTPUT_VARIABLE help RESULT_VARIABLE status)
if(NOT status EQUAL 0 OR NOT help MATCHES "^Usage: ([^\n]*(\n +[^\n]*)*)\n+(.*)$")
  message(FATAL_ERROR "${PROGRAM} --help does not begin with its usage")
endif()
set(usage "${CMAKE_MATCH_1}")
set(body "${CMAKE_MATCH_3}")
string(REGEX MATCH "^[^.:]*" summary "${body}")
string(REPLACE "\n" " " summary "${summary}")
get_filename_component(name ${PROGRAM} NAME)
string(TOUPPER ${name} title)

foreach(part usage body)
  string(REPLACE "\\" "\\e" ${part} "${${part}}")
  string(REPLACE "-" "\\-" ${part} "${${part}}")
  string(REPLACE "'" "\\(aq" ${part} "${${part}}")
  string(REPLACE "^" "\\(ha" ${part} "${${part}}")
  string(REPLACE "\n." "\n\\&." ${part} "${${part}}")
endforeach()
string(REGEX REPLACE "\n +(or: +)?" "\n.br\n" usage "${usage}")
string(REGEX REPLACE "\n\n([A-Z][A-Za-z ]*):\n" "\n.SH \"\\1\"\n" body "${body}")
string(REGEX REPLACE "\n         +" "\n\\\\&" body "${body}")
string(REGEX REPLACE "\n +([^ \n]+( [^ \n]+)*)  +" "\n.TP\n\\\\fB\\1\\\\fR\n\\\\&" body "${body}")
string(REGEX REPLACE "\n +([^\n]*)" "\n.TP\n\\\\fB\\1\\\\fR" body "${body}")
string(REGEX REPLACE "\n\n+" "\n.PP\n" body "${body}")

file(WRITE ${PAGE} ".\\\" -*- coding: UTF-8 -*-
.TH ${title} 1 \"\" \"envelope ${VERSION}\" \"User Commands\"
.nh
.ad l
.SH NAME
${name} \\- ${summary}
.SH SYNOPSIS
${usage}
.SH DESCRIPTION
${body}")
