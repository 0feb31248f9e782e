// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <string>

namespace sipgeo::report {

inline constexpr const char* kDefaultTileUrl = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

/// Where the page's background comes from. A preference that cannot be used gives none, and never the
/// default: whoever names a server wants places kept from all others.
class TileServer {
public:
    explicit TileServer(Bytes preference);

    /// Each is empty where there is no background.
    [[nodiscard]] const std::string& url() const { return url_; }
    /// The scheme, host and port, in characters that mean nothing to HTML or to a content security policy.
    [[nodiscard]] const std::string& origin() const { return origin_; }
    /// Why the preference cannot be used; empty if it can.
    [[nodiscard]] const std::string& problem() const { return problem_; }

private:
    std::string url_;
    std::string origin_;
    std::string problem_;
};

} // namespace sipgeo::report
