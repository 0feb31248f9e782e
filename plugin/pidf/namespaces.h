// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <string>

namespace sipgeo::pidf {

enum class Ns : uint8_t {
    Pidf,
    DataModel,
    Geopriv,
    BasicPolicy,
    CivicAddr,
    CivicExt,
    CivicNena,
    CivicLoc,
    Dynamic,
    Relative,
    DataProvider,
    Confidence,
    Gml,
    GeoShape,
    OldGml,
    CallData,
    ProviderInfo,
    Held,
    /// No namespace, or a prefix that was never declared.
    None,
    /// From the IETF or OpenGIS, but none of the above: most likely a misspelling of one.
    Related,
    /// Somebody's extension. Its elements never stand for ours, whatever they are called.
    Foreign,
};

struct Namespace {
    /// Empty where it is the one that `id` stands for.
    std::string unusual_uri;
    Ns id = Ns::None;
    /// White space had to be taken off the URI to recognise it.
    bool padded = false;

    explicit Namespace(Bytes sent_uri);
    [[nodiscard]] Bytes uri() const;
};

/// The one shared object for a URI that is exactly one of ours, or is empty; null for any other.
const Namespace* known_namespace(Bytes uri);

/// For the namespaces before Ns::None.
Bytes uri_of(Ns id);

} // namespace sipgeo::pidf
