// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "mime/body.h"

#include <map>
#include <optional>
#include <string>

namespace sipgeo::mime {

/// Finds the part that a URI names (RFC 2392, RFC 8262).
class ContentIds {
public:
    struct Match {
        size_t part;
        /// False if brackets, case, percent-encoding or a prefix had to be forgiven.
        bool exact;
    };

    /// Reports Content-IDs that are malformed or repeated. Of parts that share one, a part of the `preferred`
    /// media type is found, or else the first.
    ContentIds(const Body& body, Bytes preferred, Findings& findings);

    [[nodiscard]] std::optional<Match> find(Bytes uri) const;

private:
    std::map<std::string, size_t> exact_;
    /// No part where different Content-IDs look alike. It is filled at the first name that is not exact.
    mutable std::map<std::string, std::optional<size_t>> forgiving_;
};

/// Whether what follows "cid:" is a URL-encoded local@domain.
bool is_valid_cid(Bytes uri);

} // namespace sipgeo::mime
