// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

namespace sipgeo::report {

/// The location that stands for a call: the caller's latest. Its text is printable().
struct Headline {
    std::string location;
    std::string source;
    Trust trust = Trust::Unattributed;
    Validity validity = Validity::Unusable;

    /// From the least fit to stand for the call to the most.
    enum class Standing : uint8_t { NoLocation, Displaced, Default, Sound };

    // These decide whether another message's replaces it.
    Standing standing = Standing::NoLocation;
    /// Of the request that held it or its reference: when its first hop was sent, on which leg, and with
    /// which CSeq.
    Time requested;
    uintptr_t leg = 0;
    uint32_t cseq = 0;
    /// When the first hop of a fetch's answer was sent; absent for a location by value.
    std::optional<Time> fetched;
    /// The places that have stood for the call.
    std::vector<Digest> places{};
};

/// Whether a message's locations are the caller's: in the caller's own requests, or fetched for them.
bool locates_caller(const Analysis& analysis);

/// Replaces `headline` if the message has a better one.
void update_headline(std::optional<Headline>& headline, const Analysis& analysis);

} // namespace sipgeo::report
