// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/data_block.h"
#include "analysis/message/packet.h"
#include "analysis/message/realm.h"
#include "analysis/message/value.h"
#include "base/text.h"
#include "http/message.h"
#include "sip/location_error.h"
#include "sip/routing.h"

#include <variant>

namespace sipgeo {

/// What one SIP or HTTP message says, whatever else is in the capture.
/// It points into the packet and into its own buffers, so it is neither copied nor kept.
struct Message {
    Packet packet;
    std::variant<sip::Message, http::Message> carrier;
    Buffers buffers;
    Bodies bodies;
    /// Each block once, however often it is named.
    std::vector<DataBlock> data;
    /// Those that belong to no one value or body.
    Findings findings;
    /// Taken alone, it has to do with location.
    bool relevant = false;

    // The rest stays empty for HTTP.
    /// By its own URIs.
    bool emergency = false;
    /// All that were sent, which is more than `values` past the limit.
    size_t value_count = 0;
    std::vector<Value> values;
    /// A Geolocation line had no value at all.
    bool has_empty_header = false;
    std::vector<mime::Param> header_params;
    sip::Routing routing;
    std::vector<sip::LocationError> errors;
    std::vector<Realm> realms;

    Message(const Packet& in, std::variant<sip::Message, http::Message>&& read)
        : packet(in), carrier(std::move(read)) {}
    Message(Message&&) = default;

    /// Each is null for the other carrier.
    [[nodiscard]] const sip::Message* sip() const { return std::get_if<sip::Message>(&carrier); }
    [[nodiscard]] const http::Message* http() const { return std::get_if<http::Message>(&carrier); }

    [[nodiscard]] Bytes bytes() const {
        return sip() != nullptr ? sip()->bytes : std::get<http::Message>(carrier).bytes;
    }
    /// Enough of its start to know it from other messages: the headers of SIP, and all of HTTP.
    [[nodiscard]] Bytes head() const { return sip() != nullptr ? before(bytes(), sip()->body) : bytes(); }
    [[nodiscard]] Bytes start_line() const {
        return sip() != nullptr ? sip()->start_line : until(bytes(), "\r\n");
    }
    /// Zero in a request.
    [[nodiscard]] unsigned status() const {
        return sip() != nullptr ? sip()->status.value : std::get<http::Message>(carrier).status;
    }
    [[nodiscard]] bool is_sip_request() const { return sip() != nullptr && sip()->is_request(); }
    [[nodiscard]] bool is_sip_request(Bytes method) const {
        return is_sip_request() && sip()->method == method;
    }
    /// The capture ends among SIP's headers, so that any of them may be missing.
    [[nodiscard]] bool headers_cut() const { return sip() != nullptr && sip()->headers_cut(); }
    [[nodiscard]] bool has_location() const { return !values.empty() || !bodies.locations.empty(); }
};

} // namespace sipgeo
