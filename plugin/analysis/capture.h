// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "analysis/call/call_model.h"
#include "base/glib_ptr.h"

namespace sipgeo {

/// Takes the messages of one capture through the three phases. They are added in frame order, on the first
/// pass.
class Capture {
public:
    /// `first_call` is the index that the first call with location gets.
    explicit Capture(Settings settings, uint32_t first_call = 0)
        : settings_(std::move(settings)), next_call_(first_call) {}

    /// Null if no SIP message starts `payload`, or one that cannot matter.
    std::unique_ptr<Analysis> add_sip(const Payload& payload, const Packet& packet);
    /// `channel` identifies the HTTP/1 connection or the HTTP/2 stream. Null for a message that cannot
    /// matter.
    std::unique_ptr<Analysis> add_http(const http::Message& message, const Packet& packet, Digest channel);
    void note_gap(Digest channel) { calls_.note_gap(channel); }

    // These give again what adding gave, from the `placement` that it found. They change nothing, so frames
    // can be visited in any order. A message that is only quoted is never added, and has no record.
    [[nodiscard]] std::unique_ptr<Analysis> revisit_sip(const Payload& payload, const Packet& packet,
                                                        Placement placement) const;
    [[nodiscard]] std::unique_ptr<Analysis> revisit_http(const http::Message& message, const Packet& packet,
                                                         Placement placement) const;

    /// How many messages are remembered.
    [[nodiscard]] size_t size() const { return calls_.size(); }
    [[nodiscard]] uint32_t next_call() const { return next_call_; }

private:
    std::unique_ptr<Analysis> conclude(Message&& message, CallModel::Placed placed);
    void remember_location(const Analysis& analysis, LocationDigest& location);
    void update_summary(const Analysis& analysis, Call& call);

    Settings settings_;
    Arena arena_;
    CallModel calls_{settings_, arena_};
    /// Holds each CallSummary, for as long as a report holds any.
    std::shared_ptr<Arena> summaries_ = std::make_shared<Arena>();
    uint32_t next_call_;
    Owned<GStringChunk, g_string_chunk_free> sources_{g_string_chunk_new(4096)};
};

} // namespace sipgeo
