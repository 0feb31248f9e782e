# SPDX-License-Identifier: GPL-2.0-or-later
set(SIPGEO_LEAFLET_DIR "/usr/share/javascript/leaflet" CACHE PATH "The folder with leaflet.min.js and leaflet.css")
set(SIPGEO_LEAFLET_LICENSE "/usr/share/doc/libjs-leaflet/copyright" CACHE FILEPATH "Leaflet's licence notice")

# Leaflet's own copyright lines and licence, without the paragraphs about Debian's packaging.
function(sipgeo_leaflet_notice result)
    file(READ "${SIPGEO_LEAFLET_LICENSE}" notice)
    string(REGEX MATCH "\nFiles: \\*\n(Copyright:[^\n]*\n( [^\n]*\n)*)" found "${notice}")
    set(holders "${CMAKE_MATCH_1}")
    string(REGEX MATCH "\n\n(License: BSD-2-clause\n( [^\n]*\n)+)" found "${notice}")
    if(holders AND found)
        string(REPLACE "\n .\n" "\n\n" notice "${holders}\n${CMAKE_MATCH_1}")
    endif()
    string(REPLACE "--" "- -" notice "${notice}")
    set(${result} "${notice}" PARENT_SCOPE)
endfunction()

# Writes the C++ file `output`, which holds the page in `folder` with its style, its script and Leaflet.
function(sipgeo_map_template folder output)
    set(inputs "${SIPGEO_LEAFLET_DIR}/leaflet.min.js" "${SIPGEO_LEAFLET_DIR}/leaflet.css" "${folder}/map.css")
    set(names LEAFLET_JS LEAFLET_CSS MAP_CSS)
    foreach(script IN ITEMS words details list drawing background map)
        list(APPEND inputs "${folder}/${script}.js")
        string(TOUPPER "${script}_JS" name)
        list(APPEND names ${name})
    endforeach()
    set(escaped "")
    if(EXISTS "${SIPGEO_LEAFLET_DIR}/leaflet.min.js" AND EXISTS "${SIPGEO_LEAFLET_LICENSE}")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})
        foreach(name input IN ZIP_LISTS names inputs)
            file(READ "${input}" ${name})
            # A browser with its tools open would ask for the source map.
            string(REGEX REPLACE "/[/*]# sourceMappingURL=[^\n]*" "" ${name} "${${name}}")
        endforeach()
        sipgeo_leaflet_notice(LEAFLET_NOTICE)
        configure_file("${folder}/page.html" map_template.html @ONLY)
        file(READ "${CMAKE_CURRENT_BINARY_DIR}/map_template.html" hex HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    else()
        message(STATUS "Leaflet or its licence was not found (libjs-leaflet): building without the map")
    endif()
    file(CONFIGURE OUTPUT "${output}" @ONLY CONTENT [[
#include "report/map_template.h"

sipgeo::Bytes sipgeo::report::map_template() {
    return "@escaped@";
}
]])
    set_source_files_properties("${output}" PROPERTIES COMPILE_OPTIONS -w SKIP_PRECOMPILE_HEADERS ON)
endfunction()
