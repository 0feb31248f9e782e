// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

// What GLib leaves different between systems when a report is written: platform_posix.cpp and
// platform_windows.cpp each have all of it. Paths are as GLib takes them, so UTF-8 on Windows.

#include "report/destination.h"

#include <cstdio>

namespace sipgeo::report::platform {

/// destination_of(), for any path but "-".
Destination destination_of(const std::string& path);

/// Whether two values of Destination::path name one file.
bool is_same_path(const std::string& one, const std::string& other);

/// A second descriptor for the same file, or -1.
int duplicate(int descriptor);

/// A stream that takes over the descriptor, and leaves line ends as they are. Null on failure.
FILE* open_binary(int descriptor);

} // namespace sipgeo::report::platform
