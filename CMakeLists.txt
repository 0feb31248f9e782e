# SPDX-License-Identifier: GPL-2.0-or-later
cmake_minimum_required(VERSION 3.22)
project(sipgeo VERSION 1.0.0 DESCRIPTION "Wireshark plugin for location in SIP" LANGUAGES CXX)

option(BUILD_TESTING "Build the tests, if their packages are installed" ON)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CompilerOptions)
include(Dependencies)
include(MapTemplate)
include(Profile)
include(TextReader)

enable_testing()
add_subdirectory(plugin)
include(Packaging)
