// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "wireshark/api.h"

#include <exception>

namespace sipgeo::wireshark {

/// Runs `work` for a callback of Wireshark's, whose C frames no exception may cross. False if one came.
template <class Work>
bool guarded(Work work) noexcept {
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        report_failure("sipgeo: %s", error.what());
        return false;
    }
}

} // namespace sipgeo::wireshark
