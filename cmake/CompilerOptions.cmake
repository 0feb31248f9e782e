# SPDX-License-Identifier: GPL-2.0-or-later
option(SIPGEO_WERROR "Treat the compiler's warnings as errors" OFF)
option(SIPGEO_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SIPGEO_FUZZ "Build the libFuzzer targets too; needs Clang and SIPGEO_SANITIZE" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# clang-cl is Clang with MSVC's options.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2
                        -fstack-protector-strong $<$<BOOL:${SIPGEO_WERROR}>:-Werror>)
endif()
if(WIN32)
    include(Windows)
endif()

string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

if(SIPGEO_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -O1 -g1 -fno-omit-frame-pointer $<$<BOOL:${SIPGEO_FUZZ}>:-fsanitize=fuzzer-no-link>)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(${sanitizers})
endif()

# Each folder under plugin/ is one translation unit, since nearly all of a compiler's time goes into the standard
# headers. Clang's analyzer knows such units by the name UnifiedSource.
option(CMAKE_UNITY_BUILD "Compile each folder as one unit" ON)
function(sipgeo_unite_folders target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS ARGN)
        cmake_path(RELATIVE_PATH source BASE_DIRECTORY "${PROJECT_SOURCE_DIR}/plugin" OUTPUT_VARIABLE path)
        string(REGEX MATCH "^[a-z]+" folder "${path}")
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "UnifiedSource_${folder}")
    endforeach()
endfunction()
