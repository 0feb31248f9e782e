// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/rules.h"

namespace sipgeo::xml {

/// A namespace that a reader expects.
struct Ns {
    /// One that a specification itself used in this one's place, and that has a finding of its own.
    struct Forerunner {
        const Ns* ns = nullptr;
        Rule rule{};
        /// Empty for the rule's own meaning.
        Bytes detail{};
    };

    Bytes uri;
    Forerunner forerunner{};
};

/// What has to be known of the formats to read XML that breaks their rules.
struct Vocabulary {
    /// Whether a namespace is somebody's extension, and neither one of the formats' own nor a misspelling of
    /// one.
    bool (*is_foreign)(Bytes uri);
    /// How deep an element of this name usually lies; greater is deeper. It places a start tag that was lost.
    size_t (*usual_depth)(Bytes name);
    /// Whether a receiver that misses the element `name` of the namespace `uri` still has the whole location.
    bool (*is_incidental)(Bytes name, Bytes uri);
};

} // namespace sipgeo::xml
