// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <cstdint>
#include <string>

namespace sipgeo::report {

/// How a report can go to a path without destroying anything but an older report.
struct Destination {
    enum class Way : uint8_t {
        Refused,
        /// The program was started with it open for writing, as a shell's redirection does.
        Descriptor,
        /// A pipe or a device, which is written to and must not be replaced.
        Device,
        /// A file, which may not exist yet.
        File,
    };

    Way way = Way::Refused;
    /// Why it is refused.
    std::string cause{};
    int descriptor = -1;
    /// Of a file, past any symbolic links.
    std::string path{};
};

/// "-" is standard output.
Destination destination_of(const std::string& path);

/// Whether a report to one would replace a report to the other.
bool is_same_file(const Destination& one, const Destination& other);

} // namespace sipgeo::report
