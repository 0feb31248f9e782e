// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/message.h"

/// The first phase: what a message's own bytes say.
namespace sipgeo {

/// Nothing if no SIP message starts `payload`, or one that cannot matter.
std::optional<Message> read_sip(const Payload& payload, const Packet& packet, const Settings& settings);

/// `in_fetch` says that it belongs to the fetch of a reference, so that an answer is read whatever its label.
Message read_http(const http::Message& http, const Packet& packet, bool in_fetch);

} // namespace sipgeo
