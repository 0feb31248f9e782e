# SPDX-License-Identifier: GPL-2.0-or-later
# Finds Leaflet as Debian, npm or a release lays it out. Sets LEAFLET_FOUND, LEAFLET_SCRIPT, LEAFLET_STYLE and
# LEAFLET_NOTICE.
set(SIPGEO_LEAFLET_LICENSE "" CACHE FILEPATH "Leaflet's licence notice, if it is not beside Leaflet")

# Leaflet's own copyright lines and licence, without the paragraphs about Debian's packaging.
function(sipgeo_leaflet_notice file result)
    file(READ "${file}" notice)
    string(REGEX MATCH "\nFiles: \\*\n(Copyright:[^\n]*\n( [^\n]*\n)*)" found "${notice}")
    set(holders "${CMAKE_MATCH_1}")
    string(REGEX MATCH "\n\n(License: BSD-2-clause\n( [^\n]*\n)+)" found "${notice}")
    if(holders AND found)
        string(REPLACE "\n .\n" "\n\n" notice "${holders}\n${CMAKE_MATCH_1}")
    endif()
    string(REPLACE "--" "- -" notice "${notice}")
    set(${result} "${notice}" PARENT_SCOPE)
endfunction()

function(sipgeo_find_leaflet)
    # These files are the same for every system, so a cross-build takes the host's.
    set(only_there NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    find_path(SIPGEO_LEAFLET_DIR leaflet.css ${only_there} DOC "Leaflet 1: an unpacked release, or npm's package"
              PATHS "${PROJECT_BINARY_DIR}" "${PROJECT_SOURCE_DIR}/build" ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH} /usr
              PATH_SUFFIXES share/javascript/leaflet node_modules/leaflet/dist lib/node_modules/leaflet/dist)
    set(folders "${SIPGEO_LEAFLET_DIR}" "${SIPGEO_LEAFLET_DIR}/dist")
    # Only Debian has leaflet.min.js; elsewhere leaflet.js is the small one.
    find_file(script NAMES leaflet.min.js leaflet.js PATHS ${folders} ${only_there} NO_CACHE)
    find_file(style leaflet.css PATHS ${folders} ${only_there} NO_CACHE)
    if(SIPGEO_LEAFLET_LICENSE)
        set(licence "${SIPGEO_LEAFLET_LICENSE}")
    else()
        find_file(licence NAMES LICENSE ../LICENSE PATHS "${SIPGEO_LEAFLET_DIR}" ${only_there} NO_CACHE)
        if(licence)
            # The folder above may be anybody's.
            file(STRINGS "${licence}" author REGEX Agafonkin)
        endif()
        if(NOT author)
            set(licence /usr/share/doc/libjs-leaflet/copyright)
        endif()
    endif()

    if(NOT (script AND style))
        message(STATUS "Leaflet was not found (SIPGEO_LEAFLET_DIR): building without the map")
    elseif(NOT EXISTS "${licence}")
        message(WARNING "Leaflet's licence was not found (SIPGEO_LEAFLET_LICENSE): building without the map")
    else()
        message(STATUS "Building the map with ${script}")
        sipgeo_leaflet_notice("${licence}" notice)
        set(LEAFLET_FOUND TRUE PARENT_SCOPE)
        set(LEAFLET_SCRIPT "${script}" PARENT_SCOPE)
        set(LEAFLET_STYLE "${style}" PARENT_SCOPE)
        set(LEAFLET_NOTICE "${notice}" PARENT_SCOPE)
    endif()
endfunction()

sipgeo_find_leaflet()
