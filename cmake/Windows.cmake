# SPDX-License-Identifier: GPL-2.0-or-later
# Without WS_BUILD_DLL, Wireshark's headers declare the plugin's entry points as imports. NOMINMAX and NOGDI keep
# windows.h from making macros of min, max and ERROR.
add_compile_definitions(WS_BUILD_DLL NOMINMAX NOGDI WIN32_LEAN_AND_MEAN)

if(MSVC)
    # /utf-8: the sources are not in the user's code page. /bigobj: a whole folder is one object file.
    add_compile_options(/utf-8 /bigobj /permissive- /Zc:preprocessor /Zc:__cplusplus /W3
                        $<$<BOOL:${SIPGEO_WERROR}>:/WX>)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
else()
    # MinGW has the stack protector in a library, which only this option links.
    add_link_options(-fstack-protector-strong)
endif()
