// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/message.h"

/// The first phase: what a message's own bytes say.
namespace sipgeo {

/// Nothing if no SIP message starts `payload`, or one that cannot matter. An ACK and a 100 Trying matter only
/// as signs of messages that the capture missed, and are many, so they are read only `with_signs`.
std::optional<Message> read_sip(const Payload& payload, const Packet& packet, const Settings& settings,
                                bool with_signs);

/// What the request of an HTTP answer asked for, where that is no location. The answer is then read as that
/// whatever its label, is relevant, and never has a location.
struct Awaited {
    enum class Kind : uint8_t { Nothing, Lost, Data };

    Kind kind = Kind::Nothing;
    /// Of data: DataBlock::type of the reference; may be empty.
    Bytes data_type{};
};

/// Whether its body seems to be in one of the formats. If not, it matters only for what its request asked.
bool has_known_format(const http::Message& http);

/// `in_fetch` says that it belongs to the fetch of a reference, so that an answer is read whatever its label.
Message read_http(const http::Message& http, const Packet& packet, bool in_fetch, Awaited awaited = {});

} // namespace sipgeo
