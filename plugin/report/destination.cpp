// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/destination.h"

#include "report/platform.h"

namespace sipgeo::report {

Destination destination_of(const std::string& path) {
    constexpr int kStandardOutput = 1;
    if (path == "-")
        return {.way = Destination::Way::Descriptor, .descriptor = kStandardOutput};
    return platform::destination_of(path);
}

bool is_same_file(const Destination& one, const Destination& other) {
    return !one.path.empty() && platform::is_same_path(one.path, other.path);
}

} // namespace sipgeo::report
