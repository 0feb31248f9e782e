# SPDX-License-Identifier: GPL-2.0-or-later
add_executable(reference EXCLUDE_FROM_ALL reference.cpp)
target_link_libraries(reference PRIVATE sipgeo_core)
