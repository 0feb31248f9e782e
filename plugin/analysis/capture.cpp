// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/capture.h"

#include "analysis/message/reading.h"
#include "analysis/rules/fetch_rules.h"
#include "base/text.h"

namespace sipgeo {
namespace {

/// The two parties of a dialog have their own locations.
Digest dialog_key(const sip::Message& request) {
    return digest(request.call_id, request.from_tag);
}

bool sender_fetched(const Record& record) {
    return record.previous != nullptr &&
           std::ranges::any_of(record.previous->location().values, [&](const ValueDigest& value) {
               return value.fetch != nullptr && value.fetch->fetcher_host == record.source_host &&
                      !value.fetch->by_proxy && record.sibling == nullptr;
           });
}

} // namespace

std::unique_ptr<Analysis> Capture::add_sip(const Payload& payload, const Packet& packet) {
    std::optional<Message> message = read_sip(payload, packet, settings_);
    if (!message)
        return nullptr;
    const Placement placement =
        message->is_sip_request() ? place_request(*message) : place_response(*message);
    return conclude(std::move(*message), placement);
}

std::unique_ptr<Analysis> Capture::conclude(Message message, Placement placement) {
    auto analysis = std::make_unique<Analysis>(std::move(message), placement, settings_);
    if (placement.record != nullptr && placement.copy_of == 0)
        remember(*analysis, records_.back());
    return analysis;
}

/// Adds a record for a message, unless it repeats an earlier one.
Placement Capture::admit(const Message& message) {
    Record record = make_record(message, settings_);
    if (const Record* original = hops_.original_of(*message.sip(), record))
        return {original, original->frame};
    return {&records_.emplace_back(std::move(record))};
}

Placement Capture::place_request(const Message& request) {
    const sip::Message& sip = *request.sip();
    // A request without location is recorded too: the next hop may add one, or a 424 may answer it.
    if (!request.relevant && !sip.method_carries_location())
        return {};
    const Placement placement = admit(request);
    if (placement.copy_of != 0)
        return placement;

    Record& record = records_.back();
    hops_.add_request(sip, record);
    outsiders_.mark_values(sip, record);
    statuses_.add_request(sip, record);
    if ((record.fetch = fetches_.subscription_of(sip, request.packet)) != nullptr) {
        record.fetch_succeeded_before = record.fetch->gave_location;
        record.emergency |= record.fetch->referrer->emergency;
    }
    if (!record.details)
        return placement;

    record.details->sender_fetched = sender_fetched(record);
    const Record* before = record.in_dialog ? dialogs_.find(dialog_key(sip)) : nullptr;
    record.emergency |= before != nullptr && before->emergency;
    // A proxy's copy of an update is not another update.
    for (int step = 0; before != nullptr && before->cseq >= record.cseq; ++step)
        before = step < kMostSteps ? before->location().moved_from : nullptr;
    record.details->moved_from = before;
    return placement;
}

Placement Capture::place_response(const Message& response) {
    const sip::Message& sip = *response.sip();
    const unsigned status = response.status();
    if (!response.relevant && (status < 200 || !sip.method_carries_location()))
        return {};
    Record* request = hops_.request_of(sip, response.packet.source);
    if (request != nullptr || response.relevant || sip.method == "INVITE")
        statuses_.add_response(sip, request);
    if (request != nullptr && request->response_in == 0 && (status >= 200 || !response.errors.empty()))
        request->response_in = response.packet.frame;

    const bool refuses_fetch =
        request != nullptr && request->fetch != nullptr && sip.method == "SUBSCRIBE" && status >= 300;
    if (!response.relevant && !refuses_fetch)
        return {};
    const Placement placement = admit(response);
    if (placement.copy_of != 0)
        return placement;

    Record& record = records_.back();
    hops_.add_response(sip, request, record);
    outsiders_.mark_values(sip, record);
    if (refuses_fetch) {
        record.fetch = request->fetch;
        record.fetch_succeeded_before = record.fetch->gave_location;
    }
    return placement;
}

/// Keeps what later messages need of this one's verdicts.
void Capture::remember(const Analysis& analysis, Record& record) {
    const Message& message = analysis.message;
    const Claims& claims = analysis.verdicts.claims;
    if (std::optional<FetchOutcome> outcome = fetch_outcome(message, &record, claims))
        FetchIndex::finish(*record.fetch, record.frame, std::move(outcome->text), claims.best() != nullptr);
    if (!record.details)
        return;

    LocationDigest& location = *record.details;
    for (size_t i = 0; i < location.values.size(); ++i) {
        ValueDigest& value = location.values[i];
        value.trust = claims.of(message.values[i]).trust;
        if (value.resource == 0)
            continue;
        value.source =
            g_string_chunk_insert_const(strings_.get(), printable(message.values[i].source).c_str());
        if (const Bytes id = message.sip()->call_id; location.call_id.empty() && !id.empty())
            location.call_id = {
                g_string_chunk_insert_len(strings_.get(), id.data(), static_cast<gssize>(id.size())),
                id.size()};
    }
    fetches_.add_references(record);
    if (message.is_sip_request() && claims.best_region() != nullptr) {
        location.position = claims.best_region()->measures.centroid;
        dialogs_[dialog_key(*message.sip())] = &record;
    }
}

std::unique_ptr<Analysis> Capture::add_http(const http::Message& message, const Packet& packet,
                                            Digest channel) {
    Fetch* fetch = nullptr;
    if (message.is_request() && !message.continuation) {
        fetch = is_any_of(message.method, {"GET", "POST"}) ? fetches_.begin(message.uri, packet) : nullptr;
        fetches_.expect_answer(channel, fetch);
    } else if (message.status >= 200) {
        fetch = fetches_.take_answered(channel);
    }
    if (fetch != nullptr && message.status / 100 == 3)
        fetches_.redirect(*fetch, message.headers.value(header::kLocation));

    Record* record = fetch != nullptr ? &records_.emplace_back() : nullptr;
    if (record != nullptr) {
        record->frame = packet.frame;
        record->source_side = settings_.side_of(packet.source.address);
        record->fetch = fetch;
    }
    return conclude(read_http(message, packet, fetch != nullptr), {record});
}

std::unique_ptr<Analysis> Capture::revisit_sip(const Payload& payload, const Packet& packet,
                                               Placement placement) const {
    std::optional<Message> message = read_sip(payload, packet, settings_);
    return message ? std::make_unique<Analysis>(std::move(*message), placement, settings_) : nullptr;
}

std::unique_ptr<Analysis> Capture::revisit_http(const http::Message& message, const Packet& packet,
                                                Placement placement) const {
    return std::make_unique<Analysis>(read_http(message, packet, placement.record != nullptr), placement,
                                      settings_);
}

} // namespace sipgeo
