// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/record.h"

#include "base/number.h"

namespace sipgeo {
namespace {

uint16_t listening_port(const sip::Via& via, uint16_t source_port) {
    const Bytes transport = trim_start(past(past(via.bytes, '/'), '/'));
    const bool is_tls = istarts_with(transport, "TLS");
    if (!is_tls && !istarts_with(transport, "TCP") && source_port < 32768)
        return source_port;
    const Bytes port = trim(past(contains(via.sent_by, ']') ? past(via.sent_by, ']') : via.sent_by, ':'));
    return static_cast<uint16_t>(parse_unsigned(port).value_or(is_tls ? 5061 : 5060));
}

} // namespace

Record::Record(const Message& message, const Host* from, const Host* to)
    : time(message.packet.time), source(from), destination(to), frame(message.packet.frame),
      source_port(message.packet.source.port), destination_port(message.packet.destination.port),
      routing(message.routing.permission), is_request(message.status() == 0), emergency(message.emergency),
      headers_known(!message.headers_cut()), bodies_known(!message.bodies.incomplete),
      timed(message.packet.interval_known) {
    const sip::Message* sip = message.sip();
    if (sip == nullptr)
        return;
    const sip::Via via = sip->vias.empty() ? sip::Via() : sip->vias.front();
    sent_by = short_digest(via.sent_by);
    branch = short_digest(via.branch);
    sender_port = listening_port(via, source_port);
    cseq = static_cast<uint32_t>(sip->cseq);
    is_invite = sip->method == "INVITE";
    in_dialog = !sip->to_tag.empty();
    if (is_request && !in_dialog)
        parties = Parties(*sip);
    // Other bodies are left out: the same headers, with the same length, make the same message.
    content = digest(message.head(), bodies_digest(message));
}

const LocationDigest& Record::location() const {
    static const LocationDigest none;
    return details != nullptr ? *details : none;
}

LocationDigest& Record::made_details(Arena& arena) {
    if (details == nullptr)
        details = &arena.make<LocationDigest>();
    return *details;
}

const Record& Record::first_hop() const {
    const Record* first =
        find_along(this, &Record::earlier, [](const Record& hop) { return hop.earlier == nullptr; });
    return first != nullptr ? *first : *this;
}

const Fetch* answered_fetch(const Message& message, const Record* record) {
    const bool answers = record != nullptr && (!record->is_request || message.is_sip_request("NOTIFY"));
    return answers ? record->fetch : nullptr;
}

} // namespace sipgeo
