// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/limits.h"
#include "base/time.h"
#include "xml/reader.h"

namespace sipgeo::formats {

/// What the bodies of one message may still use of the limits that they share.
struct Allowance {
    size_t geoprivs = limits::kGeoprivs;
};

/// What the reader of a format is given.
struct Source {
    xml::Reader& reader;
    /// Holds the root, and in a damaged document whatever else stands at the top.
    const xml::Element& top;
    /// The capture ends before the root does.
    bool cut;
    /// Absent for text that does not say when it was sent.
    std::optional<Time> captured;
    Allowance& allowance;
    /// For a Reader whose findings are to be sifted.
    const xml::Tree& tree;

    /// Null if there is none, or if the capture ends inside its start tag.
    [[nodiscard]] const xml::Element* root() const {
        const bool known = !top.children.empty() && (!cut || top.children.front().start_tag.ends_with('>'));
        return known ? &top.children.front() : nullptr;
    }
};

} // namespace sipgeo::formats
