// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

#include <deque>

namespace sipgeo {

/// The calls of a capture and their legs, by Call-ID and tags.
class Legs {
public:
    struct Member {
        /// Null if the message belongs to no known leg.
        Leg* leg = nullptr;
        /// Who sent the request.
        Party party = Party::Caller;
    };

    explicit Legs(Arena& arena) : arena_(arena) {}

    /// The leg that a request goes on with: its dialog, or the attempt that it repeats or renews. A Call-ID
    /// alone is not enough, since phones reuse one and anybody can copy one.
    [[nodiscard]] Member of_request(const sip::Message& request, const Record& record) const;

    /// For a response whose request was not captured.
    [[nodiscard]] Member of_response(const sip::Message& response) const;

    /// Begins a leg in `call`. Where that is null the leg begins a call, unless it is a second try with
    /// another tag.
    Leg& add(const sip::Message& message, Time now, Party party, Call* call);

    /// These keep a leg's attempt, and with it the status of its call, up to date.
    static void note_request(const sip::Message& request, const Record& record);
    void note_final_response(const sip::Message& response, Time now, Leg& leg, const Record* request);

private:
    [[nodiscard]] Member of_dialog(const sip::Message& message) const;

    Arena& arena_;
    std::deque<Call> calls_;
    DigestMap<Leg*> by_key_;
};

} // namespace sipgeo
