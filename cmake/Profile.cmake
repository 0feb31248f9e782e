# SPDX-License-Identifier: GPL-2.0-or-later

# Makes the profile in `output`. A profile's colour rules replace Wireshark's, so those are added below ours. They name
# fields that come and go between versions, so they are taken from the Wireshark that the plugin is built for.
function(sipgeo_profile folder output)
    foreach(name IN ITEMS dfilter_buttons preferences)
        configure_file("${folder}/${name}" "${output}/${name}" COPYONLY)
    endforeach()

    find_file(SIPGEO_STOCK_COLOURS colorfilters PATHS "${WIRESHARK_PREFIX}/share/wireshark" "${WIRESHARK_PREFIX}"
              NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH DOC "Wireshark's own colour rules")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${folder}/colorfilters")
    file(READ "${folder}/colorfilters" rules)
    if(EXISTS "${SIPGEO_STOCK_COLOURS}")
        file(READ "${SIPGEO_STOCK_COLOURS}" stock)
        string(REGEX REPLACE "^#[^\n]*\n" "" stock "${stock}")
        string(APPEND rules "# Wireshark's own rules.\n${stock}")
    else()
        message(WARNING "The profile will colour only location: set SIPGEO_STOCK_COLOURS to Wireshark's colorfilters.")
    endif()
    file(WRITE "${output}/colorfilters" "${rules}")
endfunction()
