# SPDX-License-Identifier: GPL-2.0-or-later
include(Leaflet)

# Writes the C++ file `output`, which holds the page in `folder` with its style, its script and Leaflet.
function(sipgeo_map_template folder output)
    set(inputs "${LEAFLET_SCRIPT}" "${LEAFLET_STYLE}" "${folder}/map.css")
    set(names LEAFLET_JS LEAFLET_CSS MAP_CSS)
    foreach(script IN ITEMS words details list drawing background map)
        list(APPEND inputs "${folder}/${script}.js")
        string(TOUPPER "${script}_JS" name)
        list(APPEND names ${name})
    endforeach()
    set(numbers "")
    if(LEAFLET_FOUND)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})
        foreach(name input IN ZIP_LISTS names inputs)
            file(READ "${input}" ${name})
            # A browser with its tools open would ask for the source map.
            string(REGEX REPLACE "/[/*]# sourceMappingURL=[^\n]*" "" ${name} "${${name}}")
        endforeach()
        configure_file("${folder}/page.html" map_template.html @ONLY NEWLINE_STYLE LF)
        file(READ "${CMAKE_CURRENT_BINARY_DIR}/map_template.html" hex HEX)
        # Numbers in short lines, since MSVC takes no string literal over 64 KB.
        string(REPEAT ".." 24 line)
        string(REGEX REPLACE "${line}" "\\0\n" hex "${hex}")
        string(REGEX REPLACE "[0-9a-f][0-9a-f]" "0x\\0," numbers "${hex}")
    endif()
    file(CONFIGURE OUTPUT "${output}" @ONLY CONTENT [[
#include "report/map_template.h"

sipgeo::Bytes sipgeo::report::map_template() {
    static const unsigned char page[] = {
@numbers@0};
    return {reinterpret_cast<const char*>(page), sizeof page - 1};
}
]])
    set_source_files_properties("${output}" PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endfunction()
