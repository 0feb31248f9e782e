// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/data_reader.h"
#include "analysis/message/reading.h"
#include "formats/sniff.h"

namespace sipgeo {
namespace {

/// By the label; or under another XML label by the root, except for presence, which is mostly not location.
const formats::Format* apparent_format(const http::Message& http) {
    if (!http.headers.has(header::kContentType))
        return nullptr;
    const std::string type = mime::media_type(http.headers);
    const formats::Format* label = formats::format_labelled(type);
    if (label != nullptr || !type.ends_with("xml"))
        return label;
    const formats::Format* root = formats::sniff(mime::peek(http.headers, http.body));
    return root != nullptr && root->media_type != formats::kPidfType ? root : nullptr;
}

/// The format that the body is read in if it locates no party; otherwise null.
const formats::Format* expected_format(const http::Message& http, const formats::Format* apparent,
                                       bool in_fetch, Awaited awaited) {
    if (awaited.kind == Awaited::Kind::Lost)
        return formats::other_format(formats::kLostType);
    const formats::Format* other =
        apparent != nullptr ? formats::other_format(apparent->media_type) : nullptr;
    if (awaited.kind == Awaited::Kind::Data && http.status / 100 != 2)
        return nullptr;
    if (awaited.kind == Awaited::Kind::Data)
        return awaited.data_type.empty() && other != nullptr ? other : block_format(awaited.data_type);
    // HELD has one label for both directions.
    return http.is_request() || (!in_fetch && other == apparent) ? other : nullptr;
}

bool may_hold_location(const http::Message& http, const formats::Format* apparent, bool in_fetch) {
    if (http.is_request())
        return apparent != nullptr && apparent->media_type == formats::kPidfType && !in_fetch;
    return in_fetch || apparent != nullptr;
}

/// By the reference, or else by what the body itself says.
std::string block_type(const Body& body, const mime::Part& part, Awaited awaited) {
    const auto* block = body.as<calldata::Block>();
    if (!awaited.data_type.empty() || block == nullptr)
        return std::string(awaited.data_type.empty() ? kMsdBlock : awaited.data_type);
    const Bytes labelled =
        calldata::type_in(trim(past(until(part.headers.value(header::kContentType), "+;"), '/')));
    return std::string(!labelled.empty() ? labelled : !block->type.empty() ? block->type : "unknown");
}

void add_fetched_block(const Body& body, const mime::Part& part, Awaited awaited, Message& message) {
    if (body.as<calldata::Block>() == nullptr && body.as<ecall::Msd>() == nullptr)
        return;
    DataBlock& block = message.data.emplace_back();
    block.origin = DataBlock::Origin::Http;
    block.bytes = body.document->bytes;
    block.type = {block_type(body, part, awaited), block.bytes};
    attach_block(block, part, &body, message.findings);
}

/// An error page in place of a LoST answer is not a faulty LoST message.
bool is_other_than_lost(const Body& body) {
    const auto* lost = body.as<lost::Message>();
    return lost != nullptr && lost->kind == lost::Kind::Unknown;
}

void read_bodies(const formats::Format* expected, Awaited awaited, Message& message) {
    const http::Message& http = *message.http();
    const mime::Body mime =
        mime::read_body(http.headers, http.body, http.cut, message.buffers, message.findings);
    PartReader parts(mime, message.packet, message.buffers, message.bodies);
    for (size_t index = 0; index < mime.parts.size(); ++index) {
        if (expected == nullptr)
            parts.location_at(index, true);
        else if (const Body* body = parts.other_at(index, expected))
            add_fetched_block(*body, mime.parts[index], awaited, message);
    }
    if (mime::media_type(http.headers) != formats::kLostType)
        message.bodies.others.remove_if(is_other_than_lost);
    add_provided_blocks(message.bodies, message.data, message.findings);
    message.bodies.incomplete = mime.incomplete || http.cut;
}

/// The label that the body should have had; empty if its own will do.
Bytes wanted_label(const Message& message, Bytes type) {
    if (const auto* lost = message.bodies.other<lost::Message>();
        lost != nullptr && type != formats::kLostType) {
        // Many servers answer with these, and clients take them.
        const bool tolerated = lost->is_answer() && is_any_of(type, {"text/xml", "application/xml"});
        return tolerated ? Bytes() : formats::kLostType;
    }
    // Under any other wrong label, a HELD answer has lo_content_type.
    const bool is_held = message.bodies.other<held::Request>() != nullptr ||
                         (type == formats::kPidfType && !message.bodies.locations.empty() &&
                          message.bodies.locations.front().as<held::Response>() != nullptr);
    return is_held && type != formats::kHeldType ? formats::kHeldType : Bytes();
}

void check_binding(Message& message) {
    const http::Message& http = *message.http();
    const auto* lost = message.bodies.other<lost::Message>();
    if (lost != nullptr && lost->is_query() && http.is_request() && http.method != "POST")
        message.findings.add(Rule::QueryHttp, message.start_line(),
                             concat("The LoST query is sent with ", quote(http.method), ", and not POST"));
    const std::string type = mime::media_type(http.headers);
    const Bytes label = http.headers.value(header::kContentType);
    if (const Bytes wanted = wanted_label(message, type); !wanted.empty())
        message.findings.add(Rule::QueryHttp, label.empty() ? message.start_line() : label,
                             concat("The body is labelled ", quote(type), ", and not ", wanted));
}

} // namespace

bool has_known_format(const http::Message& http) {
    return apparent_format(http) != nullptr;
}

Message read_http(const http::Message& http, const Packet& packet, bool in_fetch, Awaited awaited) {
    Message message(packet, http);
    awaited = http.is_request() ? Awaited() : awaited;
    message.relevant = awaited.kind != Awaited::Kind::Nothing;
    const formats::Format* apparent = apparent_format(http);
    const formats::Format* expected = expected_format(http, apparent, in_fetch, awaited);
    if (expected == nullptr && (message.relevant || !may_hold_location(http, apparent, in_fetch)))
        return message;
    read_bodies(expected, awaited, message);
    // A location that is uploaded locates no party of a call. It is read to know where it came from.
    message.relevant |= (message.has_location() && !http.is_request()) || !message.bodies.others.empty() ||
                        (in_fetch && http.cut);
    if (message.relevant && http.cut)
        message.findings.add(Rule::Truncated, http.body);
    if (message.has_location() && packet.cleartext)
        message.findings.add(Rule::GeoCleartext, http.body, "Location is fetched without TLS");
    check_binding(message);
    return message;
}

} // namespace sipgeo
