// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <string>

namespace sipgeo::report {

/// Why a file is not replaced, by how it starts; or null. Every report is text, and the header of a capture
/// file, compressed or not, has control characters.
const char* precious_content(const std::string& path);

} // namespace sipgeo::report
