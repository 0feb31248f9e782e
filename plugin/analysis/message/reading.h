// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/message.h"

/// The first phase: what a message's own bytes say.
namespace sipgeo {

/// Nothing if no SIP message starts `payload`, or one that cannot matter. An ACK and a 100 Trying matter only
/// as signs of messages that the capture missed, and are many, so they are read only `with_signs`.
std::optional<Message> read_sip(const Payload& payload, const Packet& packet, const Settings& settings,
                                bool with_signs);

/// `in_fetch` says that it belongs to the fetch of a reference, so that an answer is read whatever its label.
Message read_http(const http::Message& http, const Packet& packet, bool in_fetch);

} // namespace sipgeo
