// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "analysis/call/call_statuses.h"
#include "analysis/call/fetch_index.h"
#include "analysis/call/hop_index.h"
#include "analysis/call/outsiders.h"
#include "base/glib_ptr.h"

#include <deque>

namespace sipgeo {

/// All that is remembered of one capture file. Messages are added in frame order, on the first pass.
class Capture {
public:
    explicit Capture(Settings settings) : settings_(std::move(settings)) {}

    /// Null if no SIP message starts `payload`, or one that cannot matter.
    std::unique_ptr<Analysis> add_sip(const Payload& payload, const Packet& packet);
    /// `channel` identifies the HTTP/1 connection or the HTTP/2 stream.
    std::unique_ptr<Analysis> add_http(const http::Message& message, const Packet& packet, Digest channel);
    void note_gap(Digest channel) { fetches_.forget(channel); }

    // These give again what adding gave, from the `placement` that it found. They change nothing, so frames
    // can be visited in any order. A message that is only quoted is never added, and has no record.
    [[nodiscard]] std::unique_ptr<Analysis> revisit_sip(const Payload& payload, const Packet& packet,
                                                        Placement placement) const;
    [[nodiscard]] std::unique_ptr<Analysis> revisit_http(const http::Message& message, const Packet& packet,
                                                         Placement placement) const;

    [[nodiscard]] const CallStatuses& statuses() const { return statuses_; }

private:
    Placement admit(const Message& message);
    Placement place_request(const Message& request);
    Placement place_response(const Message& response);
    std::unique_ptr<Analysis> conclude(Message message, Placement placement);
    void remember(const Analysis& analysis, Record& record);

    Settings settings_;
    std::deque<Record> records_;
    HopIndex hops_;
    FetchIndex fetches_;
    /// The latest message with a position, for each party of a dialog.
    DigestMap<const Record*> dialogs_;
    Outsiders outsiders_;
    CallStatuses statuses_;
    Owned<GStringChunk, g_string_chunk_free> strings_{g_string_chunk_new(4096)};
};

} // namespace sipgeo
