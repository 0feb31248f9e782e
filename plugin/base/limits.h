// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <cstddef>

/// Where the plugin stops reading. docs/limits.md describes each of them.
namespace sipgeo::limits {

inline constexpr size_t kBodyBytes = size_t{1} << 20;
inline constexpr size_t kDecodedBytesPerMessage = size_t{16} << 20;
inline constexpr size_t kXmlDepth = 64;
inline constexpr size_t kXmlAttributes = 256;
inline constexpr size_t kMimeDepth = 8;
inline constexpr size_t kMimeParts = 256;
inline constexpr size_t kLocationValues = 256;
inline constexpr size_t kGeoprivs = 256;
inline constexpr size_t kRelativeLocations = 16;
inline constexpr size_t kPolygonPositions = 1000;
inline constexpr size_t kFindingsPerRule = 16;
/// Wireshark cuts a label at 240 bytes, even within a character.
inline constexpr size_t kLabelBytes = 230;
inline constexpr size_t kTreeItemsPerFrame = 200'000;

} // namespace sipgeo::limits
