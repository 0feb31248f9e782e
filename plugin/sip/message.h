// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/finding.h"
#include "sip/headers.h"

#include <optional>
#include <vector>

namespace sipgeo::sip {

/// The bytes from the start of a message to the end of whatever carried it.
struct Carrier {
    Bytes bytes;
    /// How many more the carrier had on the wire.
    size_t uncaptured = 0;
    /// The message may go on in another segment or fragment.
    bool may_continue = false;
};

enum class Extent : uint8_t {
    Whole,
    /// The capture ends among the headers.
    HeadersCut,
    /// The capture ends in the body.
    BodyCut,
    /// The sender announced more than it sent.
    BodyShort,
};

struct Via {
    Bytes bytes;
    Bytes sent_by;
    Bytes branch;
    Bytes received_realm;
};

struct Message {
    Bytes bytes;
    Bytes start_line;
    /// Of a request, or from the CSeq of a response.
    Bytes method;
    Bytes request_uri;
    /// Zero in a request.
    Sent<unsigned> status;
    Headers headers;
    Bytes body;
    Extent extent = Extent::Whole;

    uint64_t cseq = 0;

    // These are left to read_identity().
    Bytes call_id;
    Bytes from_tag;
    Bytes to_tag;
    std::vector<Via> vias;

    [[nodiscard]] bool is_request() const { return status.value == 0; }
    /// Whether RFC 6442 defines Geolocation for the method.
    [[nodiscard]] bool method_carries_location() const;
};

/// Finds the end of the message at the start of `carrier`. Nothing if no request or status line is there.
std::optional<Message> read_message(const Carrier& carrier, Findings& findings);

void read_identity(Message& message);

} // namespace sipgeo::sip
