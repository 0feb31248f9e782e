// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

#include <list>
#include <unordered_map>

namespace sipgeo {

/// What an HTTP request is for. Either may be null, and a HELD request for a reference is both.
struct Purpose {
    Fetch* fetch = nullptr;
    Exchange* exchange = nullptr;
    /// Zero for an answer whose request is not known.
    Frame request_in = 0;
};

/// An HTTP/1 connection or an HTTP/2 stream answers its requests in order, so each is queued, whether or not
/// it has to do with location. `channel` identifies the connection or the stream.
class HttpPairs {
public:
    /// `acknowledged` is as in Packet.
    void expect_answer(Digest channel, Purpose purpose, std::optional<uint32_t> acknowledged);
    /// The latest request on `channel` has turned out, by its body, to begin `exchange`.
    void amend(Digest channel, Exchange& exchange);
    Purpose take_answered(Digest channel);
    /// After a gap in the capture, no answer can be paired with a request from before it.
    void forget(Digest channel) { awaited_.erase(channel); }

private:
    struct Queue {
        std::list<Purpose> requests;
        /// Of the latest request, until an answer is seen.
        std::optional<uint32_t> acknowledged;
        /// The first of `requests` may have had its answer.
        bool in_doubt = false;
        bool out_of_step = false;
    };

    std::unordered_map<Digest, Queue> awaited_;
};

} // namespace sipgeo
