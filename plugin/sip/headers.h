// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <vector>

namespace sipgeo::sip {

enum class HeaderId : uint8_t {
    CallId,
    CallInfo,
    ChargingVector,
    ContentEncoding,
    ContentId,
    ContentLength,
    ContentTransferEncoding,
    ContentType,
    CSeq,
    Date,
    Event,
    From,
    Geolocation,
    GeolocationError,
    GeolocationRouting,
    Host,
    Location,
    Reason,
    Require,
    SessionId,
    SubscriptionState,
    Supported,
    To,
    TransferEncoding,
    Via,
    Warning,
};

struct Header {
    HeaderId id;
    /// The name, the value and any folded lines.
    Bytes line;
    /// Trimmed. Folding is left in, since every reader takes CR and LF as white space.
    Bytes value;
    /// The bytes ended inside this header, so the value may lack its end.
    bool cut = false;
};

/// Those headers of a SIP message, an HTTP message or a MIME part that the plugin reads, in order.
class Headers {
public:
    /// Keeps `line` if it is a header of interest.
    void add(Bytes line, bool cut = false);

    [[nodiscard]] const Header* first(HeaderId id) const;
    [[nodiscard]] std::vector<const Header*> all(HeaderId id) const;
    [[nodiscard]] bool has(HeaderId id) const { return (present_ & bit(id)) != 0; }
    /// The first value; empty where the header is absent or cut.
    [[nodiscard]] Bytes value(HeaderId id) const;

private:
    static uint32_t bit(HeaderId id) { return 1U << static_cast<unsigned>(id); }

    std::vector<Header> list_;
    uint32_t present_ = 0;
};

/// Takes headers off `rest`, up to and including the blank line. False if the bytes ended first.
bool take_headers(Bytes& rest, Headers& headers);

} // namespace sipgeo::sip
