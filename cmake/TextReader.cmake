# SPDX-License-Identifier: GPL-2.0-or-later

# Joins the Lua modules of a folder into one script. Wireshark runs every .lua file that it finds, and all scripts share
# one table of modules, so the script brings a require of its own.
function(sipgeo_text_reader folder output)
    file(GLOB modules CONFIGURE_DEPENDS "${folder}/*.lua")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules})
    set(script "-- SPDX-License-Identifier: GPL-2.0-or-later
-- sipgeo's reader for text, joined from plugin/text/.
set_plugin_info({version = \"${PROJECT_VERSION}\", description = \"Opens SIP and location as text\"})
local loaders, loaded = {}, {}
local function require(name)
    loaded[name] = loaded[name] or loaders[name]()
    return loaded[name]
end
")
    foreach(module IN LISTS modules)
        cmake_path(GET module STEM name)
        file(READ "${module}" source)
        string(APPEND script "\nfunction loaders.${name}()\n${source}end\n")
    endforeach()
    file(WRITE "${output}" "${script}\nrequire(\"main\")\n")
endfunction()
