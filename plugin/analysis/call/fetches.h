// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"
#include "base/uri.h"

#include <deque>
#include <list>
#include <unordered_map>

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
    static void finish(Fetch& fetch, Frame answer_in, std::string result, bool gave_location);

    /// Starts a fetch if `request` subscribes to a known reference; null otherwise.
    Fetch* begin_subscription(const sip::Message& request, const Record& record);

    /// An HTTP/1 connection or an HTTP/2 stream answers its requests in order, so each is queued,
    /// with a null `fetch` if it has nothing to do with location.
    void expect_answer(Digest channel, Fetch* fetch) { awaited_[channel].requests.push_back(fetch); }
    Fetch* take_answered(Digest channel);
    /// After a gap in the capture, no answer can be paired with a request from before it.
    void forget(Digest channel) { awaited_.erase(channel); }

private:
    struct Queue {
        std::list<Fetch*> requests;
        bool out_of_step = false;
    };

    [[nodiscard]] std::optional<Fetch> find_reference(const Resource& wanted, const Host* fetcher,
                                                      Time now) const;

    std::deque<Fetch> fetches_;
    DigestMap<Record*> referrers_;
    DigestMap<const Fetch*> redirects_;

    std::unordered_map<Digest, Queue> awaited_;
};

} // namespace sipgeo
