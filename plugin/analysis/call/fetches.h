// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"
#include "base/uri.h"

#include <deque>

namespace sipgeo {

/// Links location URIs to the requests that fetch them, and those to their answers.
class Fetches {
public:
    /// Makes the references of a message known.
    void add_references(Record& record);

    /// Starts a fetch if `uri` is a known reference; null otherwise.
    Fetch* begin(Bytes uri, const Host* fetcher, Time now, Frame frame);
    /// Lets the same client go on with `fetch` at `target`, a URI or a path.
    void redirect(const Fetch& fetch, Bytes target);
    /// Notes what a fetch gave, on the value that it is for and on that value's earlier hops.
    static void finish(Fetch& fetch, Frame answer_in, std::string result, bool gave_location, bool failed);

    /// Starts a fetch if `request` subscribes to a known reference; null otherwise.
    Fetch* begin_subscription(const sip::Message& request, const Record& record);

private:
    [[nodiscard]] std::optional<Fetch> find_reference(const Resource& wanted, const Host* fetcher,
                                                      Time now) const;

    std::deque<Fetch> fetches_;
    DigestMap<Record*> referrers_;
    DigestMap<const Fetch*> redirects_;
};

} // namespace sipgeo
