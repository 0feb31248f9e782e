// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/hosts.h"
#include "analysis/call/whereabouts.h"
#include "analysis/message/reading.h"
#include "base/digest.h"

#include <memory>

namespace sipgeo {

struct Record;

/// What ties a LoST query to its call, from the weakest to the strongest.
enum class Tie : uint8_t { None, Timing, Place, Identifier };

/// What a LoST query asked, and what came of it.
struct Lookup {
    bool finds_service = false;
    std::string service;
    QueriedPlace place;
    /// Empty unless the query was read whole, and each location had one.
    std::vector<std::string> location_ids;
    /// That of the location that `place.region` is from.
    std::string region_id;
    std::vector<std::string> path;
    /// Of NENA's identifier of the call.
    Digest call_id = 0;
    Tie tie = Tie::None;
    /// It is tied by time alone, and is about another place than the call's.
    bool is_doubtful = false;

    // Forward.
    /// The sip::target_of() digest of each URI in the answer, and the first of those URIs.
    std::vector<Digest> targets;
    /// Their hosts alone.
    std::vector<Digest> hosts;
    std::string first_uri;
    /// The answer was read, and is known to name nothing but `targets`.
    bool settled = false;
    bool failed = false;
};

/// An HTTP request other than the fetch of a location, and its answer.
struct Exchange {
    enum class Kind : uint8_t { Lost, Held, Data };

    Kind kind = Kind::Lost;
    Frame request_in = 0;
    /// Forward.
    Frame answer_in = 0;
    Time began;
    const Host* client = nullptr;
    /// The request that it is for; null where that is not known.
    const Record* cause = nullptr;
    /// Of LoST.
    std::unique_ptr<Lookup> lookup;
    /// Of LoST: the one before it for the same call, and the one before it with the same identifier.
    const Exchange* earlier_of_call = nullptr;
    const Exchange* earlier_of_id = nullptr;
    /// Of additional data: DataBlock::type of the reference.
    std::string data_type;

    [[nodiscard]] Awaited awaited() const {
        return kind == Kind::Held
                   ? Awaited()
                   : Awaited{kind == Kind::Lost ? Awaited::Kind::Lost : Awaited::Kind::Data, data_type};
    }
};

/// What is kept of an emergency call for tying LoST to it.
struct CallRouting {
    Whereabouts whereabouts;
    /// The latest LoST exchange.
    const Exchange* lookups = nullptr;
    const Record* latest_invite = nullptr;
    /// A query that could be this call's could be another's too.
    bool has_untied_query = false;
};

/// Where an emergency INVITE is sent, and what the capture had shown of the reasons by then.
struct Routed {
    Digest call_id = 0;
    /// Of its top Route, and of the last entry of its History-Info that has a Reason.
    uint32_t route = 0;
    uint32_t reason = 0;
    /// That Reason was given for the Route of an earlier hop.
    bool reason_is_old = false;
    /// The answer that names its top Route, or else its Request-URI.
    const Exchange* mapped_by = nullptr;
    /// The answer that its sender got for it, where no answer names where it goes.
    const Exchange* unheeded = nullptr;
    /// The query that its sender made for it, about a place that the call never had.
    const Exchange* misplaced = nullptr;
    bool axes_swapped = false;
    /// `mapped_by` names the Request-URI, and not the Route.
    bool mapped_by_request_uri = false;
    /// Its Request-URI is a service URN.
    bool to_service = false;
    /// A Route without lr may be among its Routes.
    bool may_route_strictly = false;

    bool operator==(const Routed&) const = default;
};

/// Until when a HELD answer said that a location URI holds.
struct Lease {
    Frame granted_in = 0;
    Time expires;
};

/// Whether a response to a LoST query says that there is no answer.
bool lost_has_failed(const Message& response);

} // namespace sipgeo
