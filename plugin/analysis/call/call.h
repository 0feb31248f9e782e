// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/exchange.h"
#include "base/time.h"
#include "catalogue/rules.h"
#include "catalogue/verdicts.h"

#include <memory>

/// The one model of a call. A call has legs, a leg has requests, and a request has a Record for each hop.
namespace sipgeo {

struct Call;
struct Fetch;
struct Record;

/// What the reports need of a call that has to do with location. They share it, so it outlives the capture.
struct CallSummary {
    /// That of its first leg, as sent.
    Bytes call_id;
    /// sipgeo.call
    uint32_t index = 0;
    /// What the caller was told; zero while that is not known.
    unsigned status = 0;
    /// The first finding of the highest severity.
    std::optional<Rule> worst;
    /// The last hop of its INVITE on the branch that answered; zero while that is not known.
    Frame answered_hop = 0;
};

/// Who sent a request.
enum class Party : uint8_t { Caller, Callee };

/// The latest try to set up a leg, as near to its originator as it was captured.
struct Attempt {
    Time time;
    const Host* sender = nullptr;
    const Host* receiver = nullptr;
    uint32_t cseq = 0;
    /// Of the bottom Via, which is the same on every hop.
    uint32_t branch = 0;
    /// Of the final response; zero while there is none.
    uint16_t status = 0;
    uint8_t vias = 0;
    /// The status was seen only further along the leg, and a proxy may yet try another branch.
    bool status_presumed = false;
};

/// A dialog, or the attempts at one; or a series of requests outside any, such as REGISTER. It spans proxies,
/// and ends at a B2BUA.
struct Leg {
    Call* call = nullptr;
    /// The first of the legs that B2BUAs join to this one. A subscription has its own.
    const Leg* root = nullptr;
    /// The fetch that it is the subscription of.
    Fetch* fetch = nullptr;
    /// Of either party, on any hop.
    const Record* latest_position = nullptr;
    Attempt attempt;
    uint32_t method = 0;
    uint32_t caller_tag = 0;
    /// Of the sent-by of the bottom Via.
    uint32_t originator = 0;
    /// How many legs lie before it, from `root` on.
    uint16_t depth = 0;
    /// What joined it to the leg before.
    Evidence evidence = Evidence::CallId;
    /// Its INVITE got a 2xx, so the To tags of its dialogs are known.
    bool confirmed = false;
};

struct Call {
    /// The leg nearest to the caller.
    const Leg* first_leg = nullptr;
    Bytes call_id;
    /// Null until a message of the call has to do with location.
    std::shared_ptr<CallSummary> summary;
    /// The latest answer to one of its fetches that gave a position.
    const Record* fetched = nullptr;
    /// Null until it has an emergency INVITE, and again once no query can be for it.
    std::unique_ptr<CallRouting> routing;
    bool emergency = false;
    /// It had `routing`, with places that are no longer known.
    bool routing_forgotten = false;
    /// Somebody has answered its INVITE.
    bool answered = false;
};

} // namespace sipgeo
