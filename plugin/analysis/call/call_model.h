// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/b2bua_hops.h"
#include "analysis/call/exchanges.h"
#include "analysis/call/fetches.h"
#include "analysis/call/http_pairs.h"
#include "analysis/call/legs.h"
#include "analysis/call/lookups.h"
#include "analysis/call/positions.h"
#include "analysis/call/provenance.h"
#include "analysis/call/transactions.h"

namespace sipgeo {

/// The second phase: gives each message, in frame order, its call, its leg and its links.
class CallModel {
public:
    struct Placed {
        Placement placement;
        /// The same record, if it is new.
        Record* added = nullptr;
    };

    CallModel(const Settings& settings, Arena& arena) : settings_(settings), arena_(arena) {}
    CallModel(const CallModel&) = delete;
    CallModel& operator=(const CallModel&) = delete;

    Placed add_sip(const Message& message);

    /// What an HTTP message's head shows it to be for, which decides how its body is read.
    /// `channel` identifies the HTTP/1 connection or the HTTP/2 stream.
    Purpose pair_http(const http::Message& message, const Packet& packet, Digest channel);
    Placed add_http(const Message& message, Purpose purpose, Digest channel);

    void note_gap(Digest channel) { http_.forget(channel); }

    /// Lets later messages find the references and the position of one that has been judged.
    void publish(Record& record);

    [[nodiscard]] size_t size() const { return records_; }

private:
    const Host* host_of(const Endpoint& endpoint) { return hosts_.at(endpoint.address, settings_); }
    void trace(const Message& message, Record& record);
    Record& keep(const Message& message, const Record& record);
    Placed admit(const Message& message);
    Placed add_request(const Message& request);
    void place_request(const sip::Message& sip, Record& record);
    void add_missed_invite(const Message& trying);
    Placed add_response(const Message& response);
    void note_stray(const Message& response);
    void note_response(const Message& response, Record& request);
    EarlierHop find_earlier_hop(const sip::Message& request, Record& record);
    void join_leg(const sip::Message& request, Record& record, EarlierHop& hop);
    void link(Record& record, const EarlierHop& hop);
    void compare_with_dialog(Record& record);
    Exchange* begin_exchange(const Message& message, const Purpose& purpose, Digest channel);

    const Settings& settings_;
    Arena& arena_;
    size_t records_ = 0;
    Hosts hosts_;
    Transactions transactions_;
    B2buaHops b2buas_{hosts_};
    Legs legs_{arena_};
    HttpPairs http_;
    Fetches fetches_;
    Exchanges exchanges_;
    Lookups lookups_{hosts_};
    Provenances provenances_;
    Positions positions_;
};

} // namespace sipgeo
