# SPDX-License-Identifier: GPL-2.0-or-later
add_library(test_support STATIC EXCLUDE_FROM_ALL support/exercise.cpp support/samples.cpp support/xml_readers.cpp)
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_compile_definitions(test_support PRIVATE SIPGEO_CAPTURES="${PROJECT_SOURCE_DIR}/test-captures")
target_link_libraries(test_support PUBLIC sipgeo_core)

# Without libFuzzer the targets are still compiled, so that they cannot rot.
add_custom_target(fuzzers)
foreach(reader headers mime xml pidf lost data msd)
    if(SIPGEO_FUZZ)
        add_executable(fuzz_${reader} fuzz/${reader}.cpp)
        target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(fuzz_${reader} OBJECT EXCLUDE_FROM_ALL fuzz/${reader}.cpp)
    endif()
    target_link_libraries(fuzz_${reader} PRIVATE test_support)
    add_dependencies(fuzzers fuzz_${reader})
endforeach()

# A compiled GoogleTest links only with the C++ library that it was compiled for. GeographicLib takes and gives only
# numbers here, so it links with any.
set(SIPGEO_GOOGLETEST_DIR "" CACHE PATH "GoogleTest's source, to build it instead of using the installed one")
if(SIPGEO_GOOGLETEST_DIR)
    set(INSTALL_GTEST OFF)
    add_subdirectory("${SIPGEO_GOOGLETEST_DIR}" googletest EXCLUDE_FROM_ALL)
    # Its warnings are not ours.
    foreach(library gtest gmock gmock_main)
        target_compile_options(${library} PRIVATE -w -O0)
        set_target_properties(${library} PROPERTIES UNITY_BUILD OFF)
    endforeach()
else()
    find_package(GTest QUIET CONFIG)
endif()
if(PKG_CONFIG_FOUND)
    pkg_check_modules(GeographicLib QUIET IMPORTED_TARGET geographiclib)
endif()
if(NOT (TARGET GTest::gmock_main AND TARGET PkgConfig::GeographicLib))
    message(STATUS "GoogleTest or GeographicLib was not found: building without the core's tests")
    return()
endif()

file(GLOB test_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(core_tests ${test_sources})
target_link_libraries(core_tests PRIVATE test_support GTest::gmock_main PkgConfig::GeographicLib)
sipgeo_unite_folders(core_tests ${test_sources})
add_dependencies(core_tests fuzzers)

# In shards, since under the sanitizers a process takes longer to start and end than most tests to run.
foreach(shard RANGE 3)
    add_test(NAME core_tests_${shard} COMMAND core_tests)
    set_tests_properties(core_tests_${shard} PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard}")
endforeach()
