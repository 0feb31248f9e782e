# SPDX-License-Identifier: GPL-2.0-or-later
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS base/*.cpp catalogue/*.cpp geo/*.cpp mime/*.cpp sip/*.cpp http/*.cpp
     xml/*.cpp location/*.cpp formats/*.cpp analysis/*.cpp display/*.cpp report/*.cpp)
sipgeo_map_template("${CMAKE_CURRENT_SOURCE_DIR}/report/map" "${CMAKE_CURRENT_BINARY_DIR}/map_template.cpp")

# The core does not get Wireshark's headers, so it cannot come to depend on them.
add_library(sipgeo_core STATIC ${core_sources} "${CMAKE_CURRENT_BINARY_DIR}/map_template.cpp")
target_include_directories(sipgeo_core PUBLIC .)
target_link_libraries(sipgeo_core PUBLIC sipgeo_glib LibXml2::LibXml2 ZLIB::ZLIB)
sipgeo_unite_folders(sipgeo_core ${core_sources})

file(GLOB wireshark_sources CONFIGURE_DEPENDS wireshark/*.cpp)
add_library(sipgeo MODULE ${wireshark_sources})
sipgeo_unite_folders(sipgeo ${wireshark_sources})
target_compile_definitions(sipgeo PRIVATE SIPGEO_VERSION="${PROJECT_VERSION}")
target_link_libraries(sipgeo PRIVATE sipgeo_core sipgeo_wireshark)
set_target_properties(sipgeo PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(NOT CMAKE_UNITY_BUILD)
    # Most files have these through a header of ours, so they hide few missing includes.
    set(usual_headers <algorithm> <array> <chrono> <deque> <functional> <list> <map> <memory> <optional> <span>
        <string> <unordered_map> <variant> <vector> <glib.h>)
    target_precompile_headers(sipgeo_core PRIVATE ${usual_headers})
    target_precompile_headers(sipgeo PRIVATE ${usual_headers})
endif()
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(sipgeo PRIVATE LINKER:--as-needed $<$<NOT:$<BOOL:${SIPGEO_SANITIZE}>>:LINKER:--no-undefined>
                        "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/wireshark/exports.map")
endif()

# A folder laid out as WIRESHARK_PLUGIN_DIR needs it, to run the plugin without installing it.
set(staged "${PROJECT_BINARY_DIR}/plugins/${WIRESHARK_SERIES_FOLDER}/epan")
add_custom_command(TARGET sipgeo POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${staged}"
    COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:sipgeo>" "${staged}")
sipgeo_text_reader("${CMAKE_CURRENT_SOURCE_DIR}/text" "${PROJECT_BINARY_DIR}/sipgeo_text.lua")
configure_file("${PROJECT_BINARY_DIR}/sipgeo_text.lua" "${PROJECT_BINARY_DIR}/plugins/sipgeo_text.lua" COPYONLY)
sipgeo_profile("${CMAKE_CURRENT_SOURCE_DIR}/profile" "${PROJECT_BINARY_DIR}/profile")

add_subdirectory(tools)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
