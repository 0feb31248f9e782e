# SPDX-License-Identifier: GPL-2.0-or-later
include(GNUInstallDirs)

# Wireshark's own plugin folder, relative to its prefix, so that another prefix keeps the layout.
file(RELATIVE_PATH wireshark_plugins "${WIRESHARK_PREFIX}" "${WIRESHARK_PLUGINS}")
set(SIPGEO_PLUGIN_DIR "${wireshark_plugins}/epan" CACHE STRING "Where the plugin goes, under the prefix")
cmake_path(GET wireshark_plugins PARENT_PATH wireshark_scripts)
set(SIPGEO_LUA_DIR "${wireshark_scripts}" CACHE STRING "Where the reader for text goes, under the prefix")
# Wireshark does not look under /usr/local unless it was built for it.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
    set(CMAKE_INSTALL_PREFIX "${WIRESHARK_PREFIX}" CACHE PATH "The installation prefix" FORCE)
endif()

install(TARGETS sipgeo LIBRARY DESTINATION "${SIPGEO_PLUGIN_DIR}")
install(FILES "${PROJECT_BINARY_DIR}/sipgeo_text.lua" DESTINATION "${SIPGEO_LUA_DIR}")
# Wireshark's own build for Windows keeps its data beside the programs.
set(profiles "$<$<NOT:$<BOOL:${MSVC}>>:${CMAKE_INSTALL_DATADIR}/wireshark/>profiles")
install(DIRECTORY "${PROJECT_BINARY_DIR}/profile/" DESTINATION "${profiles}/SIP Location")

set(copyright "sipgeo is free software under the GNU General Public License, version 2 or any later version.\n")
string(APPEND copyright "On Debian, its text is in /usr/share/common-licenses/GPL-2.\n")
if(LEAFLET_FOUND)
    string(APPEND copyright "\nThe map page contains Leaflet.\n\n${LEAFLET_NOTICE}")
endif()
file(WRITE "${PROJECT_BINARY_DIR}/copyright" "${copyright}")

set(CPACK_PACKAGE_NAME "sipgeo-wireshark${WIRESHARK_SERIES}")
install(FILES "${PROJECT_BINARY_DIR}/copyright" DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/${CPACK_PACKAGE_NAME}")

string(REPLACE "." ";" series "${WIRESHARK_SERIES}")
list(GET series 0 major)
list(GET series 1 minor)
math(EXPR next_minor "${minor} + 1")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sipgeo project")
set(CPACK_PACKAGE_DESCRIPTION "Decodes and checks Geolocation headers (RFC 6442), loc-src (RFC 8787) and
PIDF-LO bodies in Wireshark ${WIRESHARK_SERIES} and its tshark.")
set(CPACK_PACKAGING_INSTALL_PREFIX "${WIRESHARK_PREFIX}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "wireshark-common (>= ${WIRESHARK_SERIES}), wireshark-common (<< ${major}.${next_minor})")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "tshark | wireshark")
include(CPack)
