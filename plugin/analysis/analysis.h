// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/address.h"
#include "analysis/verdicts.h"
#include "base/digest.h"
#include "pidf/model.h"
#include "sip/geolocation.h"
#include "sip/location_error.h"
#include "sip/routing.h"

#include <algorithm>
#include <list>
#include <optional>
#include <vector>

namespace sipgeo {

struct Record;

/// Frame numbers start at 1; zero is no frame.
using Frame = uint32_t;

struct Endpoint {
    std::optional<Address> address;
    uint16_t port = 0;
};

/// What the capture says about a message, besides its bytes.
struct Packet {
    Frame frame = 0;
    Time time;
    Endpoint source;
    Endpoint destination;
    /// It was seen on the wire, and without TLS, DTLS or IPsec.
    bool cleartext = false;
    /// It lies inside an ICMP error or a body, and so is neither a hop nor a call.
    bool quoted = false;
};

/// A body that holds a location, or that a cid says does.
struct Body {
    /// As it lies in the message.
    Bytes bytes;
    /// Absent where the content could not be decoded, or is too large.
    std::optional<pidf::Document> document;
    /// The index of the first value that points to it.
    std::optional<size_t> owner;
    /// The capture ends inside its XML.
    bool cut = false;
    /// The findings on the part; those on its XML are the document's.
    Findings findings;

    [[nodiscard]] pidf::Choice choose() const { return document ? document->choose() : pidf::Choice(); }
};

/// Why a message cannot tell whether a value gives a location.
enum class Doubt : uint8_t { None, Hidden, Cut };

struct Value {
    sip::LocationValue sent;
    bool by_value = false;
    Body* body = nullptr;
    /// Of a geo: URI.
    std::optional<pidf::Shape> shape;
    Doubt doubt = Doubt::None;
    std::string source;
    Trust trust = Trust::Unattributed;
    Validity validity = Validity::Unchecked;
    /// The previous hop lacked it.
    bool added = false;
};

/// One location of a message, and who stands for it.
struct Claim {
    pidf::Choice choice;
    /// Either may be null.
    const Value* value = nullptr;
    const Body* body = nullptr;
    Bytes source = kUnknownSource;
    Trust trust = Trust::Unattributed;
    Validity validity = Validity::Unusable;
};

/// Via's received-realm (RFC 8055).
struct Realm {
    Bytes bytes;
    Bytes operator_id;
    std::optional<Text> algorithm;
    Signature signature = Signature::Unchecked;
};

/// All that is known of one SIP message, or of one HTTP message in the fetch of a reference.
/// It points into the packet and into itself, so it is neither copied nor kept.
struct Analysis {
    Packet packet;
    Bytes bytes;
    Buffers buffers;
    /// Whether it has to do with location at all.
    bool relevant = false;

    /// Absent for HTTP.
    std::optional<sip::Message> sip;
    /// Of a SIP or HTTP response.
    unsigned status = 0;
    bool emergency = false;
    size_t value_count = 0;
    std::vector<Value> values;
    std::vector<sip::Param> header_params;
    sip::Routing routing;
    std::vector<sip::LocationError> errors;
    std::vector<Realm> realms;
    std::list<Body> bodies;
    /// There may be a location body that is not among `bodies`.
    bool bodies_incomplete = false;
    /// The first sign of S/MIME.
    Bytes smime;
    /// Those that belong to no one value or body.
    Findings findings;

    /// Its place in the capture. Null for a message that is only quoted, or that needs none.
    const Record* record = nullptr;
    /// The frame that it repeats.
    Frame copy_of = 0;
    /// What differs from the previous hop.
    std::vector<std::string> changes;
    std::optional<double> moved;

    /// In the order in which a recipient would try them.
    std::vector<Claim> claims;
    const Claim* best = nullptr;

    Analysis() = default;
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;

    /// What tells it from other messages: the headers of SIP, and all of HTTP.
    [[nodiscard]] Bytes head() const { return sip ? before(bytes, sip->body) : bytes; }
    [[nodiscard]] bool is_request() const { return sip && sip->is_request(); }
    [[nodiscard]] bool has_location() const { return !values.empty() || !bodies.empty(); }

    /// Calls `visit` with each finding, wherever it sits.
    template <class Visit>
    void for_each_finding(Visit visit) const {
        std::ranges::for_each(findings, visit);
        for (const Value& value : values)
            std::ranges::for_each(value.sent.findings, visit);
        for (const Body& body : bodies) {
            std::ranges::for_each(body.findings, visit);
            if (body.document)
                std::ranges::for_each(body.document->findings, visit);
        }
    }
};

} // namespace sipgeo
