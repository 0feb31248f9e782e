// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/payload.h"
#include "catalogue/findings.h"
#include "sip/header_names.h"

#include <optional>
#include <vector>

namespace sipgeo::sip {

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
    mime::Headers headers;
    Bytes body;
    Extent extent = Extent::Whole;

    uint64_t cseq = 0;

    // These are left to read_identity().
    Bytes call_id;
    Bytes from_tag;
    Bytes to_tag;
    std::vector<Via> vias;

    [[nodiscard]] bool headers_cut() const { return extent == Extent::HeadersCut; }
    [[nodiscard]] bool is_request() const { return status.value == 0; }
    [[nodiscard]] bool starts_call() const { return is_request() && method == "INVITE" && to_tag.empty(); }
    /// Whether RFC 6442 defines Geolocation for the method.
    [[nodiscard]] bool method_carries_location() const;
};

/// Finds the end of the message at the start of `payload`. Nothing if no request or status line is there.
std::optional<Message> read_message(const Payload& payload, Findings& findings);

/// Sets the Call-ID, the tags and the Vias, which most messages of a capture never need.
void read_identity(Message& message);

} // namespace sipgeo::sip
