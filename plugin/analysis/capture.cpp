// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/capture.h"

#include "analysis/fetch_rules.h"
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

std::unique_ptr<Analysis> Capture::add_sip(const sip::Carrier& carrier, const Packet& packet) {
    std::unique_ptr<Analysis> analysis = read_sip(carrier, packet, settings_);
    if (!analysis)
        return nullptr;
    Record* record = analysis->is_request() ? place_request(*analysis) : place_response(*analysis);
    conclude(*analysis, settings_);
    if (record != nullptr)
        remember(*analysis, *record);
    return analysis;
}

/// Adds a record for a message; or if it repeats an earlier one, gives it that one's record, and false.
bool Capture::admit(Analysis& analysis) {
    Record record = make_record(analysis, settings_);
    const Record* original = hops_.original_of(*analysis.sip, record);
    analysis.copy_of = original != nullptr ? original->frame : 0;
    analysis.record = original != nullptr ? original : &records_.emplace_back(std::move(record));
    return original == nullptr;
}

/// Gives the new record; null if the request needs none, or is a copy of one that has.
Record* Capture::place_request(Analysis& analysis) {
    const sip::Message& message = *analysis.sip;
    // A request without location is recorded too: the next hop may add one, or a 424 may answer it.
    if (!analysis.relevant && !message.method_carries_location())
        return nullptr;
    if (!admit(analysis))
        return nullptr;

    Record& record = records_.back();
    hops_.add_request(message, record);
    outsiders_.pass_on(message, record);
    statuses_.add_request(message, record);
    if ((record.fetch = fetches_.subscription_of(message, analysis.packet)) != nullptr) {
        record.fetch_succeeded_before = record.fetch->gave_location;
        record.emergency |= record.fetch->referrer->emergency;
    }
    if (!record.details)
        return &record;

    record.details->sender_fetched = sender_fetched(record);
    const Record* before = record.in_dialog ? dialogs_.find(dialog_key(message)) : nullptr;
    record.emergency |= before != nullptr && before->emergency;
    // A proxy's copy of an update is not another update.
    for (int step = 0; before != nullptr && before->cseq >= record.cseq; ++step)
        before = step < kMostSteps ? before->location().moved_from : nullptr;
    record.details->moved_from = before;
    return &record;
}

Record* Capture::place_response(Analysis& analysis) {
    const sip::Message& message = *analysis.sip;
    if (!analysis.relevant && (analysis.status < 200 || !message.method_carries_location()))
        return nullptr;
    Record* request = hops_.request_of(message, analysis.packet.source);
    if (request != nullptr || analysis.relevant || message.method == "INVITE")
        statuses_.add_response(message, request);
    if (request != nullptr && request->response_in == 0 &&
        (analysis.status >= 200 || !analysis.errors.empty()))
        request->response_in = analysis.packet.frame;

    const bool refuses_fetch = request != nullptr && request->fetch != nullptr &&
                               message.method == "SUBSCRIBE" && analysis.status >= 300;
    if (!analysis.relevant && !refuses_fetch)
        return nullptr;
    if (!admit(analysis))
        return nullptr;

    Record& record = records_.back();
    hops_.add_response(message, request, record);
    outsiders_.pass_on(message, record);
    if (refuses_fetch) {
        record.fetch = request->fetch;
        record.fetch_succeeded_before = record.fetch->gave_location;
    }
    return &record;
}

/// Keeps what later messages need of this one's verdicts.
void Capture::remember(const Analysis& analysis, Record& record) {
    if (record.fetch != nullptr)
        if (std::optional<FetchOutcome> outcome = fetch_outcome(analysis))
            FetchIndex::finish(*record.fetch, record.frame, std::move(outcome->text),
                               analysis.best != nullptr);
    if (!record.details || !analysis.sip)
        return;

    LocationDigest& location = *record.details;
    for (size_t i = 0; i < location.values.size(); ++i) {
        ValueDigest& value = location.values[i];
        value.trust = analysis.values[i].trust;
        if (value.resource == 0)
            continue;
        value.source =
            g_string_chunk_insert_const(strings_.get(), printable(analysis.values[i].source).c_str());
        if (const Bytes id = analysis.sip->call_id; location.call_id.empty() && !id.empty())
            location.call_id = {
                g_string_chunk_insert_len(strings_.get(), id.data(), static_cast<gssize>(id.size())),
                id.size()};
    }
    fetches_.add_references(record);
    if (analysis.is_request() && analysis.best != nullptr && analysis.best->choice.region != nullptr) {
        location.position = analysis.best->choice.region->measures.centroid;
        dialogs_[dialog_key(*analysis.sip)] = &record;
    }
}

std::unique_ptr<Analysis> Capture::add_http(const sip::HttpMessage& message, const Packet& packet,
                                            Digest channel) {
    Fetch* fetch = nullptr;
    if (message.status == 0) {
        fetch = is_any_of(message.method, {"GET", "POST"}) ? fetches_.begin(message.uri, packet) : nullptr;
        fetches_.expect_answer(channel, fetch);
    } else if (message.status >= 200) {
        fetch = fetches_.take_answered(channel);
    }
    if (fetch != nullptr && message.status / 100 == 3)
        fetches_.redirect(*fetch, message.headers.value(sip::HeaderId::Location));

    std::unique_ptr<Analysis> analysis = read_http(message, packet, fetch != nullptr);
    Record* record = nullptr;
    if (fetch != nullptr) {
        analysis->record = record = &records_.emplace_back();
        record->frame = packet.frame;
        record->source_side = settings_.side_of(packet.source.address);
        record->fetch = fetch;
    }
    conclude(*analysis, settings_);
    if (record != nullptr)
        remember(*analysis, *record);
    return analysis;
}

std::unique_ptr<Analysis> Capture::revisit_sip(const sip::Carrier& carrier, const Packet& packet,
                                               const Record* record, Frame copy_of) const {
    std::unique_ptr<Analysis> analysis = read_sip(carrier, packet, settings_);
    if (analysis) {
        analysis->record = record;
        analysis->copy_of = copy_of;
        conclude(*analysis, settings_);
    }
    return analysis;
}

std::unique_ptr<Analysis> Capture::revisit_http(const sip::HttpMessage& message, const Packet& packet,
                                                const Record* record) const {
    std::unique_ptr<Analysis> analysis = read_http(message, packet, record != nullptr);
    analysis->record = record;
    conclude(*analysis, settings_);
    return analysis;
}

} // namespace sipgeo
